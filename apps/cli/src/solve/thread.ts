// The other end of apart.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { partialOf, solve } from '@molp/solve';
import type { ThreadMessage, ThreadTask } from './apart.js';

const { problem, options, abort, saves, streams } = workerData as ThreadTask;
const post = (message: ThreadMessage): void => parentPort?.postMessage(message);
// Solvers only poll a signal, so one that reads shared memory works while this thread's event loop is blocked.
const signal = Object.defineProperty(new AbortController().signal, 'aborted', {
  get: () => Atomics.load(abort, 0) === 1,
});

try {
  post({
    result: await solve(problem, {
      ...options,
      signal,
      onProgress: (progress) => post({ progress }),
      onVertex: streams ? (vertex) => post({ vertex }) : undefined,
      onCheckpoint: saves ? (checkpoint) => post({ checkpoint }) : undefined,
    }),
  });
} catch (error) {
  const { name, message } = error as Error;
  post({ failure: { ...(error as Error), name, message, partial: partialOf(error) } });
}
