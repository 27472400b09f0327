import { transpose } from '@molp/core-linalg';
import type { NormalForm } from '@molp/core-model';
import { wholeMultiples } from '@molp/core-model/internal';

/** An objective without a step of its own is resolved to this share of its terms; with continuous variables, to this. */
const OF_INTEGER_TERMS = 1e-11;
const OF_CONTINUOUS_TERMS = 1e-9;

/**
 * The values that the objectives can take, in the normal form: `origin + step * level` for whole levels. Zones and
 * points are kept as levels, so that "strictly below" is exact.
 */
export interface Grid {
  readonly origin: Float64Array;
  readonly step: Float64Array;
}

/** An objective as a sum over the integer variables, if the model's equations make it one. */
type IntegerSum = { readonly terms: Map<number, number>; constant: number } | undefined;

/** For each objective, whether the integer variables decide its value. */
export function discreteObjectives(form: NormalForm): boolean[] {
  return integerSums(form).map((sum) => sum !== undefined);
}

/** `sizes` has the magnitude of each objective's terms at some solutions of the relaxation. */
export function gridOf(form: NormalForm, sizes: Float64Array): Grid {
  const sums = integerSums(form);
  const step = sizes.map((size, k) => {
    const terms = Float64Array.from(sums[k]?.terms.values() ?? []);
    const resolution = (sums[k] ? OF_INTEGER_TERMS : OF_CONTINUOUS_TERMS) * (size || 1);
    return wholeMultiples(terms)?.step ?? 2 ** Math.round(Math.log2(resolution));
  });
  return { step, origin: step.map((_, k) => sums[k]?.constant ?? 0) };
}

export function levelsOf({ origin, step }: Grid, y: Float64Array): Float64Array {
  return y.map((value, k) => Math.round((value - origin[k]) / step[k]) + 0);
}

/** The value of objective `k` half a step below a level, which no rounding carries a solution across. */
export function justBelow({ origin, step }: Grid, level: number, k: number): number {
  return origin[k] + step[k] * (level - 0.5);
}

/** Modelling tools often name an objective by a continuous variable that an equation defines. Those are written out. */
function integerSums({ program, C }: NormalForm): IntegerSum[] {
  const { A, integer, rowLower, rowUpper, columnLower, columnUpper } = program;
  const sums = Array.from(columnLower, (lower, j): IntegerSum => {
    if (lower === columnUpper[j]) return { terms: new Map(), constant: lower };
    return integer?.[j] ? { terms: new Map([[j, 1]]), constant: 0 } : undefined;
  });
  const sumOf = ({ start, index, value }: typeof A, row: number, factor: number, except = -1): IntegerSum => {
    const total = { terms: new Map<number, number>(), constant: 0 };
    for (let p = start[row]; p < start[row + 1]; p++) {
      if (index[p] === except) continue;
      const part = sums[index[p]];
      if (!part) return undefined;
      total.constant += factor * value[p] * part.constant;
      for (const [j, term] of part.terms) total.terms.set(j, (total.terms.get(j) ?? 0) + factor * value[p] * term);
    }
    return total;
  };
  const rows = sums.includes(undefined) ? transpose(A) : undefined;
  for (let defined = true; rows && defined;) {
    defined = false;
    for (let i = 0; i < A.rows; i++) {
      const open = [];
      for (let p = rows.start[i]; p < rows.start[i + 1] && rowLower[i] === rowUpper[i]; p++)
        if (!sums[rows.index[p]]) open.push(p);
      if (open.length !== 1) continue;
      const [column, entry] = [rows.index[open[0]], rows.value[open[0]]];
      const sum = (sums[column] = sumOf(rows, i, -1 / entry, column));
      if (sum) sum.constant += rowUpper[i] / entry;
      defined = true;
    }
  }
  const objectives = transpose(C);
  return Array.from({ length: C.rows }, (_, k) => sumOf(objectives, k, 1));
}
