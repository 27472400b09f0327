import type { Point, Result } from '@molp/core-model';

/** Where a multi-objective simplex method can begin: the option `start` of `msa`, `emsa` and `psa`. */
export interface SimplexStart {
  /** The weights of `preferred`. */
  readonly weights: readonly number[];
  /** A basis of `@molp/simplex` that is optimal for them. */
  readonly basis: readonly number[];
}

/** What the interior methods add to a result. */
export interface InteriorFindings {
  /**
   * The objective values at the centre and after each interior iteration. Those of `dual-asimolp` are estimates,
   * which need not be attainable.
   */
  readonly path?: readonly (readonly number[])[];
  /**
   * The length of the last step, from the end of `path` to the front: the largest change in an objective, as a share of
   * the way from its value at the centre of the feasible set to its best.
   */
  readonly cleanUp?: number;
  /** The priorities that steered the search. They sum to 1. */
  readonly priorities?: readonly number[];
  /** The consistency ratio of `comparisons`. Above 0.1 they contradict each other too much to be trusted. */
  readonly consistencyRatio?: number;
  readonly start?: SimplexStart;
  /** Of a `partial` run: the last feasible point of the search. It is not efficient. */
  readonly lastIterate?: Point;
}

/** If the status is `solved`, the answer is `preferred`: an efficient solution with strictly positive weights. */
export type InteriorResult = Result & InteriorFindings;
