// The contract between the search by zones and whatever solves its programs elsewhere. It is that of the dual Benson
// algorithm's pool, with zones for facets, so the same threads and queues serve both.
import type { SparseVector } from '@molp/core-linalg';
import type { Problem } from '@molp/core-model';

export interface ZonePool {
  /** How many workers may be started. The search's own thread solves programs too, unless the pool is `remote`. */
  readonly size: number;
  /** Whether the workers are elsewhere, and come and go. `size` is then read again before each batch. */
  readonly remote?: boolean;
  /** Whether workers are worth starting now. Default: once a run has lasted a second. A `remote` pool is not asked. */
  pays?(workload: { readonly seconds: number; readonly lps: number; readonly lpSeconds: number }): boolean;
  /** Starts a worker that answers as `serveZones(setup)` does. A rejection loses nothing: others search those zones. */
  start(setup: ZoneSetup): { probe(zones: Float64Array): Promise<ZoneAnswers>; close(): void };
}

/** What a worker needs, once. A pool passes it on as it is. */
export interface ZoneSetup {
  readonly task: 'zones';
  readonly problem: Problem;
  /** The name of the engine. */
  readonly engine: string;
  readonly basis: Uint8Array;
  readonly solutions: boolean;
  /** The origin and the step of each objective's values. */
  readonly interior: Float64Array;
  readonly unit: Float64Array;
  /** The factor of each objective in the caller's programs. A worker that would scale them otherwise refuses to start. */
  readonly scale: Float64Array;
}

/** A pool passes it back as it is. */
export interface ZoneAnswers {
  /** For each zone: a kind, and a point's `y` and magnitudes. */
  readonly values: Float64Array;
  readonly solutions: readonly (SparseVector | undefined)[];
  readonly lps: number;
  readonly pivots: number;
  readonly seconds: number;
  /** A `remote` pool may add a number for whoever answered. */
  readonly worker?: number;
}

/** The kinds of answer. */
export const EMPTY = 1;
export const POINT = 2;
/** A zone is sent as its bounds, with this for an infinite one, and then the objective to minimise. */
export const NO_BOUND = Number.MAX_VALUE;
