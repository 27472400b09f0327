// Benson's outer approximation algorithm and its dual variant.
//
// Sources: Benson (1998), as in sections 3.4 and 3.5 of Nyiam, "Multi-Objective Linear Programming Revisited" (2018);
// the dual variant of Ehrgott, Löhne and Shao; one LP a step as in Hamel, Löhne and Rudloff.
// Both take any continuous problem, bounded or not, with any pointed ordering cone.
import {
  checkOptions,
  runAudited,
  type LpEngine,
  type Problem,
  type Result,
  type SolverOptions,
  type Vertex,
} from '@molp/core-model';
import { Benson } from './benson.js';
import type { Checkpoint } from './dual/checkpoint.js';
import type { WorkerPool } from './workers/worker-pool.js';

export interface BoaOptions extends SolverOptions {
  /** Stop once the result's `gap` is at most this, in the objectives' own units. Default: 0, the exact front. */
  readonly eps?: number;
  /** Stop once the result's `relativeGap` is at most this share of each objective's range. With `eps`, both must hold. */
  readonly gap?: number;
  /** What solves the LPs. Default: `simplex` from `@molp/simplex`. */
  readonly engine?: LpEngine;
  /** Called once with each vertex as it is found. Its `weights` make it optimal, but may differ from the result's. */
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

const SHARED_RULES = { eps: 'non-negative', gap: 'non-negative', engine: 'engine', onVertex: 'function' } as const;
const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** The primal algorithm: it cuts a polyhedron down to the image, testing each vertex with one LP. */
export async function boa(problem: Problem, options: BoaOptions = {}): Promise<Result> {
  checkOptions(options, SHARED_RULES);
  return runAudited('boa', problem, options, (form, run, audit) => new Benson('boa', form, run, audit, options));
}

/** The dual algorithm: it grows a hull up to the image, testing each facet with one LP. It is usually the faster. */
export async function dualBoa(problem: Problem, options: DualBoaOptions = {}): Promise<Result> {
  checkOptions(options, {
    ...SHARED_RULES,
    pool: { expected: 'a WorkerPool', accepts: (value) => isObject(value) && 'start' in value },
    onCheckpoint: 'function',
    checkpointSeconds: 'non-negative',
    resume: { expected: 'a checkpoint', accepts: isObject },
  });
  return runAudited(
    'dual-boa',
    problem,
    options,
    (form, run, audit) => new Benson('dual-boa', form, run, audit, options),
  );
}
