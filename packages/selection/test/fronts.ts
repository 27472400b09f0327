import type { Problem, Result } from '@molp/core-model';
import { referenceAnswer } from '@molp/test-kit';

/** The exact oracle's front in the shape of a solver's result. The oracle knows no weights, so they are equal. */
export function exactFront(problem: Problem): Result {
  const { status, vertices, directions } = referenceAnswer(problem);
  return {
    format: 'molp-result',
    version: 1,
    status,
    algorithm: 'oracle',
    objectives: problem.objectives.map(({ name, sense }) => ({ name, sense })),
    vertices: vertices.map((y) => ({ y, weights: y.map(() => 1 / y.length) })),
    directions: directions.map((y) => ({ y: y.map((entry) => entry + 0) })),
    ...(status === 'solved' && { gap: 0 }),
    stats: { seconds: 0, lps: 0, pivots: 0 },
  };
}
