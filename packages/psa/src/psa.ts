// The parametric simplex algorithm.
//
// Source: Rudloff, Ulus and Vanderbei, as Algorithm 8 in section 5.2 of Nyiam, "Multi-Objective Linear Programming
// Revisited" (2018). It takes any continuous problem, bounded or not, with any pointed ordering cone.
import { checkOptions, runAudited, type Problem, type Result, type SolverOptions } from '@molp/core-model';
import { warmStartRule, type WarmStart } from '@molp/simplex';
import { ParametricSimplex, type PsaVertex } from './parametric-simplex.js';

export interface PsaOptions extends SolverOptions {
  /** The basis to walk from, such as an interior-point result's `start`. */
  readonly start?: WarmStart;
}

export interface PsaResult extends Result {
  readonly vertices: readonly PsaVertex[];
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
