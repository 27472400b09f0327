import type { BoaOptions } from '@molp/boa';
import { checkOptions, relax, type Problem, type Result } from '@molp/core-model';
import { closestVertex, idealPoint, nadirPoint } from '@molp/selection';
import { algorithms, SOLVERS, type Algorithm } from './algorithms.js';

export interface SolveOptions extends BoaOptions {
  /** Default: `auto`, the fastest that gives vertices, directions and facets. The result names the one that ran. */
  readonly algorithm?: Algorithm;
  /** Treat integer variables as continuous. Default: false. */
  readonly relax?: boolean;
}

/** Finds the front of a problem, with its `ideal`, `nadir` and `preferred` points where they exist. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Result> {
  checkOptions(options, {
    algorithm: algorithms,
    relax: 'boolean',
    eps: 'non-negative',
    gap: 'non-negative',
    engine: 'engine',
  });
  const { algorithm = 'auto', relax: relaxed, ...solverOptions } = options;
  const result = await SOLVERS[algorithm === 'auto' ? 'dual-boa' : algorithm](
    relaxed ? relax(problem) : problem,
    solverOptions,
  );
  const ideal = idealPoint(result);
  const nadir = nadirPoint(result);
  const preferred = closestVertex(result, ideal);
  const { stats, ...found } = result;
  return { ...found, ...(preferred && { preferred }), ...(ideal && { ideal }), ...(nadir && { nadir }), stats };
}
