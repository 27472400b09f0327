// The parametric simplex algorithm.
//
// Source: Rudloff, Ulus and Vanderbei, as Algorithm 8 in section 5.2 of Nyiam, "Multi-Objective Linear Programming
// Revisited" (2018). It takes any continuous problem, bounded or not, with any pointed ordering cone.
import { checkOptions, runAudited, type Problem, type SolverOptions } from '@molp/core-model';
import { warmStartRule, type WarmStart } from '@molp/simplex';
import { ParametricSimplex } from './parametric-simplex.js';
import type { PsaResult } from './result.js';

export interface PsaOptions extends SolverOptions {
  /** The basis to walk from, such as an interior-point result's `start`. */
  readonly start?: WarmStart;
}

/** Finds the vertices and directions of the image by walking from each basis to those of the neighbouring weights. */
export async function psa(problem: Problem, options: PsaOptions = {}): Promise<PsaResult> {
  checkOptions(options, { start: warmStartRule });
  return runAudited(
    'psa',
    problem,
    options,
    (form, run, audit) => new ParametricSimplex(form, run, audit, options.start),
  );
}
