import type { SparseMatrix } from '@molp/core-linalg';

export type Sense = 'min' | 'max';

/** A bound of this magnitude or more counts as missing: modelling tools write 1e20 or 1e30 for one that is not there. */
export const INFINITE_BOUND = 1e20;

/** A missing bound is `-Infinity` or `Infinity`. A bound of magnitude 1e20 or more counts as missing. */
export interface Variable {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  /** Present only if the variable must be a whole number. */
  readonly integer?: true;
}

/** `lower <= row of A · x <= upper`. */
export interface Constraint {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
}

/** How a model ranks an objective, as Gurobi and CPLEX do. It is for choosing one solution, and never changes a front. */
export interface ObjectivePreferences {
  /** Objectives of higher priority are optimised first. */
  readonly priority?: number;
  /** Objectives of one priority are blended with these weights, each in its own sense. It is never negative. */
  readonly weight?: number;
  /** How much of this objective's optimum may be given up for objectives of lower priority: an amount, or a share. */
  readonly absoluteTolerance?: number;
  readonly relativeTolerance?: number;
}

/** Its value is `row of C · x + constant`. */
export interface Objective extends ObjectivePreferences {
  readonly name: string;
  readonly sense: Sense;
  readonly constant: number;
}

/**
 * A pointed cone that says which outcomes are worse than which: `y + k` is worse than `y` for each `k` in it.
 * A maximised objective is negated before the cone applies, so the default, the non-negative orthant, always means
 * "no better in any objective".
 */
export interface OrderingCone {
  /** `generators`: the cone spanned by `vectors`. `dual`: all `k` with `v · k >= 0` for each of the `vectors`. */
  readonly kind: 'generators' | 'dual';
  readonly vectors: readonly (readonly number[])[];
  /** A vector inside the cone along which gaps are measured. By default, one in the middle of the generators. */
  readonly dualityVector?: readonly number[];
}

/** A multi-objective linear program. It is plain data that no molp function changes, and can be posted to a worker. */
export interface Problem {
  readonly name?: string;
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly objectives: readonly Objective[];
  /** One row a constraint, one column a variable. */
  readonly A: SparseMatrix;
  /** One row an objective, one column a variable. */
  readonly C: SparseMatrix;
  readonly cone?: OrderingCone;
  /**
   * For exact arithmetic, a number is the shortest decimal of its double. A reader lists here those for which the file
   * says otherwise, by place, such as `A[2][0]` or `constraints[1].upper`. An entry counts only while that place still
   * holds `rounded`. `lost` means that there were too many to keep, and exact arithmetic refuses the problem.
   */
  readonly decimals?: Readonly<Record<string, { readonly rounded: number; readonly decimal: string }>> | 'lost';
}
