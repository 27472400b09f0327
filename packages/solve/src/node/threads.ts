import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Thread, ThreadReply } from '../threads/messages.js';
import type { Mailbox } from './mailbox.js';

export const availableThreads: () => number = availableParallelism;

export function spawn(onMessage: (reply: ThreadReply) => void, onEnd: () => void): Thread {
  // The process's own flags, such as --eval or --import, are not meant for it.
  const worker = new Worker(new URL('./probe-thread.js', import.meta.url), { execArgv: [] });
  return worker.on('message', onMessage).on('messageerror', onEnd).on('error', onEnd).on('exit', onEnd);
}

/** A thread that can be waited for, and does not keep the process alive. */
export function spawnSearch(
  onMessage: (reply: ThreadReply) => void,
  onEnd: () => void,
  file: URL = new URL('./probe-thread.js', import.meta.url),
): Thread {
  const { port1: port, port2 } = new MessageChannel();
  const sent = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Mailbox = { port: port2, sent };
  const worker = new Worker(file, { execArgv: [], workerData, transferList: [port2] });
  worker.on('error', onEnd).on('exit', onEnd).unref();
  port.on('message', onMessage).on('messageerror', onEnd).unref();
  const deliver = (): boolean => {
    const received = receiveMessageOnPort(port);
    if (received) onMessage(received.message as ThreadReply);
    return received !== undefined;
  };
  return {
    postMessage: (request) => worker.postMessage(request),
    terminate: () => worker.terminate(),
    wait(milliseconds) {
      const seen = Atomics.load(sent, 0);
      if (!deliver()) Atomics.wait(sent, 0, seen, milliseconds);
      while (deliver());
    },
  };
}
