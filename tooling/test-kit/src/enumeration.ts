// The answer to a small integer or mixed model by brute force: every choice of the integer variables, in exact arithmetic.
import type { Problem } from '@molp/core-model';
import { integers, negated, type Vector } from './exact-cone.js';
import { referenceAnswer } from './reference.js';
import { toDense } from './solution-faults.js';

type Values = readonly number[];

/** The rows and the continuous variables' bounds, each as `side · (x, 1) >= 0`. Equalities come first. */
export function sidesOf({ A, variables, constraints }: Problem): Vector[] {
  const bounded = [
    ...variables.flatMap((bounds, j) =>
      bounds.integer ? [] : { row: variables.map((_, i) => Number(i === j)), bounds },
    ),
    ...toDense(A).map((row, i) => ({ row, bounds: constraints[i] })),
  ];
  const rank = ({ bounds }: (typeof bounded)[number]): number => Number(bounds.lower !== bounds.upper);
  return bounded
    .sort((a, b) => rank(a) - rank(b))
    .flatMap(({ row, bounds: { lower, upper } }) => [
      ...(lower > -Infinity ? [integers([...row, -lower])] : []),
      ...(upper < Infinity ? [negated(integers([...row, -upper]))] : []),
    ]);
}

/** Each objective as whole numbers: its costs, its constant, and last the 1 that they were all multiplied by. */
export function costsOf({ C, objectives }: Problem): Vector[] {
  return toDense(C).map((row, k) => integers([...row, objectives[k].constant, 1]));
}

/**
 * Visits every choice of the integer variables, which must have finite bounds, that meets the `sides` without a
 * continuous term. It is given the value there of each side and then of each of the `forms`, with the continuous
 * variables at 0. Both lists that it is given are used again.
 */
export function eachChoice(
  { variables }: Problem,
  sides: readonly Vector[],
  forms: readonly Vector[],
  visit: (values: Vector, choice: Values) => void,
): void {
  const n = variables.length;
  const ranges = variables.map(({ integer, lower, upper }) =>
    integer ? [Math.ceil(lower), Math.floor(upper)] : [0, 0],
  );
  const rows = [...sides, ...forms];
  // `most[j]` is the most that the variables from `j` on can add to a side.
  const decided = sides.flatMap((side, i) => {
    if (variables.some(({ integer }, j) => !integer && side[j] !== 0n)) return [];
    const most = new Array<bigint>(n + 1).fill(0n);
    for (let j = n - 1; j >= 0; j--) most[j] = most[j + 1] + side[j] * BigInt(ranges[j][side[j] > 0n ? 1 : 0]);
    return { i, most };
  });
  const values = Array.from({ length: n + 1 }, () => rows.map((row) => row[n]));
  const choice = new Array<number>(n).fill(0);
  const descend = (j: number): void => {
    if (decided.some(({ i, most }) => values[j][i] + most[j] < 0n)) return;
    if (j === n) return visit(values[n], choice);
    for (let value = ranges[j][0]; value <= ranges[j][1]; value++) {
      choice[j] = value + 0;
      const whole = BigInt(value);
      for (let i = 0; i < rows.length; i++) values[j + 1][i] = values[j][i] + whole * rows[i][j];
      descend(j + 1);
    }
  };
  descend(0);
}

/** The objective values of every solution of a model whose variables are all integer, each once. */
export function wholeOutcomes(problem: Problem): Values[] {
  const [sides, costs] = [sidesOf(problem), costsOf(problem)];
  const ones = costs.map((row) => Number(row[row.length - 1]));
  const outcomes = new Map<string, Values>();
  eachChoice(problem, sides, costs, (values) => {
    const sums = values.slice(sides.length);
    outcomes.set(
      sums.join(),
      sums.map((sum, k) => Number(sum) / ones[k]),
    );
  });
  return [...outcomes.values()];
}

/** Those of some outcomes that no other beats. They must be distinct. */
export function nondominated({ objectives }: Problem, outcomes: readonly Values[]): Values[] {
  const gain = (a: Values, b: Values, k: number): number => (objectives[k].sense === 'min' ? b[k] - a[k] : a[k] - b[k]);
  const sorted = outcomes.toSorted((a, b) => a.map((_, k) => gain(b, a, k)).find((value) => value !== 0) ?? 0);
  const front: Values[] = [];
  for (const y of sorted) if (!front.some((other) => other.every((_, k) => gain(other, y, k) >= 0))) front.push(y);
  return front;
}

/** For each choice of the integer variables that leaves a front, the vertices of that front. */
export function slices(problem: Problem): (readonly Values[])[] {
  const choices: Values[] = [];
  eachChoice(problem, [], [], (_, choice) => choices.push([...choice]));
  return choices.flatMap((choice) => {
    const variables = problem.variables.map(({ name, lower, upper, integer }, j) =>
      integer ? { name, lower: choice[j], upper: choice[j] } : { name, lower, upper },
    );
    const { status, vertices } = referenceAnswer({ ...problem, variables });
    return status === 'solved' ? [vertices] : [];
  });
}
