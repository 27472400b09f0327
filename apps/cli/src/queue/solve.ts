import { InputError, type Problem, type Result, type SolverOptions } from '@molp/core-model';
import { solve, type Algorithm } from '@molp/solve';
import { algorithmsTaking, inWords } from '@molp/solve/internal';
import { withQueue } from './connection.js';
import type { QueueFlags } from './flags.js';

/** `solve`, with the facets or zones searched by the queue's workers. */
export async function solveOnQueue(
  problem: Problem,
  { queue, queueWait, algorithm, ...options }: SolverOptions & QueueFlags & { algorithm: Algorithm; threads?: number },
): Promise<Result> {
  const pooled: readonly Algorithm[] = algorithmsTaking('pool');
  if (!pooled.includes(algorithm))
    throw new InputError('--queue', `applies only to ${inWords(pooled)}; molp compare sends out runs of any`);
  if (queue !== undefined && options.threads !== undefined)
    throw new InputError('--threads', 'cannot be used with --queue; each worker has --jobs');
  return withQueue({ queue, queueWait }, options.signal, (connection, signal) =>
    solve(problem, { ...options, algorithm, signal, pool: connection?.pool }),
  );
}
