import type { SolverOptions } from '@molp/core-model';
import type { WarmStart } from '@molp/simplex';

export interface MsaOptions extends SolverOptions {
  /** Also find the maximal efficient faces. Default: false. */
  readonly faces?: boolean;
  /** The basis to walk from, such as an interior-point result's `start`. */
  readonly start?: WarmStart;
}
