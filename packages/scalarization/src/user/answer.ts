// The parts of an answer, in the user's terms.
import { multiply } from '@molp/core-linalg';
import type { NormalForm, Outcome, Problem } from '@molp/core-model';
import type { ScalarLp } from '../lp/scalar-lp.js';
import type { Duals } from './question.js';
import { signsOf } from './units.js';

/** A reduced cost below this share of its terms' magnitudes is what rounding left of zero. */
const CANCELLED = 1e-12;

export function denseSolution({ variables }: Problem, { x }: Outcome): Float64Array {
  const dense = new Float64Array(variables.length);
  x?.index.forEach((j, p) => (dense[j] = x.value[p]));
  return dense;
}

export function activitiesOf({ A, constraints }: Problem, x: Float64Array): Record<string, number> {
  const activities = multiply(A, x, new Float64Array(A.rows));
  return Object.fromEntries(constraints.map(({ name }, i) => [name, activities[i] + 0]));
}

/** Those of an LP's last optimum. */
export function dualsOf({ problem, unit }: NormalForm, lp: ScalarLp): Duals {
  const { constraints, variables, objectives } = problem;
  const weights = Array.from(lp.supportingWeights(), (weight, k) => Math.max(0, weight * unit[k]));
  const rows = new Float64Array(constraints.length);
  lp.readDuals(rows);
  const costs = signsOf(objectives).map((sign, k) => sign * weights[k]);
  const nonZero = (items: readonly { name: string }[], values: ArrayLike<number>): Record<string, number> =>
    Object.fromEntries(items.flatMap(({ name }, i) => (values[i] === 0 ? [] : [[name, values[i]]])));
  return {
    weights,
    constraints: nonZero(constraints, rows),
    variables: nonZero(variables, reducedCosts(problem, costs, rows)),
  };
}

/** `Cᵀ weights - Aᵀ duals`, with the objectives as the problem states them. */
export function reducedCosts(
  { A, C, variables }: Problem,
  weights: ArrayLike<number>,
  duals: ArrayLike<number>,
): number[] {
  return variables.map((_, j) => {
    let sum = 0;
    let magnitude = 0;
    const add = (term: number): void => {
      sum += term;
      magnitude += Math.abs(term);
    };
    for (let p = C.start[j]; p < C.start[j + 1]; p++) add(C.value[p] * weights[C.index[p]]);
    for (let p = A.start[j]; p < A.start[j + 1]; p++) add(-A.value[p] * duals[A.index[p]]);
    return Math.abs(sum) <= CANCELLED * magnitude ? 0 : sum;
  });
}
