// Searches for integers on a real thread, from the command's own worker file.
import { pathToFileURL } from 'node:url';
import { fromMatrices, NumericalError, partialOf } from '@molp/core-model';
import { solve } from '@molp/solve';
import { expect, it } from 'vitest';
import {
  dot,
  endlessSearch,
  knapsack,
  matrixOf,
  programOf,
  solutionsOf,
} from '../../../packages/highs/test/integer-programs.js';
import { spawnSearch } from '../../../packages/solve/src/node/threads.js';
import { highsApart } from '../../../packages/solve/src/threads/highs-apart.js';
import { MOLP, scratchFiles } from './command.js';

const WORKER = new URL('probe-thread.js', pathToFileURL(MOLP));
const file = scratchFiles();
const C = [
  [1, 0],
  [0, 1],
];
const problem = fromMatrices({ sense: 'max', C, A: [[2, 3]], b: 7, integer: true });
const valuesOf = ({ vertices }) => vertices.map(({ y }) => y);
const ends = [
  [0, 2],
  [3, 0],
];
const hull = [ends[0], [2, 1], ends[1]];

/** An engine, with the count of its threads. `onSearch` is told the number of each search that is sent. */
async function apart(worker = WORKER, onSearch = () => {}) {
  const threads = { started: 0, ended: 0 };
  let searches = 0;
  const engine = await highsApart((onMessage, onEnd) => {
    const thread = spawnSearch(onMessage, onEnd, worker);
    threads.started++;
    return {
      wait: thread.wait,
      postMessage: (request) => (thread.postMessage(request), request.search && onSearch(++searches)),
      terminate: () => (threads.ended++, thread.terminate()),
    };
  });
  return { engine, threads };
}

let made = 0;
/** A worker that runs a statement before the search with this number. */
function workerThat(statement, search) {
  const code = `
    import { parentPort } from 'node:worker_threads';
    let searches = 0;
    const on = parentPort.on.bind(parentPort);
    parentPort.on = (event, listener) => on(event, (message) => {
      if (message.search && ++searches === ${search}) ${statement};
      listener(message);
    });
    await import(${JSON.stringify(WORKER)});`;
  return pathToFileURL(file(`worker-${++made}.mjs`, code));
}

function load(engine, data) {
  const model = engine.load(programOf(data));
  model.setObjectives(matrixOf(data.C));
  return model;
}

async function finish(model, isEnough = () => false) {
  let status;
  while ((status = model.solve()) === 'paused' && !isEnough()) await new Promise(setImmediate);
  return status;
}

it('one thread serves a run and ends with it, and an LP starts none', async () => {
  const { engine, threads } = await apart();
  await solve(problem, { engine, relax: true });
  expect(threads.started).toBe(0);
  expect([valuesOf(await solve(problem, { engine })), threads]).toEqual([hull, { started: 1, ended: 1 }]);
});

it("searches on the caller's thread if no other starts", async () => {
  const refusing = await highsApart(() => {
    throw new Error('no threads here');
  });
  for (const engine of [refusing, (await apart(pathToFileURL(file('missing.mjs')))).engine])
    expect(valuesOf(await solve(problem, { engine }))).toEqual(hull);
});

// The ends of the front take four searches: two objectives, each with a tie-break.
it('a thread that dies is a numerical failure, with the vertices found', async () => {
  const { engine } = await apart(workerThat('process.exit(1)', 5));
  const error = await solve(problem, { engine }).catch((thrown) => thrown);
  expect([error instanceof NumericalError, valuesOf(partialOf(error))]).toEqual([true, ends]);
});

it('a signal ends a search that hangs', async () => {
  const controller = new AbortController();
  let aborted;
  const abort = () => ((aborted = performance.now()), controller.abort());
  const { engine, threads } = await apart(workerThat('for (;;)', 5), (search) => search === 5 && setImmediate(abort));
  const result = await solve(problem, { engine, signal: controller.signal });
  expect([result.stoppedBy, valuesOf(result), threads.ended]).toEqual(['signal', ends, 1]);
  expect(performance.now() - aborted).toBeLessThan(1000);
});

it('so does a time limit', async () => {
  const { engine, threads } = await apart(workerThat('for (;;)', 5));
  const result = await solve(problem, { engine, timeLimit: 3 });
  expect([result.stoppedBy, valuesOf(result), threads.ended]).toEqual(['time-limit', ends, 1]);
  expect(result.stats.seconds).toBeLessThan(4);
});

it('streams a solution and a bound, and a new question ends the search', async () => {
  const data = endlessSearch();
  const model = load((await apart()).engine, data);
  const x = new Float64Array(data.upper.length);
  expect(await finish(model, () => model.readIncumbent(x) && model.readBound() > -Infinity)).toBe('paused');
  expect(x.every(Number.isInteger) && data.A.every((row, i) => dot(row, x) <= data.b[i])).toBe(true);
  expect(model.readBound()).toBeLessThanOrEqual(dot(data.C[0], x));
  for (let j = 2; j < x.length; j++) model.setColumnBounds(j, 0, 0);
  expect(model.readIncumbent(x)).toBe(false);
  expect([await finish(model), model.readBound()]).toEqual(['optimal', data.C[0][0] + data.C[0][1]]);
  model.dispose();
});

it('breaks the ties of an answer from a thread that has been ended since', async () => {
  const data = knapsack(3, 12, 3);
  const { engine, threads } = await apart(workerThat('for (;;)', 2));
  const [model, other] = [load(engine, data), load(engine, data)];
  model.setColumnBounds(1, 0, 0);
  model.setWeights(Float64Array.of(1, 0));
  await finish(model);
  expect(other.solve()).toBe('paused');
  model.breakTies(Float64Array.of(0, 1));
  expect(await finish(model)).toBe('optimal');
  const x = new Float64Array(12);
  model.readSolution(x);
  const outcome = (values) => data.C.map((costs) => dot(costs, values));
  const outcomes = solutionsOf(data)
    .filter((values) => values[1] === 0)
    .map(outcome);
  expect(outcome(x)).toEqual(outcomes.sort((a, b) => a[0] - b[0] || a[1] - b[1])[0]);
  for (const loaded of [model, other]) loaded.dispose();
  expect(threads).toEqual({ started: 2, ended: 2 });
});

it('answers two models that ask by turns', async () => {
  const { engine } = await apart();
  const models = [1, 2].map((seed) => load(engine, knapsack(seed, 12)));
  expect(await Promise.all(models.map((model) => finish(model)))).toEqual(['optimal', 'optimal']);
  for (const model of models) model.dispose();
});
