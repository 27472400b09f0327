import type { Outcome } from '@molp/core-model';
import { expectOptimal, type ObjectiveLp, type WeightedSumLp } from '@molp/scalarization/internal';
import { isAtBest, type Ideal } from '../ideal/ideal-point.js';
import type { Efficient } from '../request/units.js';

/** An LP's optimum is trusted in the objectives that weigh at least this share of the heaviest. */
const FELT = 1e-4;

/** The state of one choice: the best solution so far, and the caps on the objectives that it has to keep. */
export class Search {
  readonly ideal: Ideal;
  readonly caps: Float64Array;
  /** It always meets the caps. */
  current: Outcome;

  /** Weights under which `current` is optimal among all solutions, if they are known. */
  private support: Float64Array | undefined;

  constructor(ideal: Ideal) {
    this.ideal = ideal;
    this.caps = ideal.best.map(() => Infinity);
    this.current = ideal.points[0];
  }

  /** The LP with caps on the objectives. A search that needs none never loads it. */
  get lp(): ObjectiveLp {
    return this.ideal.scalarizer.withObjectives(this.ideal);
  }

  /** Sets the first caps. False if no solution meets them. */
  async restrict(caps: ArrayLike<number>): Promise<boolean> {
    this.caps.set(caps);
    if (this.admits(this.current)) return true;
    if (this.ideal.whole && this.caps.some((_, k) => this.isBelowExactBest(k))) return false;
    this.lp.caps.set(caps);
    const status = await this.lp.minimizeIfFeasible(this.ideal.interior);
    if (status === 'infeasible') return false;
    expectOptimal(status, 'the limits');
    this.moveTo(this.lp.outcome());
    return true;
  }

  /** The cap that keeps objective `k` no worse than it is, or than `enough`. */
  capAtCurrent(k: number, enough = -Infinity): number {
    const steps = this.ideal.whole?.steps;
    const value = this.current.y[k];
    return steps ? Math.max(steps.capAtValue(value, k), steps.capAtLimit(enough, k)) : Math.max(value, enough);
  }

  admits({ y }: Outcome): boolean {
    return y.every((value, k) => value <= this.caps[k]);
  }

  /** Minimises weighted sums under the caps. */
  oracle(): WeightedSumLp | ObjectiveLp {
    if (this.isFree()) return this.ideal.scalarizer.weightedSum;
    this.lp.caps.set(this.caps);
    return this.lp;
  }

  /** `weights`, if given, are those under which `outcome` is optimal for the `oracle`. */
  moveTo(outcome: Outcome, weights?: Float64Array): void {
    const { whole, noise } = this.ideal;
    whole?.pool.keep(outcome);
    whole?.steps.confirmCaps(outcome, this.caps, noise);
    this.current = outcome;
    this.support = this.isFree() ? weights : undefined;
  }

  /**
   * Ends on an efficient point that is at least as good as `current` in every objective, with positive weights that
   * prove it. Unless the known weights do, that takes Benson's test: the least positive sum below `current`.
   * With integer variables it always does, and gives no weights.
   */
  async settle(): Promise<Efficient> {
    if (this.ideal.whole) return { outcome: await this.findEfficientWhole(this.ideal.whole) };
    const settled = await this.findEfficient();
    this.ideal.wide?.confirmSolution(settled.outcome, this.ideal.range);
    return settled;
  }

  private async findEfficientWhole({ steps, pool }: NonNullable<Ideal['whole']>): Promise<Outcome> {
    const { scalarizer, span, noise } = this.ideal;
    const { y, magnitude } = this.current;
    // A penalty that this solution does not pay must not set the unit in which its caps are kept.
    const near = span.map((length, k) => Math.min(length, magnitude[k] || steps.sizes[k] || length));
    const lp = scalarizer.withObjectives({ span: near, noise });
    lp.caps.set(y.map((value, k) => steps.capAtValue(value, k)));
    // Counted in steps, the least gain in any objective is 1.
    const units = steps.sizes.includes(0) ? near : steps.sizes;
    expectOptimal(await lp.minimize(units.map((unit) => 1 / unit)), 'an efficient point');
    const outcome = lp.outcome();
    steps.confirmCaps(outcome, lp.caps, noise);
    pool.keep(outcome, true);
    return outcome;
  }

  private async findEfficient(): Promise<Efficient> {
    const proof = this.proof();
    if (proof) return { outcome: this.current, weights: proof };
    const { lp } = this;
    const { interior } = this.ideal;
    lp.caps.set(this.current.y);
    expectOptimal(await lp.minimize(interior), 'an efficient point');
    return { outcome: lp.outcome(), weights: lp.supportingWeights().map((weight, k) => Math.max(weight, interior[k])) };
  }

  /** A best value without terms carries no rounding, so a cap below it gets no give. */
  private isBelowExactBest(k: number): boolean {
    const { best, points } = this.ideal;
    return this.caps[k] < best[k] && points.some(({ y, magnitude }) => y[k] === best[k] && magnitude[k] === 0);
  }

  private isFree(): boolean {
    return this.caps.every((cap) => cap === Infinity);
  }

  /** An objective at its best value cannot improve, and a point stays optimal when that objective's weight grows. */
  private proof(): Float64Array | undefined {
    const { support, ideal, current } = this;
    if (!support) return undefined;
    const least = FELT * (Math.max(...support.map((weight, k) => weight * ideal.span[k])) || 1);
    const holds = support.every((weight, k) => weight * ideal.span[k] >= least || isAtBest(ideal, current, k));
    return holds ? support.map((weight, k) => Math.max(weight, least / ideal.span[k])) : undefined;
  }
}
