import type { LpEngine, Result, SolverOptions } from '@molp/core-model';

/** Numbers in the order of the objectives, or by their names. A name that is left out keeps its default. */
export type PerObjective = readonly number[] | Readonly<Record<string, number>>;

export const METHODS = ['closest', 'weighted-sum', 'lexicographic', 'priorities'] as const;
export const DISTANCES = ['euclidean', 'manhattan', 'chebyshev'] as const;

export type SelectionMethod = (typeof METHODS)[number];
export type Distance = (typeof DISTANCES)[number];

/** What `select`, `payoffTable` and `testEfficiency` all take. */
export interface LpOptions extends SolverOptions {
  /** Treat integer variables as continuous. Default: false. */
  readonly relax?: boolean;
  /**
   * What solves the LPs. Integer variables need one that `solvesIntegers`. Default: `simplex` from `@molp/simplex`;
   * through `@molp/solve`, its policy's choice.
   */
  readonly engine?: LpEngine;
}

export const LP_RULES = { relax: 'boolean', engine: 'engine' } as const;

/** An option that the method does not use is an error. */
export interface SelectOptions extends LpOptions {
  /**
   * - `closest`: the point of the front that is closest to the ideal, or to `reference`.
   * - `weighted-sum`: the best sum of the objectives, each in its own sense.
   * - `lexicographic`: one objective after another, in `order`.
   * - `priorities`: the priorities, weights and tolerances that the problem's objectives carry.
   *
   * Default: `lexicographic` if there is an `order`, else `closest`.
   */
  readonly method?: SelectionMethod;
  /** For `closest`. Default: `euclidean`. */
  readonly distance?: Distance;
  /** For `closest`: aspirations. Only falling short of one counts as distance. Default: each objective's best value. */
  readonly reference?: PerObjective;
  /** For `closest`: a computed front of this problem, to choose one of its vertices. Default: any point of the front. */
  readonly among?: Result;
  /** What each objective is multiplied by; none is negative. Default: 1, or under `priorities` the objective's own. */
  readonly weights?: PerObjective;
  /** For `closest` and `weighted-sum`: divide each objective by its range first. Default: false. */
  readonly normalize?: boolean;
  /** Names, the most important first. Those left out follow in the problem's order. */
  readonly order?: readonly string[];
  /** How much of an optimum later objectives may use up. Default: 0, or under `priorities` the objective's own. */
  readonly absoluteTolerances?: PerObjective;
  /** The same as a share of the optimum's magnitude. The larger of the two applies. */
  readonly relativeTolerances?: PerObjective;
  /** The worst acceptable values by name: `upper` for a minimised objective, `lower` for a maximised one. */
  readonly limits?: Readonly<Record<string, { readonly lower?: number; readonly upper?: number }>>;
  /** Whether to find the `rates`, which takes up to one LP for each ordered pair of objectives. Default: true. */
  readonly rates?: boolean;
}
