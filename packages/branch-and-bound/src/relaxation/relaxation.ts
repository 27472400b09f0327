/** `beyond`: the duals already show that the optimum is past the cutoff. */
export type RelaxationStatus = 'optimal' | 'infeasible' | 'beyond' | 'failed' | 'paused';

/** The LP relaxation under a domain's present bounds. It only proposes: duals, and a point to branch at. */
export interface Relaxation {
  readonly pivots: number;
  /** After `optimal`. */
  readonly objective: number;
  solve(cutoff: number, shouldPause?: () => boolean): RelaxationStatus;
  readDuals(duals: Float64Array): void;
  /** After `infeasible`. */
  readDualRay(ray: Float64Array): void;
  /** It may leave out columns that are fixed. */
  readSolution(x: Float64Array): void;
}
