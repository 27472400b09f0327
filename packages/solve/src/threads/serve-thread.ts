import { findEdges, type ProbeWorker } from '@molp/boa';
import { loadProbes } from './load-probes.js';
import type { ThreadReply, ThreadRequest } from './messages.js';

/** A worker's handler of messages: a setup and then batches of questions, or the pair tests of cuts. */
export function serveThread(reply: (answer: ThreadReply) => void): (request: ThreadRequest) => void {
  let server: Promise<ProbeWorker['probe']>;
  return (request) => {
    if ('problem' in request) server = loadProbes(request);
    else if ('task' in request) reply(findEdges(request.task));
    else server.then((probe) => probe(request.questions, request.hints)).then(reply, () => reply(null));
  };
}
