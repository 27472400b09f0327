// The options `all` and `points`, on the engines and threads that the policy chooses.
import { checkOptions, InputError, type Problem, type Result } from '@molp/core-model';
import { allPoints, spreadPoints, type AllPointsOptions } from '@molp/integer';
import { onEngines } from './engines.js';
import type { AutoOptions } from './front-options.js';
import { threadsFor, zonesPay } from './policy.js';
import { climb } from './recovery/ladder.js';
import { threadPool } from './threads/thread-pool.js';

const OF_HULLS = ['duals', 'onVertex'] as const;
const OF_WHOLE_FRONTS = ['pool', 'resume', 'onCheckpoint'] as const;

export function pointwise(problem: Problem, { all, points: count, threads, ...options }: AutoOptions): Promise<Result> {
  const { eps, gap, timeLimit, memoryLimit, signal, onProgress, solutions } = options;
  checkOptions<Pick<AutoOptions, 'eps' | 'gap' | 'signal'>>({ eps, gap }, { eps: 'non-negative', gap: 'non-negative' });
  const common = { timeLimit, memoryLimit, signal, onProgress, solutions };
  const refuse = (names: readonly (keyof typeof options)[], reason: string): void => {
    const given = names.find((name) => options[name]);
    if (given) throw new InputError(`options.${given}`, reason);
  };
  if (all && count !== undefined)
    throw new InputError('options.points', 'asks for some of the points, and all for every one; give one of the two');
  refuse(OF_HULLS, 'is for the vertices of a front, and not for a list of its points');
  const demand = { nearLps: true, integers: true };

  if (count !== undefined || eps || gap) {
    refuse(OF_WHOLE_FRONTS, 'is for a search for all points, and not for a spread of them');
    const wanted = { count, eps: eps || undefined, gap: gap || undefined };
    const steps = onEngines('spread', problem, options, demand, (chosen) =>
      spreadPoints(problem, { ...common, ...wanted, ...chosen }),
    );
    return climb(problem, options, steps, 'none');
  }

  // With `all`, the type of `solve` gives these the checkpoint of a search for points.
  const { resume, onCheckpoint, checkpointSeconds } = options as unknown as AllPointsOptions;
  const pool = options.pool ?? threadPool(threadsFor({ threads, ...options }), zonesPay);
  const steps = onEngines('all', problem, options, demand, (chosen) =>
    allPoints(problem, { ...common, resume, onCheckpoint, checkpointSeconds, pool, ...chosen }),
  );
  return climb(problem, options, steps, 'none');
}
