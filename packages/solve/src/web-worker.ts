import { serveThread, type ThreadRequest } from './threads/serve-thread.js';

const serve = serveThread((answers) => postMessage(answers));
addEventListener('message', ({ data }: MessageEvent<ThreadRequest>) => serve(data));
