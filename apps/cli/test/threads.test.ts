// Real threads, on the command's own worker file.
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { solve } from '@molp/solve';
import { denseProblem, setFaults } from '@molp/test-kit';
import { expect, it } from 'vitest';
import { threadPool } from '../../../packages/solve/src/threads/thread-pool.js';
import { MOLP } from './command.js';

const problem = denseProblem(4, 12, 24, 2);
const valuesOf = ({ vertices }) => vertices.map(({ y }) => y);
const alone = await solve(problem, { threads: 1 });

/** A run with one worker, which is killed at the batch with this number. It waits for each of the first answers. */
async function onTwoThreads(fatalBatch) {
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
  return { seen, result: await solve(problem, { pool, onCheckpoint, checkpointSeconds: 0 }) };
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
