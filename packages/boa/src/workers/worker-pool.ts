// The contract between the dual algorithm and whatever solves its LPs elsewhere: threads, or other machines.
// Everything that crosses it is plain data.
import type { SparseVector } from '@molp/core-linalg';
import type { Problem } from '@molp/core-model';
import type { EdgeTask } from '@molp/core-polyhedra';
import type { KnownBasis } from '../tuning/basis-memory.js';

export interface WorkerPool {
  /** How many workers may be started. The algorithm's own thread solves LPs too, unless the pool is `remote`. */
  readonly size: number;
  /**
   * Whether the workers are elsewhere, and come and go. They then get every facet from the start, and `size` is read
   * again before each batch. More than `size` may be started, each with one batch at a time, and any machine may answer
   * for any of them. A rejection retires nobody: the algorithm's own thread answers those questions.
   */
  readonly remote?: boolean;
  /** @deprecated It has no effect: workers start after the homogeneous phase, once they pay. */
  readonly passesHints?: boolean;
  /**
   * Whether workers are worth using now. It is asked again and again: they start at the first yes, and get facets while
   * that is the answer. Default: once a run has lasted a second. A `remote` pool is not asked.
   */
  pays?(workload: Workload): boolean;
  /** Starts a worker that answers as `serveProbes(setup)` does. */
  start(setup: ProbeSetup): ProbeWorker;
  /** Starts a worker for the pair tests of large cuts, if the pool's are near enough for that. Up to `size` are started. */
  startSearcher?(): EdgeSearcher;
}

/** What a run has done so far: how long it has taken, and the LPs of its own thread with their time. */
export interface Workload {
  readonly seconds: number;
  readonly lps: number;
  readonly lpSeconds: number;
}

export interface EdgeSearcher {
  /** Answers as `findEdges` does, one task at a time. A rejection retires it. */
  findEdges(task: EdgeTask): Promise<Int32Array>;
  close(): void;
}

export interface ProbeWorker {
  /** Calls may overlap, and are answered in order. A rejection retires the worker, and its questions go to others. */
  probe(questions: Float64Array, hints?: ProbeHints): Promise<ProbeAnswers>;
  close(): void;
}

/** What a worker needs, once. A pool passes it on as it is. */
export interface ProbeSetup {
  readonly problem: Problem;
  /** The name of the LP engine, whose `basis` this is. */
  readonly engine: string;
  readonly basis: Uint8Array;
  readonly solutions: boolean;
  readonly interior: Float64Array;
  readonly unit: Float64Array;
  /** The factor of each objective in the caller's LPs. A worker that would scale them otherwise refuses to start. */
  readonly scale?: Float64Array;
}

/** What the run has learnt elsewhere. A pool passes it on as it is. */
export interface ProbeHints {
  /** Bases near the questions, to start from. */
  readonly bases?: readonly KnownBasis[];
  /** @deprecated It is never sent: a worker's setup is whole from the start. */
  readonly setup?: Pick<ProbeSetup, 'basis' | 'interior' | 'unit'>;
}

/** A pool passes it back as it is. */
export interface ProbeAnswers {
  /** For each question: a kind, the optimum's `y`, and a vertex's magnitudes. */
  readonly values: Float64Array;
  /** By question, a vertex's solution, if solutions are wanted. */
  readonly solutions: readonly (SparseVector | undefined)[];
  /** Bases that other workers may start from. */
  readonly bases?: readonly KnownBasis[];
  readonly lps: number;
  readonly pivots: number;
  readonly seconds: number;
  /** A `remote` pool may add a number for whoever answered, so that `stats.workers` counts those. */
  readonly worker?: number;
}

/** The kinds of answer. `KNOWN`: a vertex that this worker found just before is below the threshold, so no LP was solved. */
export const KNOWN = 0;
export const OPTIMUM = 1;
export const VERTEX = 2;
