import type { Basis } from '../basis.js';
import { FREE } from '../statuses.js';
import type { Prices } from './prices.js';
import { SMALL_PIVOT, ZERO_PIVOT } from '../tolerances.js';

/** The long step falls back to an earlier breakpoint rather than take a pivot this much smaller. */
const WORTHY_PIVOT = 0.1;

/**
 * The dual ratio test on the current pivot row, with long steps: it passes the breakpoints of boxed variables, which
 * then flip to their other bound, for as long as the leaving variable stays infeasible. Breakpoints are taken in the
 * groups of Harris's test, and the largest pivot of the last group enters.
 */
export class DualRatioTest {
  /** The outcome of `run`: the entering variable, or -1 if none can help. */
  entering = -1;
  /** The variables to flip are the first `flips` of `candidates`. */
  flips = 0;
  readonly candidates: Int32Array;
  /** Whether the pivot is small beside the rest of its row. */
  small = false;

  private readonly basis: Basis;
  private readonly prices: Prices;

  constructor(basis: Basis, prices: Prices) {
    this.basis = basis;
    this.prices = prices;
    this.candidates = new Int32Array(basis.status.length);
  }

  /** `violation` is the leaving variable's, as `Basis.violation` gives it. */
  run(violation: number): void {
    const { lower, upper } = this.basis;
    const { row, reduced, tolerance } = this.prices;
    const { candidates } = this;
    const side = Math.sign(violation);
    const { set } = this.prices;
    let largest = 1;
    for (let s = 0; s < set.count; s++) largest = Math.max(largest, Math.abs(row[set.members[s]]));
    const count = this.collect(side, ZERO_PIVOT * largest);

    this.entering = -1;
    let remaining = Math.abs(violation);
    let bestPivot = 0;
    for (let passed = 0; passed < count && remaining > 0;) {
      let longest = Infinity;
      for (let c = passed; c < count; c++) {
        const j = candidates[c];
        longest = Math.min(longest, Math.max(0, reduced[j] / (side * row[j])) + tolerance / Math.abs(row[j]));
      }
      const groupStart = passed;
      let best = -1;
      for (let c = passed; c < count; c++) {
        const j = candidates[c];
        if (reduced[j] / (side * row[j]) > longest) continue;
        candidates[c] = candidates[passed];
        candidates[passed++] = j;
        remaining -= Math.abs(row[j]) * (upper[j] - lower[j]);
        if (best < 0 || Math.abs(row[j]) > Math.abs(row[best])) best = j;
      }
      bestPivot = Math.max(bestPivot, Math.abs(row[best]));
      if (Math.abs(row[best]) < WORTHY_PIVOT * Math.min(bestPivot, 1)) continue;
      this.entering = best;
      this.flips = groupStart;
    }
    this.small = this.entering >= 0 && Math.abs(row[this.entering]) < SMALL_PIVOT * largest;
  }

  /** Lists the variables whose move brings the leaving one towards its bound. */
  private collect(side: number, leastPivot: number): number {
    const { move, status } = this.basis;
    const { row, set } = this.prices;
    let count = 0;
    for (let s = 0; s < set.count; s++) {
      const j = set.members[s];
      const help = status[j] === FREE ? Math.abs(row[j]) : side * move[j] * row[j];
      if (help > leastPivot) this.candidates[count++] = j;
    }
    return count;
  }
}
