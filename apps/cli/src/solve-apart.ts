// Solves on another thread. A search for integers never yields, so on the main thread Ctrl-C would not be heard.
import { Worker } from 'node:worker_threads';
import {
  InputError,
  NumericalError,
  type Problem,
  type Progress,
  type Result,
  type SolverOptions,
} from '@molp/core-model';
import type { Checkpoint } from '@molp/solve';

export interface ThreadTask {
  readonly problem: Problem;
  readonly options: object;
  /** Whether checkpoints are wanted. */
  readonly saves: boolean;
  /** Its one entry becomes 1 when the run must stop. */
  readonly abort: Int32Array;
}

export type ThreadMessage =
  | { readonly progress: Progress }
  | { readonly checkpoint: Checkpoint }
  | { readonly result: Result }
  | {
      readonly failure: {
        readonly name: string;
        readonly message: string;
        readonly field?: string;
        readonly reason?: string;
      };
    };

export function solveApart(
  problem: Problem,
  {
    signal,
    onProgress,
    onCheckpoint,
    ...options
  }: SolverOptions & { onCheckpoint?: (checkpoint: Checkpoint) => Promise<void> },
): Promise<Result> {
  const abort = new Int32Array(new SharedArrayBuffer(4));
  signal?.addEventListener('abort', () => Atomics.store(abort, 0, 1));
  const worker = new Worker(new URL('./solve-thread.js', import.meta.url), {
    workerData: { problem, options, abort, saves: onCheckpoint !== undefined } satisfies ThreadTask,
  });
  let saved: Promise<void> = Promise.resolve();
  return new Promise((resolve, reject) => {
    worker.on('error', reject);
    worker.on('exit', () => reject(new Error('the solving thread ended without an answer')));
    worker.on('message', (message: ThreadMessage) => {
      if ('progress' in message) return onProgress?.(message.progress);
      if ('checkpoint' in message) return void (saved = saved.then(() => onCheckpoint?.(message.checkpoint)));
      if ('result' in message) return resolve(saved.then(() => message.result));
      const { name, message: text, field = '', reason = '' } = message.failure;
      reject(
        name === 'InputError'
          ? new InputError(field, reason)
          : name === 'NumericalError'
            ? new NumericalError(text)
            : new Error(text),
      );
    });
  });
}
