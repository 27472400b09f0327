import {
  checkOptions,
  checkProblem,
  type LpEngine,
  type Problem,
  type Result,
  type SolverOptions,
} from '@molp/core-model';
import { hasIntegers } from '@molp/core-model/internal';
import { simplex } from '@molp/simplex';
import type { IntegerEngine } from './integer-engine.js';
import { enginesFor, type Demand } from './policy.js';
import type { Step } from './recovery/ladder.js';

export const ENGINES = {
  simplex: async (): Promise<LpEngine> => simplex,
  highs: async (): Promise<LpEngine> => (await import('./threads/highs-apart.js')).highsApart(),
};

/** Every engine by its own `name`, as a worker is told it. */
export const WORKER_ENGINES = {
  ...ENGINES,
  'branch-and-bound': async (): Promise<LpEngine> => (await import('@molp/branch-and-bound')).branchAndBound,
  auto: async (): Promise<IntegerEngine> => new (await import('./integer-engine.js')).IntegerEngine(ENGINES.highs),
};

export type EngineName = keyof typeof ENGINES;

export interface EngineChoice extends SolverOptions {
  /** What solves the LPs; on integer variables `simplex` is branch and bound. Default: `auto`, which goes by the problem and tries the other engine if one fails. */
  readonly engine?: 'auto' | EngineName | LpEngine;
}

/** A solver on each engine that it may try, in order. One that was asked for is never replaced. */
export function onEngines<Answer extends Result>(
  algorithm: string,
  problem: Problem,
  { engine = 'auto' }: EngineChoice,
  demand: Demand,
  solver: (chosen: { engine: LpEngine; timeLimit?: number }) => Promise<Answer>,
): Step<Answer>[] {
  checkProblem(problem);
  if (typeof engine !== 'string') return [{ name: algorithm, run: (timeLimit) => solver({ engine, timeLimit }) }];
  checkOptions<EngineChoice>({ engine }, { engine: ['auto', ...Object.keys(ENGINES)] });
  const keepsIntegers = demand.integers && hasIntegers(problem);
  return (engine === 'auto' ? enginesFor(problem, demand) : [engine]).map((name) => ({
    name: `${algorithm} on ${name}`,
    run: async (timeLimit) => {
      const loaded = await WORKER_ENGINES[name === 'simplex' && keepsIntegers ? 'branch-and-bound' : name]();
      const answer = await solver({ engine: loaded, timeLimit });
      return 'used' in loaded && answer.engine ? { ...answer, engine: loaded.used } : answer;
    },
  }));
}
