// The multi-objective simplex algorithm, plain and extended.
//
// Source: Evans and Steuer (1973), as Algorithms 3 and 4 in sections 1.5, 3.2 and 3.3 of Nyiam, "Multi-Objective
// Linear Programming Revisited" (2018). Both take any continuous problem, with any pointed ordering cone.
import { checkOptions, runAudited, type Problem, type SolverOptions } from '@molp/core-model';
import { warmStartRule, type WarmStart } from '@molp/simplex';
import { EvansSteuer } from './evans-steuer.js';
import type { EmsaResult, MsaResult } from './result.js';

export interface MsaOptions extends SolverOptions {
  /** Also find the maximal efficient faces. Default: false. */
  readonly faces?: boolean;
  /** The basis to walk from, such as an interior-point result's `start`. */
  readonly start?: WarmStart;
}

async function runMethod(algorithm: 'msa' | 'emsa', problem: Problem, options: MsaOptions): Promise<MsaResult> {
  checkOptions(options, { faces: 'boolean', start: warmStartRule });
  return runAudited(
    algorithm,
    problem,
    options,
    (form, run, audit) => new EvansSteuer(form, run, audit, options, algorithm === 'emsa'),
  );
}

/** Finds every efficient extreme point and every unbounded efficient edge of the feasible set. */
export function msa(problem: Problem, options: MsaOptions = {}): Promise<MsaResult> {
  return runMethod('msa', problem, options);
}

/** Finds what `msa` does, and adds the points' images without repeats, and the image's vertices and directions. */
export function emsa(problem: Problem, options: MsaOptions = {}): Promise<EmsaResult> {
  return runMethod('emsa', problem, options) as Promise<EmsaResult>;
}
