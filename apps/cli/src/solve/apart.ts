// Solves on another thread. A search for integers never yields, so on the main thread Ctrl-C would not be heard.
import { Worker } from 'node:worker_threads';
import {
  InputError,
  NumericalError,
  sortedBy,
  withPartial,
  type Problem,
  type Progress,
  type Result,
  type SolverOptions,
  type Stats,
  type Vertex,
} from '@molp/core-model';
import type { Algorithm, Checkpoint } from '@molp/solve';
import { hasTrait } from '@molp/solve/internal';

/** Some of HiGHS's steps heed no limit. A thread that has not answered this long after its run should end is ended. */
const GRACE_SECONDS = 1;

export interface ThreadTask {
  readonly problem: Problem;
  readonly options: object;
  /** Whether checkpoints are wanted. */
  readonly saves: boolean;
  /** Whether vertices are wanted as they are found, so that they outlive the thread. */
  readonly streams: boolean;
  /** Its one entry becomes 1 when the run must stop. */
  readonly abort: Int32Array;
}

/** An error as plain data: its class and its own fields do not survive the passage between threads. */
interface Failure {
  readonly name: string;
  readonly message: string;
  readonly field?: string;
  readonly reason?: string;
  readonly partial?: Result;
}

export type ThreadMessage =
  | { readonly progress: Progress }
  | { readonly vertex: Vertex }
  | { readonly checkpoint: Checkpoint }
  | { readonly result: Result }
  | { readonly failure: Failure };

interface ApartOptions extends SolverOptions {
  readonly algorithm?: Algorithm;
  readonly onCheckpoint?: (checkpoint: Checkpoint) => Promise<void>;
}

export async function solveApart(
  problem: Problem,
  { signal, onProgress, onCheckpoint, ...options }: ApartOptions,
): Promise<Result> {
  const abort = new Int32Array(new SharedArrayBuffer(4));
  const streams = hasTrait(options.algorithm ?? 'auto', 'integers');
  const worker = new Worker(new URL('./solve-thread.js', import.meta.url), {
    workerData: { problem, options, abort, saves: onCheckpoint !== undefined, streams } satisfies ThreadTask,
  });
  const vertices: Vertex[] = [];
  const started = performance.now();
  let lps: number | undefined;
  let saved: Promise<void> = Promise.resolve();
  let endedBy: Result['stoppedBy'];
  const endAfter = (seconds: number, reason: Result['stoppedBy']): void => {
    const end = (): void => {
      endedBy ??= reason;
      void worker.terminate();
    };
    const delay = 1000 * (seconds + GRACE_SECONDS);
    // A longer delay than a timer can hold would fire at once.
    if (delay < 2 ** 31) setTimeout(end, delay).unref();
  };
  const stop = (): void => {
    Atomics.store(abort, 0, 1);
    endAfter(0, 'signal');
  };
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  return new Promise<Result>((resolve, reject) => {
    let cause = 'it gave no answer';
    worker.on('error', (error: Error) => (cause = error.message));
    // Every message that the thread sent has been delivered by now.
    worker.on('exit', () => {
      const seconds = (performance.now() - started) / 1000;
      const found = remains(problem, vertices, { seconds, lps: lps ?? 0, pivots: 0 }, endedBy ?? 'failure');
      if (endedBy) resolve(found);
      else reject(withPartial(new Error(`the solving thread has died: ${cause}`), () => found));
    });
    worker.on('message', (message: ThreadMessage) => {
      if ('progress' in message) {
        // The first report tells that the run's clock has started.
        if (lps === undefined && options.timeLimit !== undefined) endAfter(options.timeLimit, 'time-limit');
        lps = message.progress.lps;
        onProgress?.(message.progress);
      } else if ('vertex' in message) vertices.push(message.vertex);
      else if ('checkpoint' in message) saved = saved.then(() => onCheckpoint?.(message.checkpoint));
      else if ('result' in message) resolve(message.result);
      else reject(toError(message.failure));
    });
  }).finally(() => saved);
}

function toError({ name, message, field = '', reason = '', partial }: Failure): Error {
  if (name === 'InputError') return new InputError(field, reason);
  return withPartial(name === 'NumericalError' ? new NumericalError(message) : new Error(message), () => partial);
}

/** What is left of a run whose thread has ended without an answer. */
function remains({ objectives }: Problem, vertices: Vertex[], stats: Stats, stoppedBy: Result['stoppedBy']): Result {
  return {
    format: 'molp-result',
    version: 1,
    status: 'partial',
    stoppedBy,
    algorithm: 'dual-boa',
    integerHull: true,
    objectives: objectives.map(({ name, sense }) => ({ name, sense })),
    vertices: sortedBy(vertices, ({ y }) => y).items,
    directions: [],
    stats,
  };
}
