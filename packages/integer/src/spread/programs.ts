// The single-objective programs that a spread asks. Each adds what it proves to the outer bounds, even if it is stopped.
import { dot } from '@molp/core-linalg';
import { NumericalError, type Outcome, type SearchLimits } from '@molp/core-model';
import { Stopped } from '@molp/core-model/internal';
import {
  axis,
  expectOptimal,
  minimizeMisses,
  type NormalScalarizer,
  type ScalarLp,
  type Status,
} from '@molp/scalarization/internal';
import type { Found } from '../front/describe-points.js';
import { marginsOf, shareOf, TIE, type Scale } from '../front/scale.js';
import type { OuterBounds } from './outer-bounds.js';
import { onSteps } from './steps.js';

/** An integer program may end this share of a zone's gap, or of the gap that is allowed, short of its optimum. */
const LOOSE = 0.1;
/** In spans, no weight is a smaller share of the largest, so that an optimum is efficient beyond the tolerances. */
const LEAST_WEIGHT = 1e-3;
/** A search looks a little closer than it must, so that rounding does not put its bound above what is allowed. */
const WITHIN = 0.999;
/** A program's bound on a depth may be too low by this much. */
const UNFELT_DEPTH = 1e-9;

/** Gaps are measured in multiples of `direction`, and one of `allowed` or less is small enough. */
export interface Aim {
  readonly direction: Float64Array;
  readonly allowed: number;
}

export class Programs {
  scale: Scale;
  /** The best solution of a program that was stopped. */
  incumbent: Outcome | undefined;

  private readonly whole: NormalScalarizer;
  private readonly bounds: OuterBounds;
  private readonly steps: Float64Array;

  constructor(whole: NormalScalarizer, bounds: OuterBounds, steps: Float64Array) {
    this.whole = whole;
    this.bounds = bounds;
    this.steps = steps;
    this.scale = { span: steps.map(() => 1), noise: steps.map(() => 0) };
  }

  /** A solution that is best in objective `k`, unless the model has none. */
  async best(k: number): Promise<Outcome | undefined> {
    const lp = this.whole.weightedSum;
    const weights = axis(this.steps.length, k);
    const record = (least: number): void => this.bounds.addHalfSpace(weights, least);
    const status = await this.ask(lp, () => lp.minimize(weights), record);
    if (status === 'infeasible') return undefined;
    expectOptimal(status, "an objective's best value");
    record(lp.bound() ?? lp.y[k]);
    return lp.outcome();
  }

  /** Bounds a zone's gap by the relaxation, and gives the weights that support the relaxation where it is deepest. */
  async relax(relaxation: NormalScalarizer, upper: Float64Array, { direction }: Aim): Promise<Float64Array> {
    const { status, lp } = await minimizeMisses(
      relaxation,
      { extent: { ...this.scale, range: this.scale.span }, caps: upper.map(() => Infinity) },
      { reference: upper, scale: direction.map((length) => 1 / length), measure: 'largest', floor: -Infinity },
    );
    expectOptimal(status, "the relaxation's gap in a zone");
    const weights = lp.supportingWeights().map((weight, k) => (upper[k] < Infinity ? Math.max(0, weight) : 0));
    // Duals are less exact than optima, so the half-space is that of a weighted sum of its own.
    const sum = relaxation.weightedSum;
    expectOptimal(await sum.minimize(weights), "the relaxation's gap in a zone");
    if (weights.some((weight) => weight > 0)) this.bounds.addHalfSpace(weights, dot(weights, sum.y));
    return weights;
  }

  /** The optimum of a weighted sum, which is the easiest of the integer programs since it adds no rows. */
  async supported(normal: Float64Array, aim: Aim): Promise<Found> {
    const { span } = this.scale;
    const largest = Math.max(...normal.map((weight, k) => weight * span[k])) || 1;
    const weights = normal.map((weight, k) => Math.max(weight / largest, LEAST_WEIGHT / span[k]));
    const lp = this.whole.weightedSum;
    const record = (least: number): void => this.bounds.addHalfSpace(weights, least);
    lp.limitSearch(looseFor(weights, aim));
    expectOptimal(await this.ask(lp, () => lp.minimize(weights), record), 'a weighted sum');
    record(lp.bound() ?? dot(weights, lp.y));
    return this.found(lp, weights, aim);
  }

