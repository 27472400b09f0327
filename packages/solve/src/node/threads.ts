import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Thread, ThreadReply } from '../threads/messages.js';

export const availableThreads: () => number = availableParallelism;

export function spawn(onMessage: (reply: ThreadReply) => void, onEnd: () => void): Thread {
  // The process's own flags, such as --eval or --import, are not meant for it.
  const worker = new Worker(new URL('./probe-thread.js', import.meta.url), { execArgv: [] });
  return worker.on('message', onMessage).on('messageerror', onEnd).on('error', onEnd).on('exit', onEnd);
}
