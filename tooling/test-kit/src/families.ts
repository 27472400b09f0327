// Problems of any size, for tests of limits and of long runs.
import { fromMatrices, type Problem } from '@molp/core-model';
import fc from 'fast-check';

function matrix(rows: number, columns: number, min: number, max: number, seed: number): number[][] {
  const entries = fc.sample(fc.noBias(fc.integer({ min, max })), { numRuns: rows * columns, seed });
  return Array.from({ length: rows }, (_, i) => entries.slice(i * columns, (i + 1) * columns));
}

/** Products that compete for resources. It is bounded and hardly ever degenerate, and its front grows quickly. */
export function denseProblem(objectives: number, rows: number, columns: number, seed: number): Problem {
  return fromMatrices({
    sense: 'max',
    C: matrix(objectives, columns, -20, 99, seed),
    A: matrix(rows, columns, 1, 99, seed + 1),
    b: matrix(1, rows, 900, 1100, seed + 2)[0],
  });
}

/** The unit cube under objectives with small entries: very degenerate, with many solutions for one outcome. */
export function zonotope(objectives: number, columns: number, seed: number): Problem {
  return fromMatrices({ C: matrix(objectives, columns, -2, 2, seed), upper: 1 });
}

/** Items to take or leave, of which about half fit. */
export function knapsack(objectives: number, items: number, seed: number): Problem {
  return fromMatrices({
    sense: 'max',
    C: matrix(objectives, items, 1, 99, seed),
    A: matrix(1, items, 1, 99, seed + 1),
    b: [25 * items],
    upper: 1,
    integer: true,
  });
}
