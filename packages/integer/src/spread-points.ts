import { branchAndBound } from '@molp/branch-and-bound';
import {
  checkOptions,
  runSolver,
  type LpEngine,
  type Problem,
  type Result,
  type SolverOptions,
} from '@molp/core-model';
import { Spread } from './spread/spread.js';

export interface SpreadPointsOptions extends SolverOptions {
  /** What solves the programs. Default: `branchAndBound`. */
  readonly engine?: LpEngine;
  /** The most points to list. Default: no limit. */
  readonly count?: number;
  /** It ends once the result's `relativeGap` is at most `gap` and its `gap` at most `eps`, for those that are given. */
  readonly gap?: number;
  readonly eps?: number;
}

/** Well-spread efficient points of any model, in `points`. No solution beats them all by more than `gap` in every objective. */
export async function spreadPoints(problem: Problem, options: SpreadPointsOptions): Promise<Result> {
  checkOptions(options, { engine: 'engine', count: 'count', gap: 'non-negative', eps: 'non-negative' });
  const given = { ...options, engine: options.engine ?? branchAndBound };
  const { stats, ...found } = await runSolver('spread', problem, options, (form, run) => new Spread(form, run, given));
  return { ...found, engine: given.engine.name, stats };
}
