// What the numbers of a problem say, whatever their units, about how fine the features of its front can be.
import { geometricScaling, scaleMatrix, SparseBuilder, transpose, type SparseMatrix } from '@molp/core-linalg';
import { NearTies } from './near-ties.js';
import type { NormalForm } from '../normal-form/normal-form.js';

/** The entries of an ordinary model, equilibrated, lie within this factor… */
const ORDINARY_SPREAD = 1000;
/** …or this one times the square of their number, since among many some are small by chance. */
const SPREAD_BY_CHANCE = 0.1;
/** The finer checks are for models whose rows can be compared in pairs in so many steps. */
const MOST_COMPARISONS = 20_000;
/** A number that misses one of four digits by a share between these was meant to, and the miss is near rounding. */
const [LEAST_MISS, MOST_MISS] = [1e-14, 1e-10];

/** Why the front may have features below the tolerances, if the data give a reason. */
export function dataDoubt(form: NormalForm): string | undefined {
  const { A, rowLower, rowUpper, columnLower, columnUpper } = form.program;
  const numbers = [A.value, form.C.value, rowLower, rowUpper, columnLower, columnUpper];
  const ordinary = Math.max(ORDINARY_SPREAD, SPREAD_BY_CHANCE * (A.value.length + form.C.value.length) ** 2);
  const spreadOut = spreadOf([...numbers, ...form.cone.vectors]) > ordinary;
  const small = ((form.C.rows + A.rows + A.columns) ** 2 * A.columns) / 2 <= MOST_COMPARISONS;
  if (!spreadOut && !small) return undefined;

  const matrix = allNumbers(form);
  const spread = spreadOut ? spreadOf([scaleMatrix(matrix, geometricScaling(matrix)).value]) : 1;
  if (spread > ordinary) return `the model's numbers span a factor of ${roughly(spread)} even in balanced units`;
  if (!small) return undefined;
  const angle = closestProportions(matrix);
  if (angle !== undefined) return `some of the model's numbers are in proportion but for ${roughly(angle)}`;
  const fine = form.problem.C.value.find(isNearlyRound) ?? form.problem.A.value.find(isNearlyRound);
  return fine === undefined ? undefined : `the last digits of the coefficient ${fine} are finer than the tolerances`;
}

/** To one digit. */
export function roughly(value: number): string {
  return value.toExponential(0).replace('+', '');
}

/** A row for each objective and each bound; the columns are the variables, the right side and the cone's vectors. */
function allNumbers({ C, cone, problem, program }: NormalForm): SparseMatrix {
  const { A, rowLower, rowUpper, columnLower, columnUpper } = program;
  const matrix = new SparseBuilder();
  let [rows, columns] = [C.rows, C.columns + 1];
  matrix.addBlock(0, 0, C);
  for (const vector of problem.cone ? cone.vectors : []) {
    vector.forEach((entry, k) => matrix.add(k, columns, cone.kind === 'dual' && entry !== 0 ? 1 / entry : entry));
    columns++;
  }
  const { start, index, value } = transpose(A);
  for (let i = 0; i < A.rows; i++) {
    for (const bound of finiteSides(rowLower[i], rowUpper[i])) {
      for (let p = start[i]; p < start[i + 1]; p++) matrix.add(rows, index[p], value[p]);
      matrix.add(rows++, C.columns, bound);
    }
  }
  for (let j = 0; j < A.columns; j++) {
    for (const bound of finiteSides(columnLower[j], columnUpper[j])) {
      if (bound === 0) continue;
      matrix.add(rows, j, 1);
      matrix.add(rows++, C.columns, bound);
    }
  }
  return matrix.build(rows, columns);
}

function finiteSides(lower: number, upper: number): number[] {
  return (lower === upper ? [lower] : [lower, upper]).filter(Number.isFinite);
}

/** The largest finite magnitude over the smallest that is not 0. */
function spreadOf(lists: readonly Float64Array[]): number {
  let [least, most] = [Infinity, 0];
  for (const list of lists) {
    for (let p = 0; p < list.length; p++) {
      const size = Math.abs(list[p]);
      if (size > 0 && size < least) least = size;
      if (size > most && size < Infinity) most = size;
    }
  }
  return most / least;
}

/** Rows or columns that are nearly parallel have a 2 by 2 minor that nearly cancels. This is by what share it fails to. */
function closestProportions({ rows, columns, start, index, value }: SparseMatrix): number | undefined {
  const dense = new Float64Array(rows * columns);
  for (let j = 0; j < columns; j++)
    for (let p = start[j]; p < start[j + 1]; p++) dense[index[p] * columns + j] = value[p];
  const zone = new NearTies();
  const ratios = new Float64Array(columns);
  for (let a = 0; a < rows; a++) {
    for (let b = 0; b < a; b++) {
      let count = 0;
      for (let j = 0; j < columns; j++) {
        const ratio = dense[a * columns + j] / dense[b * columns + j];
        if (ratio !== 0 && Number.isFinite(ratio)) ratios[count++] = ratio;
      }
      if (count < 2) continue;
      ratios.subarray(0, count).sort();
      // Neighbours among `count` sorted numbers are that many times closer than two taken at random.
      for (let r = 1; r < count; r++) zone.add(ratios[r] - ratios[r - 1], Math.abs(ratios[r]) / count);
    }
  }
  return zone.closest();
}

/** Such as 2.999999999999. The near ties that it makes cannot be told from rounding once they are computed. */
function isNearlyRound(value: number): boolean {
  const miss = Math.abs(Number(value.toPrecision(4)) / value - 1);
  return miss > LEAST_MISS && miss < MOST_MISS;
}
