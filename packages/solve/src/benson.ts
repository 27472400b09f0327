// Benson's algorithm with its LP engine chosen by name, or by the problem.
import { boa, dualBoa, type BoaOptions } from '@molp/boa';
import {
  checkOptions,
  checkProblem,
  NumericalError,
  type LpEngine,
  type Problem,
  type Result,
  type Solver,
} from '@molp/core-model';
import { simplex } from '@molp/simplex';

const ENGINES = {
  simplex: async (): Promise<LpEngine> => simplex,
  highs: async (): Promise<LpEngine> => (await import('@molp/highs')).loadHighs(),
};

type EngineName = keyof typeof ENGINES;

export interface BensonOptions extends Omit<BoaOptions, 'engine'> {
  /** What solves the LPs. Default: `auto`, which goes by the problem and tries the other engine if one fails. */
  readonly engine?: 'auto' | EngineName | LpEngine;
}

/** The engines to try, in order. */
function enginesFor({ variables }: Problem): EngineName[] {
  return variables.some(({ integer }) => integer) ? ['highs'] : ['simplex', 'highs'];
}

function withEngine(solver: Solver<BoaOptions>): Solver<BensonOptions> {
  return async (problem, { engine = 'auto', ...options } = {}) => {
    if (typeof engine !== 'string') return solver(problem, { ...options, engine });
    checkOptions<{ engine: string; timeLimit?: number }>({ engine }, { engine: ['auto', ...Object.keys(ENGINES)] });
    checkProblem(problem);
    const started = performance.now();
    const attempt = async ([name, ...others]: EngineName[], timeLimit: number | undefined): Promise<Result> => {
      try {
        return await solver(problem, { ...options, timeLimit, engine: await ENGINES[name]() });
      } catch (error) {
        if (!(error instanceof NumericalError) || others.length === 0) throw error;
        return attempt(others, timeLimit && Math.max(0, timeLimit - (performance.now() - started) / 1000));
      }
    };
    return attempt(engine === 'auto' ? enginesFor(problem) : [engine], options.timeLimit);
  };
}

export const primalBenson = /* @__PURE__ */ withEngine(boa);
export const dualBenson = /* @__PURE__ */ withEngine(dualBoa);
