// The exact front of a mixed-integer model with two objectives, as the lower envelope of its slices.
import { dot } from '@molp/core-linalg';
import {
  Audit,
  InputError,
  NumericalError,
  type Findings,
  type LpEngine,
  type Method,
  type NormalForm,
  type Outcome,
  type Run,
} from '@molp/core-model';
import { axis, expectOptimal, extentOf, NormalScalarizer, type ScalarLp } from '@molp/scalarization/internal';
import { lowerBounds } from '../front/lower-bounds.js';
import { describeEnvelope, verticesOf } from './describe-envelope.js';
import { EMPTY, heightAt, isSloped, jumps, merged, type Envelope, type Piece } from './envelope.js';
import { capsOf, Floors, highestSum, type Floor } from './floors.js';
import { marginsOf, scaleOf, shareOf, TIE, type Scale } from '../front/scale.js';
import { normalOf, Slicer, type Slice } from './slice.js';
import { unknownValues } from './unknown-values.js';

/** The tolerances are set afresh when those of the front so far differ from them by this factor. */
const RESCALE = 16;

/** What a search can start again from, in the normal form. */
export interface SliceState {
  /** A solution of each slice. */
  readonly solutions: readonly Outcome[];
  /** The verified regions and the lower bounds. */
  readonly floors: readonly Floor[];
}

export interface SliceOptions {
  readonly engine: LpEngine;
  /** The state of an earlier search on the same problem. */
  readonly resume?: SliceState;
  /** Called after each integer program. */
  readonly onStep?: () => void | Promise<void>;
}

/**
 * Keeps the envelope of the slices found, and asks of one piece after another whether any solution lies below it. One
 * that does belongs to a new slice, which lowers the envelope. When no piece is left to ask about, that is the front.
 */
export class SliceSearch implements Method {
  readonly honoursIntegers: boolean;

  private readonly form: NormalForm;
  private readonly run: Run;
  private readonly options: SliceOptions;
  private readonly whole: NormalScalarizer;
  private readonly slices = new Map<string, Slice>();
  private envelope = EMPTY;
  private scale: Scale = { span: Float64Array.of(1, 1), noise: new Float64Array(2) };
  private tolerance = shareOf(this.scale, TIE);
  private floors = new Floors([], this.tolerance, marginsOf(this.scale)[0]);
  /** The state to resume from, until all of it has been taken in. */
  private resuming: SliceState | undefined;
  /** For a stopped run: the latest integer program, and the latest solution of one. */
  private latest: { lp?: ScalarLp; solution?: Outcome } = {};

  constructor(form: NormalForm, run: Run, options: SliceOptions) {
    if (form.C.rows !== 2) throw new InputError('objectives', 'a front of segments needs exactly two objectives');
    form.keepsSolutions = true;
    this.form = form;
    this.run = run;
    this.options = options;
    this.resuming = options.resume;
    this.honoursIntegers = options.engine.solvesIntegers === true;
    this.whole = NormalScalarizer.during(run, form, { engine: options.engine });
  }

  async solve(): Promise<Findings> {
    const relaxation = await lowerBounds(this.whole, 'all');
    if ('status' in relaxation) return relaxation;
    relaxation.least.forEach((least, k) => this.addLeast(k, least));
    const slicer = new Slicer(this.whole, new Audit(this.form));
    await this.resume(slicer);

    for (const k of [0, 1]) {
      const beyond = this.envelope[k === 0 ? 0 : this.envelope.length - 1];
      if (this.floors.verify(beyond)) continue;
      const best = await this.bestIn(k);
      if (!best) return { status: 'infeasible' };
      await this.addSlice(slicer, slicer.wholeValues(best));
      await this.options.onStep?.();
    }
    for (let piece = this.widest(); piece; piece = this.widest()) {
      const below = await this.newSliceBelow(piece, slicer);
      if (below) await this.addSlice(slicer, below);
      await this.options.onStep?.();
      if (this.run.due()) await this.run.pause();
    }
    if (this.envelope === EMPTY) throw new NumericalError('no solution meets the rows with exactly whole values');
    const front = describeEnvelope(this.form, this.envelope, this.tolerance, () => true);
    return { status: 'solved', ...front, gap: 0, relativeGap: 0 };
  }

  partial(): Omit<Findings, 'status'> {
    const { form, floors, tolerance, latest } = this;
    let { envelope } = this;
    for (const solution of [latest.solution, latest.lp?.incumbent()])
      if (solution) envelope = merged(envelope, [solution], tolerance);
    const front = describeEnvelope(form, envelope, tolerance, (piece) => floors.verify(piece));
    const gap = floors.gap(envelope, form.unit);
    if (gap === Infinity) return front;
    return { ...front, gap, relativeGap: floors.gap(envelope, extentOf(endsOf(envelope)).span) };
  }

  progress(): ReturnType<Method['progress']> {
    return { vertices: 0, points: this.envelope.length - 1 };
  }

  state(): SliceState {
    const solutions = [...this.slices.values()].flatMap((slice) => slice.slice(0, 1));
    return this.resuming ?? { solutions, floors: [...this.floors.all] };
  }

  /** The slices come in their first order, and so lead to the same envelope and the same tolerances. */
  private async resume(slicer: Slicer): Promise<void> {
    const { solutions = [], floors = [] } = this.resuming ?? {};
    for (const solution of solutions) await this.addSlice(slicer, slicer.wholeValues(solution));
    for (const floor of floors) this.floors.all.push(floor);
    this.resuming = undefined;
  }

