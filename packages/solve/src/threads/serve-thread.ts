import { findEdges, type ProbeWorker } from '@molp/boa';
import { loadProbes } from './load-probes.js';
import type { ThreadReply, ThreadRequest } from './messages.js';
import type { SearchModels } from './search-models.js';

/** A worker's handler of messages: a setup and then batches of questions, the pair tests of cuts, or searches for integers. */
export function serveThread(reply: (answer: ThreadReply) => void): (request: ThreadRequest) => void {
  let server: Promise<ProbeWorker['probe']>;
  let searcher: Promise<SearchModels> | undefined;
  const withModels = (work: (models: SearchModels) => void): void => {
    searcher ??= loadSearchModels().then((models) => {
      reply({ ready: true });
      return models;
    });
    searcher.then(work).catch(() => reply(null));
  };
  return (request) => {
    if ('problem' in request) server = loadProbes(request);
    else if ('task' in request) reply(findEdges(request.task));
    else if ('drop' in request) withModels((models) => models.drop(request.drop));
    else if ('search' in request) {
      const { search, stop } = request;
      const mustStop = (): boolean => stop !== undefined && Atomics.load(stop, 0) === 1;
      withModels((models) => reply({ answer: models.answer(search, { mustStop, tell: (news) => reply({ news }) }) }));
    } else server.then((probe) => probe(request.questions, request.hints)).then(reply, () => reply(null));
  };
}

async function loadSearchModels(): Promise<SearchModels> {
  const [{ loadHighs }, { SearchModels }] = await Promise.all([import('@molp/highs'), import('./search-models.js')]);
  return new SearchModels(await loadHighs());
}
