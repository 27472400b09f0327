import { sumAbs } from '@molp/core-linalg';

type Status = 'optimal' | 'infeasible' | 'unbounded';

/** A polyhedron known only by minimising weighted sums over it. */
export interface WeightedSumOracle<Outcome> {
  minimize(weights: Float64Array): Promise<Status>;
  /** Minimises other weights among the last optima. */
  breakTies(weights: Float64Array): Promise<Status>;
  /** The last optimum or, after `unbounded`, a direction of descent. */
  outcome(): Outcome;
  /** Is told of weights that `minimize` will probably be given, the last first, so that it can work ahead. */
  expect?(weights: readonly Float64Array[]): void;
}

const NUDGES = [1e-13, 1e-12, 1e-11, 1e-10, 1e-9];

/**
 * Minimises with weights that may lie on the boundary of those with a finite minimum. Rounding can put them just
 * outside, so while the sum is unbounded they are nudged towards `interior`, unless `isGenuine` vouches for the descent.
 */
export async function minimizeAtBoundary(
  oracle: WeightedSumOracle<unknown>,
  weights: Float64Array,
  interior: Float64Array,
  isGenuine?: () => boolean,
): Promise<Status> {
  let status = await oracle.minimize(weights);
  for (let tries = 0; status === 'unbounded' && !isGenuine?.() && tries < NUDGES.length; tries++) {
    const share = (NUDGES[tries] * sumAbs(weights)) / sumAbs(interior);
    status = await oracle.minimize(weights.map((weight, k) => weight + share * interior[k]));
  }
  return status;
}
