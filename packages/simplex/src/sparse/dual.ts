import { dot, seededRandom } from '@molp/core-linalg';
import type { Basis } from '../basis.js';
import { LEAST_WEIGHT, STALL } from '../pricing-constants.js';
import { AT_LOWER, AT_UPPER, FREE } from '../statuses.js';
import { DualRatioTest } from './dual-ratio-test.js';
import type { Prices } from './prices.js';
import { PIVOT_AGREEMENT } from '../tolerances.js';

/** The size of a perturbation; a block's largest cost is 1. */
const PERTURBATION = 1e-6;
/** From the slack basis most reduced costs are 0, and costs that are simply random reach a feasible basis far sooner. */
const COLD_PERTURBATION = 10;

/**
 * The dual simplex method, with steepest-edge pricing: it makes a basis feasible while its reduced costs keep their
 * signs. Costs are shifted where the signs are wrong at the start, so it also serves as the primal method's phase 1,
 * and perturbed at random when it stalls, so it does not cycle. The caller drops the shifts afterwards.
 */
export class DualSimplex {
  /** After `infeasible`: the violation that nothing can reduce, and its variable. Its row is the current one. */
  violation = 0;
  leaving = -1;

  private readonly basis: Basis;
  private readonly prices: Prices;
  private readonly ratioTest: DualRatioTest;
  private readonly random = seededRandom(2);
  /** By variable, since a factorisation reorders the rows: the squared length of its row of `B⁻¹`. */
  private readonly weight: Float64Array;
  private readonly work: Float64Array;
  private weightsAtPivot = -1;
  private stalled = 0;

  constructor(basis: Basis, prices: Prices) {
    this.basis = basis;
    this.prices = prices;
    this.ratioTest = new DualRatioTest(basis, prices);
    this.weight = new Float64Array(basis.status.length);
    this.work = new Float64Array(basis.head.length);
  }

  /** Call before the first `iterate` of a solve. Any variable may have to enter, so all are priced. */
  start(): void {
    this.prices.set.includeAll();
    this.prices.compute();
    if (this.weightsAtPivot !== this.basis.pivots) this.weight.fill(1);
    this.weightsAtPivot = this.basis.pivots;
    this.stalled = 0;
    this.shiftWrongSigns();
    if (this.basis.externalChanges++ === 0 && this.basis.pivots === 0) this.perturb(COLD_PERTURBATION);
  }

  /** One iteration. `feasible` rests on updated values, and is the caller's to confirm. */
  iterate(): 'feasible' | 'infeasible' | 'running' {
    const { basis, prices, ratioTest } = this;
    const row = this.chooseRow();
    if (row < 0) return 'feasible';
    const leaving = (this.leaving = basis.head[row]);
    const violation = (this.violation = basis.violation(leaving));
    prices.computeRow(row);

    ratioTest.run(violation);
    const { entering } = ratioTest;
    if ((entering < 0 || ratioTest.small) && basis.lu.updates > 0) return this.refactorize();
    if (entering < 0) return 'infeasible';
    basis.computeColumn(entering);
    const pivot = basis.column[row];
    if (Math.abs(prices.row[entering] - pivot) > PIVOT_AGREEMENT * Math.abs(pivot) && basis.lu.updates > 0) {
      return this.refactorize();
    }

    const degenerate = Math.abs(prices.reduced[entering]) <= prices.tolerance;
    this.updateReducedCosts(entering, leaving, violation);
    this.updateWeights(entering, row);
    this.flipPassedVariables();
    const target = violation > 0 ? basis.upper[leaving] : basis.lower[leaving];
    basis.advance(entering, (basis.value[leaving] - target) / pivot);
    prices.set.exchange(entering, leaving);
    if (!basis.exchange(entering, row, violation > 0 ? AT_UPPER : AT_LOWER)) this.refactorize();
    this.weightsAtPivot = basis.pivots;

    this.stalled = degenerate ? this.stalled + 1 : 0;
    if (this.stalled === STALL) this.perturb(PERTURBATION);
    return 'running';
  }

  private chooseRow(): number {
    const { basis, weight } = this;
    let best = -1;
    let steepest = 0;
    for (let i = 0; i < basis.head.length; i++) {
      const violation = basis.violation(basis.head[i]);
      if (violation === 0) continue;
      const merit = (violation * violation) / weight[basis.head[i]];
      if (best >= 0 && merit <= steepest) continue;
      steepest = merit;
      best = i;
    }
    return best;
  }

  private updateReducedCosts(entering: number, leaving: number, violation: number): void {
    const { prices } = this;
    const { reduced, row } = prices;
    const { members, count } = prices.set;
    // A reduced cost with the wrong sign, within tolerance, would send the step backwards.
    if (reduced[entering] * row[entering] * violation < 0) prices.shift(entering, 0);
    const step = reduced[entering] / row[entering];
    for (let s = 0; s < count; s++) reduced[members[s]] -= step * row[members[s]];
    reduced[leaving] = -step;
    prices.drift++;
  }

  /** Forrest and Goldfarb's recurrence for the rows' lengths after the pivot. */
  private updateWeights(entering: number, row: number): void {
    const { head, column, lu } = this.basis;
    const { inverseRow } = this.prices;
    const { weight, work } = this;
    const length = dot(inverseRow, inverseRow);
    work.set(inverseRow);
    lu.solve(work);
    for (let i = 0; i < head.length; i++) {
      const ratio = column[i] / column[row];
      if (ratio !== 0)
        weight[head[i]] = Math.max(weight[head[i]] + ratio * (ratio * length - 2 * work[i]), LEAST_WEIGHT);
    }
    weight[entering] = Math.max(length / (column[row] * column[row]), LEAST_WEIGHT);
  }

  private flipPassedVariables(): void {
    const { basis, work } = this;
    const { flips, candidates } = this.ratioTest;
    if (flips === 0) return;
    const { start, index, value } = basis.form.matrix;
    work.fill(0);
    for (let c = 0; c < flips; c++) {
      const j = candidates[c];
      const change = basis.move[j] * (basis.upper[j] - basis.lower[j]);
      basis.flip(j);
      for (let p = start[j]; p < start[j + 1]; p++) work[index[p]] += change * value[p];
    }
    basis.lu.solve(work);
    for (let i = 0; i < work.length; i++) basis.value[basis.head[i]] -= work[i];
  }

  private shiftWrongSigns(): void {
    const { move, status } = this.basis;
    const { prices } = this;
    for (let s = 0; s < prices.set.count; s++) {
      const j = prices.set.members[s];
      const wrong = status[j] === FREE ? Math.abs(prices.reduced[j]) : -move[j] * prices.reduced[j];
      if (wrong > prices.tolerance) prices.shift(j, move[j] * PERTURBATION * (1 + this.random()));
    }
  }

  private perturb(size: number): void {
    const { move } = this.basis;
    const { prices } = this;
    for (let s = 0; s < prices.set.count; s++) {
      const j = prices.set.members[s];
      if (move[j] !== 0) prices.shift(j, prices.reduced[j] + move[j] * size * (1 + this.random()));
    }
    this.stalled = 0;
  }

  private refactorize(): 'running' {
    this.basis.refactorize();
    this.prices.set.includeAll();
    this.prices.compute();
    this.shiftWrongSigns();
    return 'running';
  }
}
