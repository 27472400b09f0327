import { BASIC, FREE, type Basis } from './basis.js';
import type { Prices } from './prices.js';

/** The reference frame is renewed when an estimate is this many times its true value. */
const WORST_OVERESTIMATE = 9;

/**
 * Chooses the primal simplex's entering variable by Devex: the steepest edge, with each edge's squared length
 * estimated in a frame of reference variables. The lengths do not depend on the costs, so they outlive a solve.
 */
export class Devex {
  private readonly basis: Basis;
  private readonly prices: Prices;
  private readonly weight: Float64Array;
  private readonly inFrame: Uint8Array;

  constructor(basis: Basis, prices: Prices) {
    this.basis = basis;
    this.prices = prices;
    this.weight = new Float64Array(basis.status.length);
    this.inFrame = new Uint8Array(basis.status.length);
    this.reset();
  }

  /** Makes the present nonbasic variables the frame. */
  reset(): void {
    const { status } = this.basis;
    this.weight.fill(1);
    for (let j = 0; j < status.length; j++) this.inFrame[j] = status[j] === BASIC ? 0 : 1;
  }

  /** The entering variable, or -1 at an optimum. A free variable goes first: once basic, it never leaves. */
  choose(): number {
    const { move, status, freeCount } = this.basis;
    const { reduced, tolerance } = this.prices;
    const { members, count } = this.prices.set;
    const { weight } = this;
    for (let s = 0; s < count && freeCount > 0; s++) {
      if (status[members[s]] === FREE && Math.abs(reduced[members[s]]) > tolerance) return members[s];
    }
    let best = -1;
    let steepest = 0;
    for (let s = 0; s < count; s++) {
      const j = members[s];
      const slope = move[j] * reduced[j];
      if (slope < -tolerance && slope * slope > steepest * weight[j]) {
        steepest = (slope * slope) / weight[j];
        best = j;
      }
    }
    return best;
  }

  /** Updates the weights and the reduced costs, in one pass over the pivot row, for the pivot about to be made. */
  update(entering: number, pivotRow: number): void {
    const { head, column } = this.basis;
    const { reduced, row } = this.prices;
    const { weight, inFrame } = this;
    let length = inFrame[entering];
    for (let i = 0; i < head.length; i++) length += inFrame[head[i]] * column[i] * column[i];
    length = Math.max(length, 1);
    if (weight[entering] > WORST_OVERESTIMATE * length) {
      this.reset();
      length = 1;
    }

    const pivot = column[pivotRow];
    const step = reduced[entering] / pivot;
    const lengthPerUnit = length / (pivot * pivot);
    const { members, count } = this.prices.set;
    for (let s = 0; s < count; s++) {
      const j = members[s];
      const entry = row[j];
      reduced[j] -= step * entry;
      const estimate = entry * entry * lengthPerUnit;
      if (estimate > weight[j]) weight[j] = estimate;
    }
    reduced[head[pivotRow]] = -step;
    weight[head[pivotRow]] = Math.max(lengthPerUnit, 1);
  }
}
