import type { ThreadRequest } from './threads/messages.js';
import { serveThread } from './threads/serve-thread.js';

const serve = serveThread((answers) => postMessage(answers));
addEventListener('message', ({ data }: MessageEvent<ThreadRequest>) => serve(data));
