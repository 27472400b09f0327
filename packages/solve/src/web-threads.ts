import type { Spawn, Thread, ThreadReply } from './threads/messages.js';

export function availableThreads(): number {
  return typeof Worker === 'function' ? navigator.hardwareConcurrency : 1;
}

export function spawn(onMessage: (reply: ThreadReply) => void, onEnd: () => void): Thread {
  const worker = new Worker(new URL('./web-worker.js', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }: MessageEvent<ThreadReply>) => onMessage(data);
  worker.onerror = worker.onmessageerror = onEnd;
  return worker;
}

/** A Web Worker's replies come only through the event loop, so it cannot be waited for. */
export const spawnSearch: Spawn = spawn;
