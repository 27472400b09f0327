import type { Outcome } from '@molp/core-model';
import type { WeightedSumOracle } from '@molp/core-polyhedra';
import { OutcomeLp } from './outcome-lp.js';
import { expectOptimal, isAtBest, type Supported, type Survey } from '../ideal/ideal-point.js';

/** An LP's optimum is trusted in the objectives that weigh at least this share of the heaviest. */
const FELT = 1e-4;

/** The state of one choice: the best solution so far, and the caps on the objectives that it has to keep. */
export class Search {
  readonly survey: Survey;
  readonly caps: Float64Array;
  /** It always meets the caps. */
  current: Outcome;

  /** Weights under which `current` is optimal among all solutions, if they are known. */
  private support: Float64Array | undefined;
  private capped: OutcomeLp | undefined;

  constructor(survey: Survey) {
    this.survey = survey;
    this.caps = survey.best.map(() => Infinity);
    this.current = survey.points[0];
  }

  /** The LP with caps on the objectives. A search that needs none never loads it. */
  get lp(): OutcomeLp {
    return (this.capped ??= new OutcomeLp(this.survey));
  }

  /** Sets the first caps. False if no solution meets them. */
  async restrict(caps: ArrayLike<number>): Promise<boolean> {
    this.caps.set(caps);
    if (this.admits(this.current)) return true;
    this.lp.caps.set(caps);
    // One noise of give keeps a limit at exactly an objective's best value within reach.
    let status = await this.lp.probe(this.survey.interior);
    if (status === 'infeasible') status = await this.lp.probe(this.survey.interior, 1);
    if (status === 'infeasible') return false;
    expectOptimal(status, 'the limits');
    this.moveTo(this.lp.outcome());
    return true;
  }

  admits({ y }: Outcome): boolean {
    return y.every((value, k) => value <= this.caps[k]);
  }

  /** Minimises weighted sums under the caps. */
  oracle(): WeightedSumOracle<Outcome> {
    if (this.isFree()) return this.survey.weightedSum;
    this.lp.caps.set(this.caps);
    return this.lp;
  }

  /** `weights`, if given, are those under which `outcome` is optimal for the `oracle`. */
  moveTo(outcome: Outcome, weights?: Float64Array): void {
    this.current = outcome;
    this.support = this.isFree() ? weights : undefined;
  }

  /**
   * Ends on an efficient point that is at least as good as `current` in every objective, with positive weights that
   * prove it. Unless the known weights do, that takes Benson's test: the least positive sum below `current`.
   */
  async settle(): Promise<Supported> {
    const settled = await this.findEfficient();
    this.survey.wide?.confirmSolution(settled.outcome, this.survey.range);
    return settled;
  }

  private async findEfficient(): Promise<Supported> {
    const proof = this.proof();
    if (proof) return { outcome: this.current, weights: proof };
    const { lp } = this;
    const { interior } = this.survey;
    lp.caps.set(this.current.y);
    expectOptimal(await lp.minimize(interior), 'an efficient point');
    return { outcome: lp.outcome(), weights: lp.support().map((weight, k) => Math.max(weight, interior[k])) };
  }

  private isFree(): boolean {
    return this.caps.every((cap) => cap === Infinity);
  }

  /** An objective at its best value cannot improve, and a point stays optimal when that objective's weight grows. */
  private proof(): Float64Array | undefined {
    const { support, survey, current } = this;
    if (!support) return undefined;
    const least = FELT * (Math.max(...support.map((weight, k) => weight * survey.span[k])) || 1);
    const holds = support.every((weight, k) => weight * survey.span[k] >= least || isAtBest(survey, current, k));
    return holds ? support.map((weight, k) => Math.max(weight, least / survey.span[k])) : undefined;
  }
}
