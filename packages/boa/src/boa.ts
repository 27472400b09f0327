// Benson's outer approximation algorithm and its dual variant.
//
// Sources: Benson (1998), as in sections 3.4 and 3.5 of Nyiam, "Multi-Objective Linear Programming Revisited" (2018);
// the dual variant of Ehrgott, Löhne and Shao; one LP a step as in Hamel, Löhne and Rudloff.
// Both take any continuous problem, bounded or not, with any pointed ordering cone.
import { checkOptions, runSolver, type LpEngine, type Solver, type SolverOptions } from '@molp/core-model';
import { Benson } from './benson.js';

export interface BoaOptions extends SolverOptions {
  /** Stop once the result's `gap` is at most this, in the objectives' own units. Default: 0, the exact front. */
  readonly eps?: number;
  /** Stop once the result's `relativeGap` is at most this share of each objective's range. With `eps`, both must hold. */
  readonly gap?: number;
  /** What solves the LPs. Default: `simplex` from `@molp/simplex`. */
  readonly engine?: LpEngine;
}

function variant(algorithm: 'boa' | 'dual-boa'): Solver<BoaOptions> {
  return async (problem, options = {}) => {
    checkOptions(options, { eps: 'non-negative', gap: 'non-negative', engine: 'engine' });
    return runSolver(algorithm, problem, options, (form, run) => new Benson(algorithm, form, run, options));
  };
}

/** The primal algorithm: it cuts a polyhedron down to the image, testing each vertex with one LP. */
export const boa = /* @__PURE__ */ variant('boa');

/** The dual algorithm: it grows a hull up to the image, testing each facet with one LP. It is usually the faster. */
export const dualBoa = /* @__PURE__ */ variant('dual-boa');
