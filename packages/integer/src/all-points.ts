import { branchAndBound } from '@molp/branch-and-bound';
import {
  checkOptions,
  checkProblem,
  InputError,
  NormalForm,
  runSolver,
  type LpEngine,
  type Problem,
  type Result,
  type SolverOptions,
} from '@molp/core-model';
import { LONG_RUN_RULES } from '@molp/core-model/internal';
import type { IntegerCheckpoint } from './checkpoint.js';
import { SavedSliceSearch } from './slices/saved-search.js';
import { discreteObjectives } from './zones/grid.js';
import type { ZonePool } from './zones/zone-pool.js';
import { ZoneSearch } from './zones/zone-search.js';

export interface AllPointsOptions extends SolverOptions {
  /** What solves the integer programs. Default: `branchAndBound`. */
  readonly engine?: LpEngine;
  /** Workers to search zones on. A front of segments is found without them. */
  readonly pool?: ZonePool;
  /** A checkpoint of this problem to go on from. */
  readonly resume?: IntegerCheckpoint;
  /** Called now and then, and when the run ends for any reason. */
  readonly onCheckpoint?: (checkpoint: IntegerCheckpoint) => void | Promise<void>;
  /** The longest time between checkpoints. Default: 30. */
  readonly checkpointSeconds?: number;
}

/**
 * Every nondominated point, in `points`. Where continuous variables trade two objectives against each other the front
 * also has `segments`; among more than two objectives that is an `InputError`.
 */
export async function allPoints(problem: Problem, options: AllPointsOptions = {}): Promise<Result> {
  checkOptions(options, { engine: 'engine', ...LONG_RUN_RULES, pool: { ...LONG_RUN_RULES.pool, expected: 'a pool' } });
  checkProblem(problem);
  const given = { ...options, engine: options.engine ?? branchAndBound };
  const discrete = discreteObjectives(new NormalForm(problem, false));
  const continuous = problem.objectives.filter((_, k) => !discrete[k]).map(({ name }) => name);
  const isTwo = discrete.length === 2;
  if (continuous.length > 1 && !isTwo) {
    const reason = `continuous variables move ${continuous.join(', ')}, so the front has faces, which molp lists only for two objectives; --points N (the option points) gives N points with a proved gap`;
    throw new InputError('options.all', reason);
  }
  const result = await (continuous.length > 1
    ? runSolver('slices', problem, options, (form, run) => new SavedSliceSearch(form, run, given))
    : runSolver('zones', problem, options, (form, run) => new ZoneSearch(form, run, given)));
  const isMixed = isTwo && result.pointwise && problem.variables.some(({ integer }) => !integer);
  const { stats, ...found } = result;
  return { ...found, ...(isMixed && { segments: result.segments ?? [] }), engine: given.engine.name, stats };
}
