import type { Basis } from '../basis.js';
import { AVERAGED_SOLVES, LONG_SOLVE, STALL } from '../pricing-constants.js';
import { NOWHERE, OWN_BOUND } from '../statuses.js';
import { EdgeWeights } from './edge-weights.js';
import type { Prices } from './prices.js';
import { RatioTest } from './ratio-test.js';
import { NOISE, PIVOT_AGREEMENT } from '../tolerances.js';

/** With fewer columns to the row than this, the extra solve of exact weights costs more than it saves. */
const WIDE = 2;
/** What a small pivot adds to the drift of the reduced costs. */
const SMALL_PIVOT_DRIFT = 1000;

/** The primal simplex method: from a feasible basis, it follows edges on which the costs fall. */
export class PrimalSimplex {
  /** After `unbounded`: the variable whose edge has no end, and the way it moves. Its column is the current one. */
  entering = -1;
  way = 0;

  private readonly basis: Basis;
  private readonly prices: Prices;
  private readonly pricing: EdgeWeights;
  private readonly ratioTest: RatioTest;
  private stalled = 0;
  /** The pivots of this solve, and their moving average. */
  private pivots = 0;
  private averagePivots = 0;
  private solves = 0;

  constructor(basis: Basis, prices: Prices) {
    this.basis = basis;
    this.prices = prices;
    this.pricing = new EdgeWeights(basis, prices);
    this.ratioTest = new RatioTest(basis);
  }

  /** Call before the first `iterate` of a solve. */
  start(): void {
    this.pricing.resetIfStale();
    this.leaveVertex();
  }

  /** Call before each solve. Exact weights, on all the columns, serve while the solves are long. */
  plan(): void {
    const { pricing } = this;
    const taken = Math.min(this.pivots, 4 * LONG_SOLVE);
    this.averagePivots += (taken - this.averagePivots) / Math.min(Math.max(1, this.solves++), AVERAGED_SOLVES);
    this.pivots = 0;
    if (this.averagePivots < LONG_SOLVE / 2) pricing.exact = false;
    else if (this.averagePivots > LONG_SOLVE) this.useExactWeights();
    this.prices.set.whole = pricing.exact;
  }

  /** One iteration. `optimal` rests on updated values, and is the caller's to confirm. */
  iterate(): 'optimal' | 'unbounded' | 'running' {
    const { basis, prices, ratioTest } = this;
    const entering = (this.entering = this.pricing.choose());
    if (entering < 0) return 'optimal';
    const way = (this.way = prices.reduced[entering] < 0 ? 1 : -1);
    basis.computeColumn(entering);
    if (!this.confirmDescent(entering, way)) return 'running';

    ratioTest.run(entering, way);
    const { row } = ratioTest;
    if ((row === NOWHERE || ratioTest.small) && basis.lu.updates > 0) return this.refactorize();
    if (row === NOWHERE) return 'unbounded';
    if (row === OWN_BOUND) {
      ratioTest.advance(entering, way);
      basis.flip(entering);
      basis.pivots++;
      this.leaveVertex();
      return 'running';
    }

    this.pricing.update(entering, row);
    const pivot = basis.column[row];
    if (Math.abs(prices.row[entering] - pivot) > PIVOT_AGREEMENT * Math.abs(pivot) && basis.lu.updates > 0) {
      return this.refactorize();
    }
    prices.drift += ratioTest.small ? SMALL_PIVOT_DRIFT : 1;
    prices.admitCost(entering);
    ratioTest.advance(entering, way);
    prices.set.exchange(entering, basis.head[row]);
    if (!basis.exchange(entering, row, ratioTest.restsAt)) prices.refactorize();

    if (!ratioTest.degenerate) this.leaveVertex();
    else if (++this.stalled >= (this.pricing.exact ? 1 : STALL) && !ratioTest.perturbed) ratioTest.perturb();
    if (++this.pivots === 4 * LONG_SOLVE && !prices.set.narrowed && this.useExactWeights()) prices.compute();
    return 'running';
  }

  isOptimal(): boolean {
    return this.pricing.choose() < 0;
  }

  /** Returns whether that is a change. The reduced costs must then be computed. */
  private useExactWeights(): boolean {
    const { pricing, prices, basis } = this;
    if (pricing.exact || basis.form.n < WIDE * basis.form.m) return false;
    pricing.exact = prices.set.whole = true;
    pricing.reset();
    return true;
  }

  private leaveVertex(): void {
    this.stalled = 0;
    this.ratioTest.perturbed = false;
  }

  /** Recomputes the entering reduced cost from its column, which is more accurate than the updated one. */
  private confirmDescent(entering: number, way: number): boolean {
    const { head, column } = this.basis;
    const { cost, reduced, tolerance } = this.prices;
    let sum = cost[entering];
    let magnitude = 0;
    for (let i = 0; i < head.length; i++) {
      const term = cost[head[i]] * column[i];
      sum -= term;
      magnitude += Math.abs(term);
    }
    const descends = way * sum < -Math.max(0.5 * tolerance, NOISE * magnitude);
    reduced[entering] = descends || way * sum > 0 ? sum : 0;
    return descends;
  }

  private refactorize(): 'running' {
    this.prices.refactorize();
    return 'running';
  }
}
