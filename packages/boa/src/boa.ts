// Benson's outer approximation algorithm and its dual variant.
//
// Sources: Benson (1998), as in sections 3.4 and 3.5 of Nyiam, "Multi-Objective Linear Programming Revisited" (2018);
// the dual variant of Ehrgott, Löhne and Shao; one LP a step as in Hamel, Löhne and Rudloff.
// Both take any continuous problem, bounded or not, with any pointed ordering cone.
import { checkOptions, runAudited, type Problem, type Result } from '@molp/core-model';
import { LONG_RUN_RULES } from '@molp/core-model/internal';
import { Benson, type Variant } from './benson.js';
import type { BoaOptions, DualBoaOptions } from './options.js';
import { TUNING, type Tuning } from './tuning/tuning.js';

const SHARED_RULES = {
  eps: 'non-negative',
  gap: 'non-negative',
  engine: 'engine',
  duals: 'boolean',
  onVertex: 'function',
} as const;
/** The primal algorithm: it cuts a polyhedron down to the image, testing each vertex with one LP. */
export async function boa(problem: Problem, options: BoaOptions = {}): Promise<Result> {
  checkOptions(options, SHARED_RULES);
  return runBenson('boa', problem, options);
}

/** The dual algorithm: it grows a hull up to the image, testing each facet with one LP. It is usually the faster. */
export async function dualBoa(problem: Problem, options: DualBoaOptions = {}): Promise<Result> {
  checkOptions(options, { ...SHARED_RULES, ...LONG_RUN_RULES });
  return runBenson('dual-boa', problem, options);
}

/** Either variant, with options that have been checked. */
export function runBenson(
  variant: Variant,
  problem: Problem,
  options: DualBoaOptions,
  tuning: Tuning = TUNING,
): Promise<Result> {
  return runAudited(
    variant,
    problem,
    options,
    (form, run, audit) => new Benson({ variant, form, run, audit, options, tuning }),
  );
}
