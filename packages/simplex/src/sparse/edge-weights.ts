import { PairProduct } from '@molp/core-linalg';
import type { Basis } from '../basis.js';
import { LEAST_WEIGHT, WORST_OVERESTIMATE } from '../pricing-constants.js';
import { BASIC, FREE } from '../statuses.js';
import type { Prices } from './prices.js';

/**
 * Chooses the primal simplex's entering variable: the steepest edge, with each edge's squared length taken in a frame
 * of reference variables. The lengths do not depend on the costs, so they outlive a solve.
 *
 * They are Devex's estimates, or if `exact` follow Goldfarb and Reid's recurrence. That costs one more solve and one
 * more product a pivot, and on a long degenerate walk saves over half the pivots.
 */
export class EdgeWeights {
  exact = false;

  private readonly basis: Basis;
  private readonly prices: Prices;
  private readonly weight: Float64Array;
  private readonly inFrame: Uint8Array;
  private readonly work: Float64Array;
  private pairProduct: PairProduct | undefined;
  /** The basis's count of external changes when the frame was last known to fit. */
  private validAt = -1;

  constructor(basis: Basis, prices: Prices) {
    this.basis = basis;
    this.prices = prices;
    this.weight = new Float64Array(basis.status.length);
    this.inFrame = new Uint8Array(basis.status.length);
    this.work = new Float64Array(basis.head.length);
    this.reset();
  }

  /** Before a solve: starts a new frame if the basis was replaced, or moved by the dual method, since the last. */
  resetIfStale(): void {
    if (this.validAt !== this.basis.externalChanges) this.reset();
    this.validAt = this.basis.externalChanges;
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
      // Few variables beat the best so far, so that test comes first.
      if (slope * Math.abs(slope) < -steepest * weight[j] && slope < -tolerance) {
        steepest = (slope * slope) / weight[j];
        best = j;
      }
    }
    return best;
  }

  /** Computes the pivot row, and updates the weights and the reduced costs for the pivot about to be made. */
  update(entering: number, pivotRow: number): void {
    const { head, column } = this.basis;
    const { weight, inFrame, work } = this;
    const { reduced } = this.prices;
    let length = inFrame[entering];
    for (let i = 0; i < head.length; i++) length += (work[i] = inFrame[head[i]] * column[i]) * column[i];
    const pivot = column[pivotRow];
    const step = reduced[entering] / pivot;
    if (this.exact) this.updateExactly(entering, pivotRow, length, step);
    else {
      length = Math.max(length, 1);
      if (weight[entering] > WORST_OVERESTIMATE * length) {
        this.reset();
        length = 1;
      }
      this.updateEstimates(pivotRow, length / (pivot * pivot), step);
    }
    reduced[head[pivotRow]] = -step;
    weight[head[pivotRow]] = Math.max(length / (pivot * pivot), this.exact ? LEAST_WEIGHT : 1);
  }

  private updateEstimates(pivotRow: number, lengthPerUnit: number, step: number): void {
    const { weight, prices } = this;
    const { reduced, row } = prices;
    const { members, count } = prices.set;
    prices.computeRow(pivotRow);
    for (let s = 0; s < count; s++) {
      const j = members[s];
      const entry = row[j];
      reduced[j] -= step * entry;
      const estimate = entry * entry * lengthPerUnit;
      if (estimate > weight[j]) weight[j] = estimate;
    }
  }

  /** One pass over the matrix gives each column's entry in the pivot row and its product with the entering edge. */
  private updateExactly(entering: number, pivotRow: number, length: number, step: number): void {
    const { weight, inFrame, work, prices, basis } = this;
    const { reduced, row, inverseRow } = prices;
    const { members, count } = prices.set;
    const inverse = 1 / basis.column[pivotRow];
    const enteringInFrame = inFrame[entering];
    prices.computeInverseRow(pivotRow);
    basis.lu.solveTransposed(work);
    this.pairProduct ??= new PairProduct(basis.form.matrix);
    const { place } = this.pairProduct;
    const products = this.pairProduct.multiply(inverseRow, work);
    row[entering] = products[place[entering]];
    for (let s = 0; s < count; s++) {
      const j = members[s];
      const entry = products[place[j]];
      const product = products[place[j] + 1];
      reduced[j] -= step * entry;
      const ratio = entry * inverse;
      const updated = weight[j] + ratio * (ratio * length - 2 * product);
      const least = inFrame[j] + enteringInFrame * ratio * ratio + LEAST_WEIGHT;
      weight[j] = updated > least ? updated : least;
    }
  }
}