  private async bestIn(k: number): Promise<Outcome | undefined> {
    const lp = (this.latest.lp = this.whole.weightedSum);
    const status = await lp.minimize(axis(2, k));
    if (status === 'infeasible' && this.slices.size === 0) return undefined;
    expectOptimal(status, 'an end of the front');
    this.addLeast(k, lp.bound() ?? lp.y[k]);
    return (this.latest.solution = lp.outcome());
  }

  private addLeast(k: number, least: number): void {
    if (least > -Infinity)
      this.floors.all.push({ caps: Float64Array.of(Infinity, Infinity), weights: axis(2, k), least });
  }

  /** The piece that a solution could be furthest below, unless all are verified. */
  private widest(): Piece | undefined {
    const { floors } = this;
    const widest = this.envelope.reduce((a, b) => (floors.depth(b) > floors.depth(a) ? b : a));
    return floors.verify(widest) || this.envelope === EMPTY ? undefined : widest;
  }

  /** The whole values of a new slice that reaches below a piece. If there is none, the piece is then verified. */
  private async newSliceBelow(piece: Piece, slicer: Slicer): Promise<number[] | undefined> {
    const [caps, weights] = [capsOf(piece), this.weightsFor(piece)];
    const level = highestSum(piece, weights);
    const lp = (this.latest.lp = this.whole.withObjectives(this.scale));
    const ask = async (margin: Float64Array): Promise<number[] | undefined> => {
      lp.caps.set(caps.map((cap, k) => cap - margin[k]));
      lp.limitSearch({ cutoff: level - dot(weights, margin) });
      const status = await lp.probe(weights);
      if (status === 'infeasible') return undefined;
      expectOptimal(status, 'the space below the front');
      if (dot(weights, lp.y) > level - dot(weights, margin) / 2) return undefined;
      return slicer.wholeValues((this.latest.solution = lp.outcome()));
    };
    const isKnown = (values: readonly number[]): boolean => this.slices.has(values.join());

    const margins = marginsOf(this.scale);
    // A cap that a known slice misses by about an LP's tolerance can leave the engine unable to say whether it is met.
    let first = 0;
    let values = await ask(margins[first]).catch((error: unknown) => {
      if (!(error instanceof NumericalError)) throw error;
      return ask(margins[++first]);
    });
    if (values && !isKnown(values)) {
      const least = lp.bound() ?? dot(weights, lp.y);
      if (least > -Infinity) this.floors.all.push({ caps, weights, least });
    }
    // No known slice is below the envelope, so only the engine's tolerances let one through.
    for (const margin of margins.slice(first + 1)) if (values && isKnown(values)) values = await ask(margin);
    if (values && isKnown(values)) {
      const search = { model: lp.model, columns: slicer.columns, ask: () => ask(margins[first]), isKnown };
      values = await unknownValues(search, this.form.program);
    }
    if (!values) this.floors.all.push({ caps, weights, least: level });
    return values;
  }

  /** A segment's normal; in a corner, the normal of the chord across it; beyond an end, that end's objective. */
  private weightsFor(piece: Piece): Float64Array {
    const { edge, left, right } = piece;
    if (!edge || right === Infinity) return axis(2, edge ? 1 : 0);
    const next = this.envelope[this.envelope.indexOf(piece) + 1];
    const { span } = this.scale;
    let weights: Float64Array = Float64Array.of(span[1], span[0]);
    if (isSloped(edge))
      weights = normalOf(Float64Array.of(edge.left, edge.from.y[1]), Float64Array.of(edge.right, edge.to.y[1]));
    else if (jumps(piece, next, this.tolerance))
      weights = normalOf(Float64Array.of(left, edge.from.y[1]), Float64Array.of(right, heightAt(next.edge, right)));
    const size = dot(weights, span);
    return weights.map((weight) => weight / size);
  }

  private async addSlice(slicer: Slicer, values: readonly number[]): Promise<void> {
    if (!this.slices.has(values.join())) {
      const slice = await slicer.slice(values);
      const isFirst = this.envelope === EMPTY;
      this.slices.set(values.join(), slice);
      this.envelope = merged(this.envelope, slice, this.tolerance);
      if (slice.length > 0) this.rescale(scaleOf(this.form, isFirst ? slice : verticesOf(this.envelope)), isFirst);
    }
    this.latest = {};
  }

  /** Takes on a scale that differs much from the present one. What was verified more coarsely is asked again. */
  private rescale(scale: Scale, isFirst: boolean): void {
    const tolerance = shareOf(scale, TIE);
    const isFiner = tolerance.some((size, k) => RESCALE * size < this.tolerance[k]);
    const isCoarser = tolerance.some((size, k) => size > RESCALE * this.tolerance[k]);
    if (!isFirst && !isFiner && !isCoarser) return;
    const holds = ({ caps }: Floor): boolean => !isFiner || caps.every((cap) => cap === Infinity);
    this.scale = scale;
    this.tolerance = tolerance;
    this.floors = new Floors(this.floors.all.filter(holds), tolerance, marginsOf(scale)[0]);
    this.envelope = EMPTY;
    for (const slice of this.slices.values()) this.envelope = merged(this.envelope, slice, tolerance);
  }
}

/** The first and the last point of an envelope that has any. */
function endsOf(envelope: Envelope): Outcome[] {
  const vertices = verticesOf(envelope);
  return [vertices[0], vertices[vertices.length - 1]];
}