  /** A solution that is nearly the deepest in a zone, unless none is deeper than is allowed. */
  async deepest(upper: Float64Array, { direction, allowed }: Aim): Promise<Outcome | undefined> {
    const { steps } = this;
    const goals = Array.from(direction, (length, k) => ({ weights: axis(steps.length, k), rates: [length] }));
    const lp = this.whole.withObjectives(this.scale, goals, [-Infinity]);
    const enough = WITHIN * allowed;
    lp.levels.set(upper);
    for (const [attempt, widened] of marginsOf(this.scale).entries()) {
      const margin = widened.map((size, k) =>
        steps[k] > 0 && attempt === 0 ? steps[k] / 2 : Math.max(size, steps[k] / 2),
      );
      const record = (least: number): void => {
        const gap = Math.max(enough, -least);
        if (gap < Infinity)
          this.bounds.addEmptyCorner(upper.map((u, k) => u - Math.max(gap * direction[k], margin[k])));
      };
      lp.caps.set(upper.map((u, k) => u - margin[k]));
      // Beside a penalty a whole step is a depth that the engine takes for 0, so only the caps may call a zone empty.
      lp.limitSearch({ ...(enough > 0 && { cutoff: -enough }), relativeGap: LOOSE, gap: LOOSE * allowed });
      const status = await this.ask(lp, async () => lp.probe(axis(steps.length + 1, steps.length)), record);
      if (status === 'infeasible') return void record(0);
      expectOptimal(status, 'the gap of a zone');
      const solution = lp.outcome();
      if (!this.isInside(upper, solution.y)) continue;
      const unfelt = Math.max(UNFELT_DEPTH, ...this.scale.noise.map((size, k) => size / direction[k]));
      record(Math.min(lp.bound() ?? Infinity, -depthIn(upper, solution.y, direction)) - unfelt);
      return solution;
    }
    throw new NumericalError('an integer program keeps finding a solution outside its limits');
  }

  /** The solution with the least sum of objectives among those within some caps, which a known solution must meet. */
  async efficientWithin(caps: Float64Array, aim?: Aim): Promise<Found> {
    const weights = this.scale.span.map((length) => 1 / length);
    const lp = this.whole.withObjectives(this.scale);
    lp.caps.set(caps.map((cap, k) => cap + this.steps[k] / 64));
    if (aim) lp.limitSearch(looseFor(weights, aim));
    expectOptimal(await this.ask(lp, () => lp.minimize(weights)), 'an efficient solution');
    return this.found(lp, weights, aim);
  }

  /** The solution whose largest miss of a point is nearly the least, as a share of the direction. */
  async nearest(point: Float64Array, direction: Float64Array): Promise<Outcome> {
    const goals = Array.from(direction, (length, k) => ({ weights: axis(point.length, k), rates: [length] }));
    const lp = this.whole.withObjectives(this.scale, goals, [-Infinity]);
    lp.caps.fill(Infinity);
    lp.levels.set(point);
    lp.limitSearch({ relativeGap: LOOSE });
    expectOptimal(await this.ask(lp, () => lp.minimize(axis(point.length + 1, point.length))), 'a balanced point');
    return lp.outcome();
  }

  /** Whether a point is below `upper` in every objective, by a step or by more than a tie. */
  isInside(upper: Float64Array, y: Float64Array): boolean {
    const tie = shareOf(this.scale, TIE);
    return onSteps(y, this.steps).every((value, k) => value < upper[k] - (this.steps[k] > 0 ? 0 : tie[k]));
  }

  /** A solution that beat the optimum of positive weights would be lower by a step, or by more than a tie. */
  private found(lp: ScalarLp, weights: Float64Array, aim: Aim | undefined): Found {
    const outcome = lp.outcome();
    const tie = shareOf(this.scale, TIE);
    const least = Math.min(...weights.map((weight, k) => weight * (this.steps[k] / 2 || tie[k])));
    const sum = dot(weights, outcome.y);
    return { outcome, efficient: !aim?.allowed || sum - (lp.bound() ?? sum) <= least };
  }

  private async ask(lp: ScalarLp, solve: () => Promise<Status>, record?: (least: number) => void): Promise<Status> {
    const { pivots } = lp.model;
    try {
      return await solve();
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      this.incumbent = lp.incumbent();
      // A run can stop before the search has begun, and the model's bound is then that of the search before.
      if (lp.model.pivots > pivots) record?.(lp.bound() ?? -Infinity);
      throw error;
    }
  }
}

/** How many times the direction a point is below `upper` in every objective. */
export function depthIn(upper: Float64Array, y: Float64Array, direction: Float64Array): number {
  return upper.reduce((least, u, k) => Math.min(least, (u - y[k]) / direction[k]), Infinity);
}

function looseFor(weights: Float64Array, { direction, allowed }: Aim): SearchLimits {
  return allowed > 0 ? { gap: LOOSE * allowed * dot(weights, direction) } : {};
}
