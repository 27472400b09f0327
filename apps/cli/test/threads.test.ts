// Real threads, on the command's own worker file.
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { solve } from '@molp/solve';
import { allFaults, denseProblem, integerReference, knapsack, setFaults } from '@molp/test-kit';
import { expect, it, onTestFinished, vi } from 'vitest';
import { threadPool } from '../../../packages/solve/src/threads/thread-pool.js';
import { MOLP } from './command.js';

const problem = denseProblem(4, 12, 24, 2);
const valuesOf = ({ vertices }) => vertices.map(({ y }) => y);
const alone = await solve(problem, { threads: 1 });

/** A run with one worker, which is killed at the batch with this number. It waits for each of the first answers. */
async function onTwoThreads(fatalBatch, given = problem, options = {}) {
  // The run waits for its worker at checkpoints, which it spaces by the clock.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now++);
  onTestFinished(() => clock.mockRestore());
  const seen = { batches: 0, ended: false };
  const answers = [];
  const pool = threadPool(
    2,
    () => true,
    (onMessage, onEnd) => {
      const worker = new Worker(new URL('probe-thread.js', pathToFileURL(MOLP)));
      worker.on('message', onMessage).on('exit', onEnd);
      return {
        postMessage(request) {
          if (!request.questions?.length || ++seen.batches !== fatalBatch) return worker.postMessage(request);
          seen.ended = true;
          return worker.terminate();
        },
        terminate: () => worker.terminate(),
      };
    },
  );
  const { start } = pool;
  pool.start = (setup) => {
    const { probe, close } = start(setup);
    return { close, probe: (...batch) => answers[answers.push(probe(...batch)) - 1] };
  };
  const onCheckpoint = async () => void (seen.batches < 6 && (await Promise.allSettled(answers)));
  return { seen, result: await solve(given, { ...options, pool, onCheckpoint, checkpointSeconds: 0 }) };
}

it('finds the same front on two threads as on one', async () => {
  const { result } = await onTwoThreads(Infinity);
  expect([setFaults('vertex', valuesOf(result), valuesOf(alone)), alone.stats.workers, result.stats.workers]).toEqual([
    [],
    undefined,
    1,
  ]);
});

it('finds it without a worker that is killed with its second batch', async () => {
  const { result, seen } = await onTwoThreads(2);
  expect([setFaults('vertex', valuesOf(result), valuesOf(alone)), seen.ended]).toEqual([[], true]);
});

it.each([
  ['lives', Infinity, false],
  ['is killed with zones in hand', 5, true],
])('every point of an integer model is found with a worker that %s', async (_, fatalBatch, ended) => {
  const items = knapsack(4, 14, 1);
  const { seen, result } = await onTwoThreads(fatalBatch, items, { all: true });
  expect(allFaults(integerReference({ problem: items }), result)).toEqual([]);
  expect([result.stats.workers, seen.ended]).toEqual([1, ended]);
});
