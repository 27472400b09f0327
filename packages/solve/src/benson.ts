// Benson's algorithm with its LP engine chosen by name or by the problem, and on threads.
import { boa, dualBoa, type BoaOptions, type DualBoaOptions } from '@molp/boa';
import {
  checkOptions,
  checkProblem,
  type LpEngine,
  type Problem,
  type Result,
  type SolverOptions,
} from '@molp/core-model';
import { ENGINES, type EngineName } from './engines.js';
import { hasIntegers, solveChecked, type Attempt } from './recovery/ladder.js';
import { threadPool } from './threads/thread-pool.js';

/**
 * HiGHS exploits sparsity within each pivot, which molp's simplex does not. That wins once an LP has this many rows,
 * not counting bounds, and columns this short; on the others that were measured, molp's was as fast or faster.
 */
const MANY_ROWS = 2500;
const SHORT_COLUMN = 20;

interface EngineChoice extends SolverOptions {
  /** What solves the LPs. Default: `auto`, which goes by the problem and tries the other engine if one fails. */
  readonly engine?: 'auto' | EngineName | LpEngine;
}

interface ThreadChoice extends SolverOptions {
  /** The most threads to use. Default: one a core, up to 8. A short run, or one with an engine of your own, uses one. */
  readonly threads?: number;
}

export type DualOptions = Omit<DualBoaOptions, 'engine'> & EngineChoice & ThreadChoice;

export async function primalBenson(
  problem: Problem,
  options: Omit<BoaOptions, 'engine'> & EngineChoice = {},
): Promise<Result> {
  checkProblem(problem);
  const attempts = onEngines('boa', problem, options, (chosen) => boa(problem, { ...options, ...chosen }));
  return solveChecked(problem, options, attempts);
}

export async function dualBenson(problem: Problem, options: DualOptions = {}): Promise<Result> {
  checkProblem(problem);
  return solveChecked(problem, options, dualAttempts(problem, options));
}

/** The problem must have been checked. */
export function dualAttempts(problem: Problem, { threads, ...options }: DualOptions): Attempt<Result>[] {
  const pool = options.pool ?? (typeof options.engine === 'object' ? undefined : threadPool(threads ?? 2, (w) => w.seconds > 0.3 && w.lpSeconds > 0.003 * w.lps));
  return onEngines('dual-boa', problem, options, (chosen) => dualBoa(problem, { ...options, ...chosen, pool }));
}

/** The engines to try, in order. */
function enginesFor(problem: Problem): EngineName[] {
  if (hasIntegers(problem)) return ['highs'];
  const { A } = problem;
  const entries = new Int32Array(A.rows);
  for (const row of A.index) entries[row]++;
  const rows = entries.filter((count) => count > 1).length;
  return rows >= MANY_ROWS && A.index.length <= SHORT_COLUMN * (A.columns + rows)
    ? ['highs', 'simplex']
    : ['simplex', 'highs'];
}

function onEngines(
  algorithm: string,
  problem: Problem,
  { engine = 'auto' }: EngineChoice,
  solver: (chosen: { engine: LpEngine; timeLimit?: number }) => Promise<Result>,
): Attempt<Result>[] {
  if (typeof engine !== 'string') return [{ name: algorithm, run: (timeLimit) => solver({ engine, timeLimit }) }];
  checkOptions<EngineChoice>({ engine }, { engine: ['auto', ...Object.keys(ENGINES)] });
  return (engine === 'auto' ? enginesFor(problem) : [engine]).map((name) => ({
    name: `${algorithm} on ${name}`,
    run: async (timeLimit) => solver({ engine: await ENGINES[name](), timeLimit }),
  }));
}
