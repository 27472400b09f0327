import type { Stats } from '@molp/core-model';
import type { PerObjective } from './per-objective.js';

/** What every question may add. */
export interface Question {
  /** The worst acceptable values: at most this for a minimised objective, at least this for a maximised one. */
  readonly limits?: PerObjective;
  /** Whether the answer has `x`. Default: false. */
  readonly solution?: boolean;
  /** Whether it has `activities`. Default: false. */
  readonly activities?: boolean;
  /** Whether it has `duals`. Default: false. */
  readonly duals?: boolean;
  /** Seconds after which the answer is `stopped`. Default: no limit. */
  readonly timeLimit?: number;
  /** Aborting it makes the answer `stopped`; the promise is not rejected. */
  readonly signal?: AbortSignal;
}

export interface OrderQuestion extends Question {
  /** How much of an objective's optimum those after it may use up. Default: 0. */
  readonly absoluteTolerances?: PerObjective;
  /** The same as a share of the optimum's magnitude. The larger of the two applies. */
  readonly relativeTolerances?: PerObjective;
}

export interface ReferencePointQuestion extends Question {
  /** What each objective's miss is multiplied by; none is negative. Default: 1. */
  readonly weights?: PerObjective;
}

/**
 * The proof that an answer is the least weighted sum over all solutions, where a maximised objective counts negated.
 * With integer variables it holds among the solutions that share the answer's integer values.
 */
export interface Duals {
  /** One an objective; none is negative. Those of a weighted sum are its own, plus the price of each limit that binds. */
  readonly weights: readonly number[];
  /** By constraint name, without the zeros: how much that sum rises with each unit that the binding bound rises. */
  readonly constraints: Readonly<Record<string, number>>;
  /** The same for the variables' bounds: the reduced costs. */
  readonly variables: Readonly<Record<string, number>>;
}

/** Only an `optimal` answer has `y`, and what else was asked for. */
export interface Answer {
  /** `infeasible`: no solution meets the constraints and the limits. `unbounded`: each is beaten by another. */
  readonly status: 'optimal' | 'infeasible' | 'unbounded' | 'stopped';
  /** The objective values of an efficient solution, in the problem's own units and senses. */
  readonly y?: readonly number[];
  /** Values by variable name, without the zeros. */
  readonly x?: Readonly<Record<string, number>>;
  /** The value of each constraint's left side, by name. */
  readonly activities?: Readonly<Record<string, number>>;
  readonly duals?: Duals;
  /** Of this question alone. */
  readonly stats: Stats;
}
