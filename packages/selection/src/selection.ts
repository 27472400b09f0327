import type { Point, PreferredPoint, Result } from '@molp/core-model';
import type { SelectionMethod } from './request/options.js';
import type { Rates } from './search/rates.js';

export interface SelectionWarning {
  readonly code: 'one-objective-decides' | 'unused-priorities' | 'limits-unmet' | 'no-rates';
  readonly message: string;
}

/** The answer of `select`. It lists no `vertices` or `directions`. */
export interface Selection extends Result {
  readonly method: SelectionMethod;
  /**
   * An efficient solution. Its `weights` make it optimal among all solutions, whatever the limits. Its `distance` is the
   * one that was minimised under `closest`, and otherwise the plain Euclidean one to the ideal point, if there is one.
   * With integer variables the `weights` are empty, unless it is a vertex of the hull given as `among`.
   */
  readonly preferred?: PreferredPoint;
  /**
   * `rates[i][j]` is how many units objective `j` loses for each unit that objective `i` gains on leaving `preferred`,
   * if no other gets worse. It is `null` where `i` cannot gain at the cost of `j` alone, and for `i = j`.
   * A model with integer variables has none.
   */
  readonly rates?: Rates;
  /** The aspirations, if any were given, with the best value for the other objectives; `null` where there is none. */
  readonly reference?: readonly (number | null)[];
  /** What `normalize` divided each objective by. An objective with a range of 0 had no say. */
  readonly ranges?: readonly number[];
  /**
   * Of a run that was stopped before it had chosen: its best solution, which meets the limits but may not be efficient.
   * With integer variables it is marked `unproved` unless it is known to be.
   */
  readonly incumbent?: Point;
  readonly warnings: readonly SelectionWarning[];
}
