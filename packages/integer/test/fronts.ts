// Small models with their fronts by enumeration, for the tests of the package's entries.
import { fromMatrices, type Problem, type Result } from '@molp/core-model';
import { allFaults, integerReference } from '@molp/test-kit';

export const seeds = (length: number): number[] => Array.from({ length }, (_, seed) => seed);

/** The judges also ask for the corners and the preferred point, which `@molp/solve` adds to this package's answer. */
export const ownFaults = (faults: string[]): string[] =>
  faults.filter((fault) => !/^there is no (ideal|nadir|preferred)$/.test(fault));

export function wholeFrontFaults(problem: Problem, result: Result): string[] {
  return ownFaults(allFaults(integerReference({ problem }), result));
}

/** The stored checkpoints are of these two models, so their numbers must stay as they are. */
export const knapsack = fromMatrices({
  sense: 'max',
  C: [
    [9, 2, 5, 1, 7, 3, 8, 4],
    [1, 8, 4, 9, 2, 6, 3, 5],
    [4, 5, 9, 2, 1, 8, 2, 7],
  ],
  A: [[5, 4, 6, 3, 4, 5, 4, 5]],
  b: 14,
  upper: 1,
  integer: true,
});

export const mixed = fromMatrices({
  C: [
    [3, 7, -4, 1, 0],
    [-4, -8, 6, 0, 2],
  ],
  A: [[1, 0, 1, 1, 1]],
  a: 3,
  upper: [1, 1, 1, 3, 3],
  integer: [true, true, true, false, false],
});

/** The first objective falls for ever while the second rises. */
export const endless = fromMatrices({
  C: [
    [-1, 0],
    [1, 1],
  ],
  A: [[1, 1]],
  a: 1,
  integer: true,
});

/** Its relaxation has solutions. */
export const infeasible = fromMatrices({
  C: [
    [1, 0],
    [0, 1],
  ],
  A: [[5, 7]],
  a: 23,
  b: 23,
  integer: true,
});
