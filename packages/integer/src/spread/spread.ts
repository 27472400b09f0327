// Well-spread efficient points of any model, largest gap first, with a proved bound on what lies between them.
import {
  NumericalError,
  type Findings,
  type LpEngine,
  type Method,
  type NormalForm,
  type Outcome,
  type Run,
} from '@molp/core-model';
import { axis, extentOf, NormalScalarizer } from '@molp/scalarization/internal';
import { describePoints, type Found } from '../front/describe-points.js';
import { lowerBounds } from '../front/lower-bounds.js';
import { isWithin, splitZones, type Zone } from '../front/upper-bounds.js';
import { scaleOf } from '../front/scale.js';
import { OuterBounds } from './outer-bounds.js';
import { depthIn, Programs, type Aim } from './programs.js';
import { onSteps, stepsOf } from './steps.js';

/** A zone's bound is sharp once a known solution is this share of it deep. */
const SHARP = 0.8;

export interface SpreadOptions {
  readonly engine: LpEngine;
  /** The most points to list. Default: no limit. */
  readonly count?: number;
  /** It ends once the result's `relativeGap` is at most `gap` and its `gap` at most `eps`, for those that are given. */
  readonly gap?: number;
  readonly eps?: number;
}

/** A zone, with how far its bound has been sharpened. */
interface Gap extends Zone {
  /** The weights that support the relaxation where it is deepest in the zone. */
  normal?: Float64Array;
  summed?: true;
  /** The direction along which an integer program has measured it, and the one along which that found nothing. */
  searched?: Float64Array;
  settled?: Float64Array;
}

/**
 * What the listed points do not match is a union of zones. The zone with the largest bound on its gap is taken in turn:
 * its bound is sharpened by ever harder programs until a solution shows it to be nearly true, and an efficient point at
 * or below that solution is listed, which splits the zone.
 */
export class Spread implements Method {
  readonly honoursIntegers: boolean;

  private readonly form: NormalForm;
  private readonly run: Run;
  private readonly options: SpreadOptions;
  private readonly count: number;
  private readonly whole: NormalScalarizer;
  private readonly steps: Float64Array;
  private readonly bounds: OuterBounds;
  private readonly programs: Programs;
  private zones: Gap[];
  private listed: Found[] = [];
  /** Solutions that are known and not listed. */
  private spare: Found[] = [];
  /** For each objective so far, a solution that is best in it. */
  private readonly optima: Outcome[] = [];
  /** Each objective's range over the listed points. It is a new array only when it changes. */
  private range: Float64Array;

  constructor(form: NormalForm, run: Run, options: SpreadOptions) {
    form.keepsSolutions = true;
    this.form = form;
    this.run = run;
    this.options = options;
    this.count = options.count ?? Infinity;
    this.honoursIntegers = options.engine.solvesIntegers === true;
    this.whole = NormalScalarizer.during(run, form, { engine: options.engine });
    this.steps = stepsOf(form);
    this.bounds = new OuterBounds(this.steps);
    this.programs = new Programs(this.whole, this.bounds, this.steps);
    this.zones = [{ upper: this.steps.map(() => Infinity) }];
    this.range = form.unit;
  }

  async solve(): Promise<Findings> {
    const { programs } = this;
    const relaxation = await lowerBounds(this.whole, this.options.count === undefined ? 'all' : 'points');
    if ('status' in relaxation) return relaxation;
    relaxation.least.forEach((least, k, { length }) => this.bounds.addHalfSpace(axis(length, k), least));
    if (!(await this.findOptima())) return { status: 'infeasible' };
    await this.listFirstPoints();

    for (let next = this.widest(); next; next = this.widest()) {
      const { zone, aim } = next;
      const { upper } = zone;
      const deepest = this.deepestSpare(zone, aim);
      const depth = deepest ? depthIn(upper, deepest.outcome.y, aim.direction) : 0;
      if (deepest && (zone.searched === aim.direction || depth >= SHARP * this.bounds.gap(zone, aim.direction))) {
        if (this.listed.length >= this.count) break;
        const point = deepest.efficient ? deepest : await programs.efficientWithin(deepest.outcome.y, aim);
        this.spare = this.spare.filter((other) => other !== deepest);
        this.list(point);
      } else if (this.form.program.integer && !zone.normal) {
        zone.normal = await programs.relax(relaxation.scalarizer, upper, aim);
      } else if (zone.normal && !zone.summed) {
        this.spare.push(await programs.supported(zone.normal, aim));
        zone.summed = true;
      } else {
        const outcome = zone.searched === aim.direction ? undefined : await programs.deepest(upper, aim);
        if (outcome) this.spare.push({ outcome, efficient: false });
        zone[outcome ? 'searched' : 'settled'] = aim.direction;
      }
      if (this.run.due()) await this.run.pause();
    }

    if (this.steps.includes(0) || this.gap(this.range) > 0) return { status: 'approximate', ...this.describe() };
    this.listed = this.listed.map(({ outcome }) => ({ outcome, efficient: true }));
    const worst = (k: number): Outcome =>
      this.listed.map(({ outcome }) => outcome).reduce((a, b) => (b.y[k] > a.y[k] ? b : a));
    return {
      status: 'solved',
      ...this.describe(),
      nadir: Array.from(this.steps, (_, k) => this.userValue(worst(k), k)),
    };
  }

