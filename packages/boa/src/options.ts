import type { LpEngine, SolverOptions, Vertex } from '@molp/core-model';
import type { Checkpoint } from './dual/checkpoint.js';
import type { WorkerPool } from './workers/worker-pool.js';

export interface BoaOptions extends SolverOptions {
  /** Stop once the result's `gap` is at most this, in the objectives' own units. Default: 0, the exact front. */
  readonly eps?: number;
  /** Stop once the result's `relativeGap` is at most this share of each objective's range. With `eps`, both must hold. */
  readonly gap?: number;
  /** What solves the LPs. Default: `simplex` from `@molp/simplex`. */
  readonly engine?: LpEngine;
  /** Whether each facet carries the `duals` that prove it. Default: false. */
  readonly duals?: boolean;
  /**
   * Called once with each vertex as it is found. Its `weights` make it optimal, but may differ from the result's.
   * One that is `unproved` comes from an integer program that did not close, and may be missing from the result.
   */
  readonly onVertex?: (vertex: Vertex) => void;
}

export interface DualBoaOptions extends BoaOptions {
  /** Workers that test facets in parallel. The front is the same, though a vertex's `x` may be another of its solutions. */
  readonly pool?: WorkerPool;
  /** Called every `checkpointSeconds`, and when the run ends or is stopped. The run waits for it. */
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void | Promise<void>;
  /** Default: 30. A young run is saved more often, and a checkpoint that is slow to save less often. */
  readonly checkpointSeconds?: number;
  /** A checkpoint of the same problem to go on from. `eps`, `gap` and the limits may differ. */
  readonly resume?: Checkpoint;
}
