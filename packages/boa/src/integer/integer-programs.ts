import { dot } from '@molp/core-linalg';
import { NumericalError, type Audit, type LpEngine, type NormalForm, type Outcome, type Run } from '@molp/core-model';
import type { Anchor, WeightedSumOracle } from '@molp/core-polyhedra';
import { NormalScalarizer, type Status } from '@molp/scalarization/internal';
import type { Found } from '../dual/facet-lp.js';
import { WatchedEngine } from './watched-engine.js';

/** A bound that is this share of the terms' magnitudes below a solution's value differs from it by rounding. */
const ROUNDING = 1e-14;

/** No solution has a weighted sum below `least`. */
interface DualBound {
  readonly weights: Float64Array;
  readonly least: number;
}

/** The weighted sums of an integer model, each solved to a gap, and the solutions and bounds that they left. */
export class IntegerPrograms implements WeightedSumOracle<Found> {
  readonly scalarizer: NormalScalarizer;
  /** One for each search that did not close, or whose ties were to be broken. */
  readonly solutions: Anchor<Found>[] = [];
  /** How far above its bound the solution for some weights may be. */
  gapFor: (weights: Float64Array) => number = () => 0;

  private readonly engine: WatchedEngine;
  private readonly audit: Audit;
  /** The latest program. It has no `optimum` while its first search is under way, or if it has none. */
  private latest: { readonly weights: Float64Array; optimum?: Found } | undefined;

  constructor(run: Run, form: NormalForm, engine: LpEngine, audit: Audit) {
    this.engine = new WatchedEngine(engine);
    this.audit = audit;
    this.scalarizer = NormalScalarizer.during(run, form, { engine: this.engine, audit });
    // A solution that has no tie-break is audited here.
    form.keepsSolutions = true;
  }

  /** Whether the engine can end a search early, and say how early. */
  get canLoosen(): boolean {
    const { model } = this.scalarizer.weightedSum;
    return model.limitSearch !== undefined && model.readBound !== undefined;
  }

  async minimize(weights: Float64Array): Promise<Status> {
    const { weightedSum } = this.scalarizer;
    this.latest = { weights };
    const gap = this.limit(weights);
    const status = await weightedSum.minimize(weights);
    if (status !== 'optimal') return status;
    const outcome = weightedSum.outcome();
    const slack = this.slackOf(outcome, weights, gap);
    const optimum = (this.latest.optimum = { ...outcome, slack, unproved: true });
    if (slack === 0) return status;
    const fault = this.faultOf(optimum);
    if (fault) throw new NumericalError(fault);
    this.solutions.push({ outcome: optimum, weights });
    return status;
  }

  /** A search that did not close has no optimal face to choose from, so its solution stays. */
  async breakTies(interior: Float64Array): Promise<Status> {
    const { latest, solutions } = this;
    const { weightedSum } = this.scalarizer;
    if (!latest?.optimum || latest.optimum.slack) return 'optimal';
    const { weights, optimum } = latest;
    const place = solutions.length;
    if (!this.faultOf(optimum)) solutions.push({ outcome: optimum, weights });
    const gap = this.limit(interior);
    const status = await weightedSum.breakTies(interior);
    latest.optimum = undefined;
    if (status !== 'optimal') return status;
    const outcome = weightedSum.outcome();
    const closed = this.engine.status === undefined || this.slackOf(outcome, interior, gap) === 0;
    latest.optimum = closed ? outcome : { ...outcome, unproved: true };
    solutions[place] = { outcome: latest.optimum, weights };
    return status;
  }

  outcome(): Found {
    return this.latest?.optimum ?? this.scalarizer.weightedSum.outcome();
  }

  /** After a stop: adds the incumbent of the search that was under way to `solutions`, and returns the last bound. */
  takeStock(): DualBound | undefined {
    if (!this.latest) return undefined;
    const { weightedSum } = this.scalarizer;
    const { weights, optimum } = this.latest;
    const paused = this.engine.status === 'paused';
    const incumbent = paused ? weightedSum.incumbent() : undefined;
    if (incumbent && !this.faultOf(incumbent))
      this.solutions.push({ outcome: { ...incumbent, unproved: true }, weights });
    // The bound of a tie-break holds only among the ties.
    if (optimum) return { weights, least: dot(weights, optimum.y) - (optimum.slack ?? 0) };
    const least = paused ? weightedSum.bound() : undefined;
    return least !== undefined && Number.isFinite(least) ? { weights, least } : undefined;
  }

  private limit(weights: Float64Array): number {
    if (!this.canLoosen) return 0;
    const gap = this.gapFor(weights);
    this.scalarizer.weightedSum.limitSearch({ gap });
    return gap;
  }

  /** How far the optimum may be below the solution of a search that has ended within a gap. */
  private slackOf({ y, magnitude }: Outcome, weights: Float64Array, gap: number): number {
    if (gap === 0) return 0;
    const slack = Math.min(gap, dot(weights, y) - (this.scalarizer.weightedSum.bound() ?? -Infinity));
    return slack > ROUNDING * dot(weights.map(Math.abs), magnitude) ? slack : 0;
  }

  private faultOf({ x }: Outcome): string | undefined {
    const values = new Float64Array(this.scalarizer.form.C.columns);
    x?.index.forEach((j, p) => (values[j] = x.value[p]));
    return this.audit.faultOf(values);
  }
}
