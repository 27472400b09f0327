// The frame of every solver: it runs a method, and makes a result of however that ends.
import { checkProblem } from '../problem/check-problem.js';
import { checkScales } from '../normal-form/check-scales.js';
import { InputError, withPartial } from '../errors.js';
import { refuseIntegers } from '../problem/integers.js';
import { NormalForm } from '../normal-form/normal-form.js';
import type { Problem } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import { Run, Stopped, type Findings, type Method } from './run.js';
import type { SolverOptions } from './solver.js';

/** What a result says of all feasible solutions. It rests on the method's bookkeeping, and not on single LPs. */
const BOUNDS = ['gap', 'relativeGap', 'facets', 'incidences'];

/**
 * Checks and normalises the problem, runs a method on it under the limits, and completes its findings to a result.
 *
 * If the method fails, the error is given what it had found as `partial`. An `InputError` passes untouched, and so does
 * whatever a callback throws, provided that the method takes its callbacks from `run.watchCallbacks`.
 */
export async function runSolver<Extra = unknown>(
  algorithm: string,
  problem: Problem,
  options: SolverOptions,
  start: (form: NormalForm, run: Run) => Method<Extra>,
): Promise<Result & Extra> {
  checkProblem(problem);
  const report = (): void => {
    const { seconds, lps } = run.stats();
    onProgress?.({ seconds, lps, ...method.progress() });
  };
  const toResult = (findings: Findings & Extra): Result & Extra => {
    const objectives = problem.objectives.map(({ name, sense }) => ({ name, sense }));
    const head = { format: 'molp-result', version: 1, status: findings.status, algorithm, objectives } as const;
    return { ...head, vertices: [], directions: [], ...findings, stats: run.stats() };
  };
  const run = new Run(options, report);
  const { onProgress } = run.watchCallbacks(options);
  const form = new NormalForm(problem, options.solutions ?? true);
  checkScales(form);
  const method = start(form, run);
  try {
    if (!method.honoursIntegers) refuseIntegers(problem, algorithm);
    const findings = await method.solve().catch((error: unknown) => {
      if (!(error instanceof Stopped)) throw error;
      return { status: 'partial' as const, stoppedBy: error.by, ...method.partial() };
    });
    report();
    return toResult(findings);
  } catch (error) {
    const source = run.sourceOf(error);
    if (error instanceof InputError || source === 'callback') throw error;
    throw withPartial(error, () => {
      const partial = toResult({ ...method.partial(), status: 'partial', stoppedBy: 'failure' });
      // An LP that fails leaves the method as a pause would. Any other failure casts doubt on the method's own state.
      if (source !== 'lp') for (const field of BOUNDS) Reflect.deleteProperty(partial, field);
      return partial;
    });
  } finally {
    run.dispose();
  }
}
