// The answer to a small integer or mixed model by brute force: every choice of the integer variables, in exact arithmetic.
import type { Problem } from '@molp/core-model';
import { integers, product } from './exact-cone.js';
import { referenceAnswer } from './reference.js';
import { toDense } from './solution-faults.js';

type Values = readonly number[];

/** Every choice of values for the integer variables, which must have finite bounds. The others are left at 0. */
function* choices({ variables }: Pick<Problem, 'variables'>, chosen: number[] = []): Generator<Values> {
  const variable = variables[chosen.length];
  if (!variable) return yield chosen;
  const [first, last] = variable.integer ? [Math.ceil(variable.lower), Math.floor(variable.upper)] : [0, 0];
  for (let value = first; value <= last; value++) yield* choices({ variables }, [...chosen, value + 0]);
}

/** The objective values of every solution of a model whose variables are all integer, each once. */
export function wholeOutcomes(problem: Problem): Values[] {
  const { constraints, objectives } = problem;
  // Each side is `terms · (x, 1) >= 0`, and the last number of an objective is the 1 that its terms were multiplied by.
  const sides = toDense(problem.A).flatMap((row, i) => {
    const { lower, upper } = constraints[i];
    return [
      ...(lower > -Infinity ? [integers([...row, -lower])] : []),
      ...(upper < Infinity ? [integers([...row.map((entry) => -entry), upper])] : []),
    ];
  });
  const costs = toDense(problem.C).map((row, k) => integers([...row, objectives[k].constant, 1]));
  const outcomes = new Map<string, Values>();
  for (const choice of choices(problem)) {
    const x = [...choice.map(BigInt), 1n];
    if (sides.some((side) => product(x, side) < 0n)) continue;
    const sums = costs.map((row) => product(x, row));
    outcomes.set(
      sums.join(),
      sums.map((sum, k) => Number(sum) / Number(costs[k][x.length])),
    );
  }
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
  return [...choices(problem)].flatMap((choice) => {
    const variables = problem.variables.map(({ name, lower, upper, integer }, j) =>
      integer ? { name, lower: choice[j], upper: choice[j] } : { name, lower, upper },
    );
    const { status, vertices } = referenceAnswer({ ...problem, variables });
    return status === 'solved' ? [vertices] : [];
  });
}
