import type { Problem, Result } from '@molp/core-model';
import { reducedCosts } from '@molp/scalarization/internal';
import { divided, dot, type Vector } from './vectors.js';

/**
 * For each row of the dual image: row duals `u`, column duals `d` and weights `w`, with `Cᵀ w = Aᵀ u + d`. The result
 * must have been solved with `duals`. The first row is the face at infinity, which has zeros.
 */
export function dualSolutions(problem: Problem, { facets = [] }: Result, c: Vector): Vector[] {
  const zeros = new Array<number>(problem.constraints.length + problem.variables.length + c.length).fill(0);
  const proofs = facets.map(({ normal, duals = [] }) => {
    const [w, u] = [normal, duals].map((vector) => divided(vector, dot(normal, c)));
    return [...u, ...reducedCosts(problem, w, u), ...w];
  });
  return [zeros, ...proofs];
}
