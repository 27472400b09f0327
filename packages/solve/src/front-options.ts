// The options of `auto` and `dual-boa`.
import type { DualBoaOptions } from '@molp/boa';
import type { SolverOptions } from '@molp/core-model';
import type { EngineChoice } from './engines.js';

interface ThreadChoice extends SolverOptions {
  /** The most threads to use. Default: one a core, up to 8. A short run, or one with an engine of your own, uses one. */
  readonly threads?: number;
}

export type DualOptions = Omit<DualBoaOptions, 'engine'> & EngineChoice & ThreadChoice;

export interface AutoOptions extends DualOptions {
  /** Every nondominated point of an integer model, in place of its convex hull. With `gap` or `eps`, enough for that. */
  readonly all?: boolean;
  /** At most this many well-spread efficient points of any model, with a proved gap. */
  readonly points?: number;
}
