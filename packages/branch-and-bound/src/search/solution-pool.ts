import { dot } from '@molp/core-linalg';
import type { Bounds, Rows } from '../program/rows.js';

const MOST_SOLUTIONS = 2000;
const MOST_BYTES = 16e6;

interface Kept {
  readonly x: Float64Array;
  readonly activities: Float64Array;
  /** Its value under the costs that it was last asked about. */
  costs: Float64Array | undefined;
  value: number;
}

/** The latest solutions of a model's searches, one of which may be a good start for the next. */
export class SolutionPool {
  private readonly n: number;
  private readonly capacity: number;
  private readonly kept: Kept[] = [];
  private next = 0;

  constructor({ n, m }: Rows) {
    this.n = n;
    this.capacity = Math.max(2, Math.min(MOST_SOLUTIONS, Math.floor(MOST_BYTES / (8 * (n + m)))));
  }

  add(x: Float64Array, activities: Float64Array): void {
    this.kept[this.next] = { x, activities: activities.slice(), costs: undefined, value: 0 };
    this.next = (this.next + 1) % this.capacity;
  }

  /** The cheapest within the cutoff that meets the bounds of some rows. The caller checks the rest. */
  best(
    costs: Float64Array,
    cutoff: number,
    { lower, upper }: Bounds,
    rows: readonly number[],
  ): Float64Array | undefined {
    const { n } = this;
    let best: Float64Array | undefined;
    for (const kept of this.kept) {
      if (kept.costs === costs && kept.value > cutoff) continue;
      let r = 0;
      while (
        r < rows.length &&
        kept.activities[rows[r]] >= lower[n + rows[r]] &&
        kept.activities[rows[r]] <= upper[n + rows[r]]
      )
        r++;
      if (r < rows.length) continue;
      if (kept.costs !== costs) [kept.costs, kept.value] = [costs, dot(costs, kept.x)];
      if (kept.value <= cutoff) [best, cutoff] = [kept.x, kept.value];
    }
    return best;
  }
}
