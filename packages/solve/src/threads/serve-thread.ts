import {
  findEdges,
  type EdgeTask,
  type ProbeAnswers,
  type ProbeHints,
  type ProbeSetup,
  type ProbeWorker,
} from '@molp/boa';
import { loadProbes } from './load-probes.js';

export type ThreadRequest =
  ProbeSetup | { readonly questions: Float64Array; readonly hints?: ProbeHints } | { readonly task: EdgeTask };

/** `null` means that the worker has failed. */
export type ThreadReply = ProbeAnswers | Int32Array | null;

/** The main thread's end of a worker. */
export interface Thread {
  postMessage(request: ThreadRequest): void;
  terminate(): unknown;
}

/** A worker's handler of messages: a setup and then batches of questions, or the pair tests of cuts. */
export function serveThread(reply: (answer: ThreadReply) => void): (request: ThreadRequest) => void {
  let server: Promise<ProbeWorker['probe']>;
  return (request) => {
    if ('problem' in request) server = loadProbes(request);
    else if ('task' in request) reply(findEdges(request.task));
    else server.then((probe) => probe(request.questions, request.hints)).then(reply, () => reply(null));
  };
}
