import { serveProbes, type ProbeAnswers, type ProbeSetup, type ProbeWorker } from '@molp/boa';
import { ENGINES, type EngineName } from './engines.js';

export type ThreadRequest = ProbeSetup | Float64Array;

/** The main thread's end of a worker. */
export interface Thread {
  postMessage(request: ThreadRequest): void;
  terminate(): unknown;
}

/** A worker's handler of messages: first its setup, then batches of questions. It replies `null` when it fails. */
export function serveThread(reply: (answers: ProbeAnswers | null) => void): (request: ThreadRequest) => void {
  let server: Promise<ProbeWorker['probe']>;
  return (request) => {
    if (request instanceof Float64Array) server.then((probe) => probe(request)).then(reply, () => reply(null));
    else server = ENGINES[request.engine as EngineName]().then((engine) => serveProbes(request, engine));
  };
}