  /** It lists the spare solutions too, while there is room. */
  partial(): Omit<Findings, 'status'> {
    const { incumbent } = this.programs;
    if (incumbent) this.spare.push({ outcome: incumbent, efficient: false });
    for (const found of [...this.spare]) if (this.listed.length < this.count) this.list(found);
    return this.describe();
  }

  progress(): ReturnType<Method['progress']> {
    const gap = this.gap(this.form.unit);
    return { vertices: 0, points: this.listed.length, ...(gap < Infinity && { gap }) };
  }

  /** Each objective's optimum, with its ties broken by the sum of the others. False if there is no solution. */
  private async findOptima(): Promise<boolean> {
    const { optima, programs, form } = this;
    for (let k = 0; k < form.C.rows; k++) {
      const outcome = await programs.best(k);
      if (!outcome && k === 0) return false;
      if (!outcome) throw new NumericalError('an integer program lost a solution that another had found');
      optima.push(outcome);
      this.spare.push({ outcome, efficient: false });
    }
    programs.scale = scaleOf(form, optima);
    for (const [k, { y }] of optima.entries()) {
      // A cap at the very optimum leaves a search few solutions to find, so a sum that leans on the objective goes first.
      const leaning = await programs.supported(axis(y.length, k), { direction: form.unit, allowed: 0 });
      const caps = y.map((value, other) => (other === k ? value : Infinity));
      const isBest = leaning.outcome.y[k] <= y[k] + this.steps[k] / 2;
      this.spare[k] = isBest ? leaning : await programs.efficientWithin(caps);
      optima[k] = this.spare[k].outcome;
    }
    programs.scale = scaleOf(form, optima);
    return true;
  }

  /** The optima if there is room for them all, and otherwise the point that is nearest to the ideal. */
  private async listFirstPoints(): Promise<void> {
    const { optima, programs } = this;
    if (this.count >= optima.length) return [...this.spare].forEach((found) => this.list(found));
    const ideal = Float64Array.from(optima, ({ y }, k) => y[k]);
    const outcome = await programs.nearest(ideal, extentOf(optima).span);
    this.spare.unshift({ outcome, efficient: false });
    this.list(await programs.efficientWithin(outcome.y));
  }

  /** The zone with the largest bound, unless none has more than is allowed. */
  private widest(): { zone: Gap; aim: Aim } | undefined {
    const { gap, eps } = this.options;
    const aims: Aim[] = [];
    if (gap !== undefined || eps === undefined) aims.push({ direction: this.range, allowed: gap ?? 0 });
    if (eps !== undefined) aims.push({ direction: this.form.unit, allowed: eps });
    for (const aim of aims) {
      let widest: Gap | undefined;
      let most = aim.allowed;
      for (const zone of this.zones) {
        const bound = this.bounds.gap(zone, aim.direction);
        if (bound > most && zone.settled !== aim.direction) [widest, most] = [zone, bound];
      }
      if (widest) return { zone: widest, aim };
    }
    return undefined;
  }

  private deepestSpare({ upper }: Zone, { direction }: Aim): Found | undefined {
    const depthOf = ({ outcome }: Found): number => depthIn(upper, outcome.y, direction);
    const inside = this.spare.filter(({ outcome }) => this.programs.isInside(upper, outcome.y));
    return inside.length > 0 ? inside.reduce((a, b) => (depthOf(b) > depthOf(a) ? b : a)) : undefined;
  }

  /** Lists a point in place of those that it beats, unless one of them matches it. */
  private list(found: Found): void {
    const { steps } = this;
    const y = onSteps(found.outcome.y, steps);
    if (!this.zones.some(({ upper }) => this.programs.isInside(upper, y))) return;
    const isBeaten = ({ outcome }: Found): boolean => isWithin(y, onSteps(outcome.y, steps));
    this.listed = [...this.listed.filter((other) => !isBeaten(other)), found];
    this.spare = this.spare.filter((other) => !isBeaten(other));
    const { kept, children } = splitZones(this.zones, y, (upper): Gap => ({ upper }));
    this.zones = [...kept, ...children];

    // Where the listed points agree, the range is that of the optima, or a guess at the objective's size.
    const outcomes = this.listed.map(({ outcome }) => outcome);
    const { span } = extentOf([...outcomes, ...this.optima]);
    const range = extentOf(outcomes).range.map((length, k) => length || span[k]);
    if (range.some((length, k) => length !== this.range[k])) this.range = range;
  }

  private gap(direction: Float64Array): number {
    return this.zones.reduce((most, zone) => Math.max(most, this.bounds.gap(zone, direction)), 0);
  }

  private describe(): Omit<Findings, 'status'> {
    const { form, optima } = this;
    const gap = this.gap(form.unit);
    return {
      ...describePoints(form, this.listed),
      ...(optima.length === form.C.rows && { ideal: optima.map((outcome, k) => this.userValue(outcome, k)) }),
      ...(gap < Infinity && { gap, relativeGap: this.gap(this.range) }),
    };
  }

  private userValue(outcome: Outcome, k: number): number {
    return this.form.userPoint(outcome).y[k];
  }
}
