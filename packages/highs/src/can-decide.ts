// Which integer programs HiGHS's tolerances can decide. Each limit is well inside the numbers at which it first
// disagrees with enumeration on generated models.
import { scaleProgram, type LinearProgram } from '@molp/core-model';
import { wholeMultiples } from '@molp/core-model/internal';

type Matrix = LinearProgram['A'];

/** The most steps in one coefficient. An integer may be 1e-6 from whole, which then moves a sum by a tenth of a step. */
const MOST_STEPS = 1e5;
/** The most steps in a whole row or objective. */
const MOST_STEPS_IN_SUM = 1e8;
/** The largest ratio of two costs, or of a big M to the size of what it switches. */
const WIDEST_RATIO = 1e5;
/** HiGHS keeps some integer values in 32 bits, and takes their differences. */
const LARGEST_INTEGER = 2 ** 29;

interface Term {
  readonly column: number;
  readonly value: number;
}

/**
 * Whether HiGHS's tolerances can decide an integer program, under each of the objectives and as a limit on each. It is
 * cautious: HiGHS gets many programs right that fail here. It sees the bounds as they are now.
 */
export function canDecide(program: LinearProgram, objectives: Matrix): boolean {
  const { A, rowLower, rowUpper, integer } = program;
  if (!integer) return true;
  const { least, most } = sizesOf(program);
  if (most.some((size, j) => integer[j] && size > LARGEST_INTEGER)) return false;
  const units = scaleProgram(program).column;
  const isInteger = ({ column }: Term): boolean => integer[column] === 1;

  const hasClearStep = (terms: readonly Term[]): boolean => {
    if (terms.length === 0) return true;
    const multiples = wholeMultiples(Float64Array.from(terms, ({ value }) => value))?.multiples.map(Math.abs);
    return (
      multiples !== undefined &&
      multiples.every((multiple) => multiple <= MOST_STEPS) &&
      multiples.reduce((sum, multiple, t) => sum + multiple * most[terms[t].column], 0) <= MOST_STEPS_IN_SUM
    );
  };
  const isClearObjective = (terms: readonly Term[]): boolean =>
    terms.every(isInteger)
      ? hasClearStep(terms)
      : isNarrow(terms.map(({ column, value }) => value * units[column])) && hasNoBigM(terms);
  const hasNoBigM = (terms: readonly Term[]): boolean => {
    const switches = terms.filter(isInteger).map(({ value }) => value);
    const M = largestOf(switches);
    const switched = terms.filter((term) => !isInteger(term)).map(({ column, value }) => value * least[column]);
    return isNarrow(switches) && M <= WIDEST_RATIO * largestOf(switched);
  };
  const isClearRow = (terms: readonly Term[], i: number): boolean => {
    const whole = terms.filter(isInteger);
    if (whole.length === terms.length) return hasClearStep(terms);
    // `C x - y = 0` makes `y` a sum of integers, which costs and bounds on it must tell apart.
    const defines = whole.length === terms.length - 1 && rowLower[i] === rowUpper[i];
    return hasNoBigM(terms) && (!defines || hasClearStep(whole));
  };
  return rowsOf(A, program).every(isClearRow) && rowsOf(objectives, program).every(isClearObjective);
}

/** `canDecide` for one model, which is worked out again only when its objectives change. */
export function believer(): typeof canDecide {
  let last: { readonly objectives: Matrix; readonly verdict: boolean } | undefined;
  return (program, objectives) => {
    if (last?.objectives !== objectives) last = { objectives, verdict: canDecide(program, objectives) };
    return last.verdict;
  };
}

/** Without fixed columns, which are constants. */
function rowsOf({ rows, columns, start, index, value }: Matrix, { columnLower, columnUpper }: LinearProgram): Term[][] {
  const terms = Array.from({ length: rows }, (): Term[] => []);
  for (let column = 0; column < columns; column++) {
    if (columnLower[column] === columnUpper[column]) continue;
    for (let p = start[column]; p < start[column + 1]; p++)
      if (value[p] !== 0) terms[index[p]].push({ column, value: value[p] });
  }
  return terms;
}

/**
 * For each column, the `least` value that matters, which is 1 unless its bounds or its rows' sides are all smaller, and
 * the `most` that it reaches: its bound or, for want of one, the value at which it alone would meet a row's side.
 */
function sizesOf(program: LinearProgram): { least: Float64Array; most: Float64Array } {
  const { A, rowLower, rowUpper, columnLower, columnUpper } = program;
  const finite = (bound: number): number => (Number.isFinite(bound) ? Math.abs(bound) : 0);
  const least = new Float64Array(A.columns);
  const most = new Float64Array(A.columns);
  for (let j = 0; j < A.columns; j++) {
    const byBounds = Math.max(finite(columnLower[j]), finite(columnUpper[j]));
    let byRows = 0;
    for (let p = A.start[j]; p < A.start[j + 1]; p++) {
      const side = Math.max(finite(rowLower[A.index[p]]), finite(rowUpper[A.index[p]]));
      if (A.value[p] !== 0) byRows = Math.max(byRows, side / Math.abs(A.value[p]));
    }
    least[j] = Math.min(1, byBounds || 1, byRows || 1);
    most[j] = columnUpper[j] - columnLower[j] < Infinity ? byBounds : Math.max(1, byBounds, byRows);
  }
  return { least, most };
}

function isNarrow(values: readonly number[]): boolean {
  const largest = largestOf(values);
  return values.every((value) => largest <= WIDEST_RATIO * Math.abs(value));
}

function largestOf(values: readonly number[]): number {
  return values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}
