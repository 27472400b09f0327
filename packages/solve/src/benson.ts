// The front by Benson's algorithm, on the engines and threads that the policy chooses.
import { boa, dualBoa, type BoaOptions } from '@molp/boa';
import { checkOptions, checkProblem, type Problem, type Result } from '@molp/core-model';
import { hasIntegers } from '@molp/core-model/internal';
import { withFacetDuals } from '@molp/scalarization/internal';
import { onEngines, type EngineChoice } from './engines.js';
import type { AutoOptions, DualOptions } from './front-options.js';
import { FRONT_ALGORITHM, threadsFor, threadsPay, type Demand } from './policy.js';
import { climb, type Step } from './recovery/ladder.js';
import { threadPool } from './threads/thread-pool.js';

const STEPS = { boa: primalSteps, 'dual-boa': dualSteps };

/** The policy's algorithm, with exact arithmetic to take its place where it fails, unless an engine was asked for. */
export async function auto(problem: Problem, given: AutoOptions = {}): Promise<Result> {
  const { all, points, ...options } = given;
  checkOptions<Pick<AutoOptions, 'all' | 'points' | 'signal'>>({ all, points }, { all: 'boolean', points: 'count' });
  checkProblem(problem);
  // Without integer variables the vertices and facets are the whole front.
  if (points !== undefined || (all && (hasIntegers(problem) || options.gap || options.eps)))
    return (await import('./points.js')).pointwise(problem, given);
  const role = (options.engine ?? 'auto') === 'auto' ? 'replaces' : 'judges';
  const result = await climb(problem, options, STEPS[FRONT_ALGORITHM](problem, options), role);
  return options.duals && result.certified ? withFacetDuals(problem, result) : result;
}

export async function primalBenson(
  problem: Problem,
  options: Omit<BoaOptions, 'engine'> & EngineChoice = {},
): Promise<Result> {
  return climb(problem, options, primalSteps(problem, options), 'judges');
}

export async function dualBenson(problem: Problem, options: DualOptions = {}): Promise<Result> {
  return climb(problem, options, dualSteps(problem, options), 'judges');
}

function primalSteps(problem: Problem, options: Omit<BoaOptions, 'engine'> & EngineChoice): Step<Result>[] {
  return onEngines('boa', problem, options, demandOf(options), (chosen) => boa(problem, { ...options, ...chosen }));
}

function dualSteps(problem: Problem, { threads, ...options }: DualOptions): Step<Result>[] {
  const pool = options.pool ?? threadPool(threadsFor({ threads, ...options }), threadsPay);
  return onEngines('dual-boa', problem, options, demandOf(options), (chosen) =>
    dualBoa(problem, { ...options, ...chosen, pool }),
  );
}

function demandOf({ eps, gap }: Pick<BoaOptions, 'eps' | 'gap'>): Demand {
  return { nearLps: !eps && !gap, integers: true };
}
