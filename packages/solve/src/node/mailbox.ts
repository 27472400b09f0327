import type { MessagePort } from 'node:worker_threads';

/** A way for a worker's replies that its owner can wait on without returning to the event loop. */
export interface Mailbox {
  readonly port: MessagePort;
  /** Its one entry counts the replies. */
  readonly sent: Int32Array;
}

export function send({ port, sent }: Mailbox, reply: unknown): void {
  port.postMessage(reply);
  Atomics.add(sent, 0, 1);
  Atomics.notify(sent, 0);
}
