// The worker pool on threads: worker threads in Node, Web Workers in a browser.
import type { ProbeAnswers, WorkerPool } from '@molp/boa';
import { spawn } from '#threads';
import type { Thread, ThreadReply, ThreadRequest } from './messages.js';

/** `threads` counts the caller's own. */
export function threadPool(threads: number, pays: WorkerPool['pays'], start = spawn): WorkerPool {
  return {
    size: threads - 1,
    pays,
    start(setup) {
      const { ask, close } = startThread<ProbeAnswers>(start, setup);
      return { probe: (questions, hints) => ask({ questions, hints }), close };
    },
    startSearcher() {
      const { ask, close } = startThread<Int32Array>(start);
      return { findEdges: (task) => ask({ task }), close };
    },
  };
}

/** A thread that fails, dies or cannot start rejects every request, and the caller's thread does its work. */
function startThread<Reply extends ThreadReply>(
  start: typeof spawn,
  setup?: ThreadRequest,
): { ask: (request: ThreadRequest) => Promise<Reply>; close: () => void } {
  const pending: { resolve: (reply: Reply) => void; reject: (reason: Error) => void }[] = [];
  let thread: Thread | undefined;
  const close = (): void => {
    thread?.terminate();
    thread = undefined;
    for (const { reject } of pending.splice(0)) reject(new Error('the worker has ended'));
  };
  try {
    thread = start((reply) => (reply ? pending.shift()?.resolve(reply as Reply) : close()), close);
    if (setup) thread.postMessage(setup);
  } catch {
    close();
  }
  const ask = (request: ThreadRequest): Promise<Reply> =>
    new Promise((resolve, reject) => {
      pending.push({ resolve, reject });
      if (thread) thread.postMessage(request);
      else close();
    });
  return { ask, close };
}
