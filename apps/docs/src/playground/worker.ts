// Solves one problem, away from the page's thread.
import type { Answer, DecisionMaker } from '@molp/ipm';
import { InputError, solve, type Algorithm, type Problem, type Progress, type Result } from '@molp/solve';
import { hasTrait } from '@molp/solve/internal';
import { searchesIntegerHull, type Reply, type Request, type Settings } from './protocol.js';

const cancellation = new AbortController();
const reply = (message: Reply): void => postMessage(message);
let giveAnswer: ((answer: Answer) => void) | undefined;

const decisionMaker: DecisionMaker = ({ round, candidates }) =>
  new Promise((resolve) => {
    giveAnswer = resolve;
    reply({ kind: 'round', round: { round, candidates } });
  });

function run(problem: Problem, settings: Settings): Promise<Result> {
  return solve<Algorithm>(problem, {
    ...settings,
    signal: cancellation.signal,
    onProgress: (progress: Progress) => reply({ kind: 'progress', progress }),
    ...(hasTrait(settings.algorithm, 'interactive') && { decisionMaker }),
    ...(searchesIntegerHull(problem, settings) && {
      onVertex: (vertex: Result['vertices'][number]) => reply({ kind: 'vertex', vertex }),
    }),
  });
}

/** The page has fields, not an object of options. */
function explain(error: unknown): string {
  if (error instanceof InputError) return error.message.replace(/^options\./, '');
  return error instanceof Error ? error.message : String(error);
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  if (data.kind === 'cancel') cancellation.abort();
  else if (data.kind === 'answer') giveAnswer?.(data.answer);
  else
    run(data.problem, data.settings).then(
      (result) => reply({ kind: 'result', result }),
      (error: unknown) => reply({ kind: 'failure', message: explain(error) }),
    );
});
