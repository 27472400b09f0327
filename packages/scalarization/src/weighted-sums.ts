import type { Audit, LpModel, NormalForm, Outcome, Run } from '@molp/core-model';
import type { WeightedSumOracle } from '@molp/core-polyhedra';
import { WeightedSumLp } from './lp/weighted-sum-lp.js';
import { unreduced } from './presolve.js';

/** Weighted sums in the normal form, as `HomogeneousPhase` takes them. */
export interface WeightedSums extends WeightedSumOracle<Outcome> {
  /** The objective values of the last optimum; the next solve overwrites them. */
  readonly y: Float64Array;
}

/**
 * For a solver that has loaded `form.program` itself, as one that goes on to pivot on the model does. With an `audit`,
 * the solution that `breakTies` ends on is checked.
 */
export function weightedSums(form: NormalForm, model: LpModel, run: Run, audit?: Audit): WeightedSums {
  return new WeightedSumLp({ form, run, audit, reduction: unreduced(form) }, model);
}
