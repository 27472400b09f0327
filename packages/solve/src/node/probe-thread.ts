import { parentPort } from 'node:worker_threads';
import { serveThread } from '../threads/serve-thread.js';

parentPort?.on(
  'message',
  serveThread((answers) => parentPort?.postMessage(answers)),
);
