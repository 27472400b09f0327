// What passes between a run and its threads.
import type { EdgeTask, ProbeAnswers, ProbeHints, ProbeSetup } from '@molp/boa';
import type { LinearProgram, LpBasis, LpStatus, SearchLimits } from '@molp/core-model';

export type ThreadRequest =
  | ProbeSetup
  | { readonly questions: Float64Array; readonly hints?: ProbeHints }
  | { readonly task: EdgeTask }
  | { readonly search: SearchQuestion; readonly stop?: Int32Array }
  | { readonly drop: number };

/** `null` means that the worker has failed. */
export type ThreadReply =
  | ProbeAnswers
  | Int32Array
  | { readonly ready: true }
  | { readonly news: SearchNews }
  | { readonly answer: SearchAnswer }
  | null;

/** The main thread's end of a worker. */
export interface Thread {
  postMessage(request: ThreadRequest): void;
  terminate(): unknown;
  /** Delivers the replies that have arrived. If there are none, it blocks for one, at most for this long. */
  wait?(milliseconds: number): void;
}

export type Spawn = (onMessage: (reply: ThreadReply) => void, onEnd: () => void) => Thread;

export type Bounds = readonly [index: number, lower: number, upper: number];

export interface SearchLevel {
  readonly weights: Float64Array;
  readonly limits: SearchLimits;
}

/** The changes to an integer model, and what to solve on it. */
export interface SearchQuestion {
  readonly id: number;
  /** If the thread does not have the model yet. */
  readonly program?: LinearProgram;
  readonly objectives?: LinearProgram['A'];
  readonly rows: readonly Bounds[];
  readonly columns: readonly Bounds[];
  readonly basis?: Uint8Array | LpBasis;
  /** Each breaks the ties of the one before. With `breaksTies` the first does so too, for the last answer. */
  readonly levels: readonly SearchLevel[];
  readonly breaksTies: boolean;
  readonly seconds: number;
}

/** The bound of a search under way, and its best solution if that is new. */
export interface SearchNews {
  readonly bound: number;
  readonly incumbent?: Float64Array;
}

export interface SearchOutcome {
  readonly status: LpStatus;
  readonly solution: Float64Array;
  readonly ray?: Float64Array;
  /** Since the thread loaded the model. */
  readonly pivots: number;
  /** What `saveBasis` and `readBasis` give. */
  readonly saved: Uint8Array;
  readonly basis?: LpBasis;
}

/** An error's class does not survive the passage between threads. */
export type SearchAnswer = SearchOutcome | { readonly failure: string; readonly numerical: boolean };
