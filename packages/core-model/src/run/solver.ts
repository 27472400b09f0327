import type { Problem } from '../problem/problem.js';
import type { Result } from '../result/result.js';

export interface Progress {
  readonly seconds: number;
  readonly lps: number;
  /** How many vertices of the image have been found. */
  readonly vertices: number;
  /** How many `points` there are, from an algorithm that lists them. */
  readonly points?: number;
  /** The `gap` that the result would have if the run stopped now, where it is known. */
  readonly gap?: number;
}

/** The options that every solver takes. */
export interface SolverOptions {
  /** Seconds after which the run ends with the status `partial`. Default: no limit. */
  readonly timeLimit?: number;
  /**
   * Megabytes of resident memory that the process should stay within; the run ends with the status `partial` early
   * enough to build its result. It has no effect where memory cannot be measured, as in a browser. Default: no limit.
   */
  readonly memoryLimit?: number;
  /** Aborting it ends the run with the status `partial`; the promise is not rejected. */
  readonly signal?: AbortSignal;
  /** Called at the start, up to twenty times a second after that, and at the end. */
  readonly onProgress?: (progress: Progress) => void;
  /** Whether points carry their `x`. Default: true. */
  readonly solutions?: boolean;
}

/**
 * The shape of every algorithm. It prints nothing. It rejects with an `InputError`, with what a callback threw, or with
 * a failure that carries what was found (see `partialOf`): a `NumericalError`, or whatever the LP engine threw.
 */
export type Solver<Options extends SolverOptions = SolverOptions> = (
  problem: Problem,
  options?: Options,
) => Promise<Result>;
