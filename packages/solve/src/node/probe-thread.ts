import { parentPort, workerData } from 'node:worker_threads';
import { serveThread } from '../threads/serve-thread.js';
import { send, type Mailbox } from './mailbox.js';

const mailbox = workerData as Mailbox | undefined;
parentPort?.on(
  'message',
  serveThread((reply) => (mailbox ? send(mailbox, reply) : parentPort?.postMessage(reply))),
);
