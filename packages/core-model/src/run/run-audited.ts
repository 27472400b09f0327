import { Audit } from '../audit/audit.js';
import type { NormalForm } from '../normal-form/normal-form.js';
import type { Problem } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import { runSolver } from './run-solver.js';
import type { Method, Run } from './run.js';
import type { SolverOptions } from './solver.js';

/**
 * `runSolver` for a method that claims whole answers. One that the audit doubts gains `doubt`. An approximation, which
 * may lack fine features anyway, gains it only if it is grave.
 */
export async function runAudited<Extra = unknown>(
  algorithm: string,
  problem: Problem,
  options: SolverOptions,
  start: (form: NormalForm, run: Run, audit: Audit) => Method<Extra>,
): Promise<Result & Extra> {
  let audit: Audit | undefined;
  const result = await runSolver(algorithm, problem, options, (form, run) =>
    start(form, run, (audit = new Audit(form))),
  );
  const doubt = audit?.doubt(result.status !== 'approximate' && result.status !== 'partial');
  return doubt ? { ...result, doubt } : result;
}
