import { parentPort } from 'node:worker_threads';
import { serveThread } from '../serve-thread.js';

parentPort?.on(
  'message',
  serveThread((answers) => parentPort?.postMessage(answers)),
);
