import { dot } from '@molp/core-linalg';
import type { Bounds, Rows } from '../program/rows.js';

const MOST_SOLUTIONS = 2000;
const MOST_BYTES = 16e6;

/** The latest solutions of a model's searches, one of which may be a good start for the next. */
export class SolutionPool {
  private readonly n: number;
  private readonly m: number;
  private readonly capacity: number;
  private readonly solutions: Float64Array[] = [];
  /** For each solution, the value of each row; and its value under the `costs` last asked about, or NaN. */
  private activities = new Float64Array(0);
  private readonly values: number[] = [];
  private costs: Float64Array | undefined;
  private next = 0;

  constructor({ n, m }: Rows) {
    [this.n, this.m] = [n, m];
    this.capacity = Math.max(2, Math.min(MOST_SOLUTIONS, Math.floor(MOST_BYTES / (8 * (n + m)))));
  }

  add(x: Float64Array, activities: Float64Array): void {
    const { next, m } = this;
    if (this.activities.length === next * m) {
      const longer = new Float64Array(m * Math.min(this.capacity, 4 * next + 4));
      longer.set(this.activities);
      this.activities = longer;
    }
    this.activities.set(activities, next * m);
    this.solutions[next] = x;
    this.values[next] = NaN;
    this.next = (next + 1) % this.capacity;
  }

  /** The cheapest within the cutoff that meets the bounds of some rows. The caller checks the rest. */
  best(
    costs: Float64Array,
    cutoff: number,
    { lower, upper }: Bounds,
    rows: readonly number[],
  ): Float64Array | undefined {
    const { n, m, solutions, activities, values } = this;
    if (costs !== this.costs) values.fill(NaN);
    this.costs = costs;
    let best = -1;
    for (let s = 0; s < solutions.length; s++) {
      if (values[s] > cutoff) continue;
      let r = 0;
      for (; r < rows.length; r++) {
        const activity = activities[s * m + rows[r]];
        if (activity > upper[n + rows[r]] || activity < lower[n + rows[r]]) break;
      }
      if (r < rows.length) continue;
      if (Number.isNaN(values[s])) values[s] = dot(costs, solutions[s]);
      if (values[s] > cutoff) continue;
      best = s;
      cutoff = values[s];
    }
    return best < 0 ? undefined : solutions[best];
  }
}
