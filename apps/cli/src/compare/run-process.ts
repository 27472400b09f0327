// The process of one run: it is sent a job, and sends back the outcome.
import { InputError, NumericalError } from '@molp/core-model';
import { solve } from '@molp/solve';
import { describeMachine, peakMegabytes } from './machine.js';
import type { Failure, Job, Outcome } from './runs.js';
import { standIn } from './stand-in.js';

const MEMORY_CHECK_MS = 100;

async function run({ problem, settings }: Job): Promise<Outcome> {
  const { algorithm, options, timeLimit, memoryLimit } = settings;
  const machine = describeMachine();
  // The limit of the heap does not count typed arrays, which hold most of a solver's data.
  const full = new AbortController();
  const check = setInterval(() => peakMegabytes() > memoryLimit && full.abort(), MEMORY_CHECK_MS);
  try {
    const result = await solve(problem, {
      // Every algorithm gets one core, so that their times compare.
      threads: 1,
      ...options,
      ...standIn(algorithm, problem),
      algorithm,
      timeLimit,
      solutions: false,
      signal: full.signal,
    });
    const megabytes = peakMegabytes();
    if (megabytes <= memoryLimit) return { machine, result, megabytes };
    return { machine, failure: 'out-of-memory', message: `needed more than ${memoryLimit} MB` };
  } catch (error) {
    return { machine, failure: failureOf(error), message: error instanceof Error ? error.message : String(error) };
  } finally {
    clearInterval(check);
  }
}

function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return 'refused';
  if (error instanceof NumericalError) return 'failed';
  return error instanceof RangeError && /allocation failed/i.test(error.message) ? 'out-of-memory' : 'crashed';
}

// Ctrl-C reaches every process of a terminal. The parent decides what it means, and no run outlives the parent.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit());
process.once('message', (job: Job) => void run(job).then((outcome) => process.send?.(outcome)));
