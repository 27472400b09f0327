import { dot, maxAbs, smallVector, sumAbs } from '@molp/core-linalg';
import { NumericalError, type Front, type Outcome } from '@molp/core-model';
import { classifyCuts, DoubleDescription, PointIndex, type Anchor } from '@molp/core-polyhedra';
import type { Knowledge } from './checkpoint.js';
import type { Gaps } from '../front/accuracy.js';
import { distinct, lengthInFrame, withCentralWeights } from '../front/front.js';
import type { Approximation, Setting } from '../setting.js';
import type { Found, Optimum } from './facet-lp.js';
import { WaitingVertices } from './waiting-vertices.js';

/** Two normals within this share of the tolerance are one. */
const SAME_NORMAL = 0.05;
/** How many facets the stack keeps when none of them serves. */
const RECENT_FACETS = 1000;
/** A hull of more facets than this takes in nothing more once the run is stopped, since a cut may take long. */
const QUICK_FACETS = 20_000;
const NONE: readonly number[] = [];

/** Under some weights, no solution is more than `slack` below `y`. */
type Bound = Pick<Found, 'y' | 'slack'>;

/** A facet that is to be tested. */
export interface Facet {
  /** Its ray of the cone. That number is used again once the facet has gone; `serial` is not. */
  readonly ray: number;
  readonly serial: number;
  /** Its normal. An optimum for these weights that is beyond the facet has a weighted sum below `threshold`. */
  readonly weights: Float64Array;
  readonly threshold: number;
  /** Who is to solve its LP, and the optimum if that has been done. */
  readonly lane: number;
  optimum: Optimum | undefined;
}

/**
 * The hull of the vertices and directions found so far, which lies inside the image. It is kept as the cone of the
 * inequalities that hold for them, which is the dual image: a facet is a ray of that cone, and a vertex is a cut.
 *
 * A ray's margin bounds how far feasible points break its inequality. New rays inherit such a bound from their
 * parents, so a gap is known at all times, and a facet that is already close enough needs no LP.
 */
export class InnerApproximation implements Approximation {
  readonly cone: DoubleDescription;
  readonly waiting = new WaitingVertices();
  /** Is set once no facet is open. */
  complete = false;

  private readonly setting: Setting;
  /** The cuts are the directions, then these. */
  private readonly vertices: Anchor<Outcome>[] = [];
  /** What an earlier run left, until it is all taken in. */
  private inherited: Knowledge | undefined;
  /** Its vertices and the anchors that are not yet in the hull, the next one last. */
  private readonly queue: Anchor<Outcome>[];
  /** Every vertex that has waited, and by its number there the last record of it. */
  private readonly postponed: PointIndex;
  private readonly records: Anchor<Outcome>[] = [];
  private readonly coordinates: Float64Array;
  private readonly position: Float64Array;
  /** Whether the lines of the cone are known to be equations of the image. */
  private linesSettled = false;
  /** Stays set if a cut is stopped half way, after which there can be no other. */
  private cutting = false;

  constructor(setting: Setting, inherited?: Knowledge) {
    const { recession, frame, tolerance } = setting;
    const q = frame.unit.length;
    this.setting = setting;
    this.inherited = inherited;
    this.cone = new DoubleDescription(q + 1, tolerance);
    this.postponed = new PointIndex(frame, tolerance);
    this.coordinates = new Float64Array(q + 1);
    this.position = new Float64Array(q + 1);
    for (const { y } of recession.directions) {
      if (!this.cone.cut(frame.direction(y)))
        throw new NumericalError('two directions of the image are too close to tell apart');
    }
    this.queue = [...(inherited?.vertices ?? []), ...recession.anchors].reverse();
    // The facets of the first hull, one vertex plus the directions, have the normals that the anchors were found with.
    this.cut(this.queue.pop() as Anchor<Outcome>);
    this.learnAll(recession.anchors);
  }

  get vertexCount(): number {
    return this.vertices.length + this.waiting.vertices.length;
  }

  /** How many vertices have been added. */
  get inserted(): number {
    return this.vertices.length;
  }

  /** Spans the first hull: of the anchors, and what an earlier run left. False if it left off, for now, at `isOver`. */
  async takeInKnown(isOver: () => boolean): Promise<boolean> {
    const { cone, setting, queue } = this;
    // These vertices were mostly found from the newest facet that was open, so a stack of the newest leads to one that
    // each is beyond. Searching all facets for each would take quadratic time.
    const recent = [...cone.created];
    for (; queue.length > 0; queue.pop()) {
      if (isOver()) return false;
      if (setting.run.due()) await setting.run.pause();
      const vertex = queue[queue.length - 1];
      const position = setting.frame.point(vertex.outcome.y, this.position);
      const limit = -setting.tolerance * maxAbs(position);
      let at = recent.length - 1;
      while (at >= 0 && !(cone.has(recent[at]) && cone.times(recent[at], position) < limit)) at--;
      const beyond = at >= 0 ? recent.splice(at)[0] : undefined;
      if (at < 0) recent.splice(0, recent.length - RECENT_FACETS);
      if (await this.cutInSteps(vertex, beyond)) for (const ray of cone.created) recent.push(ray);
    }
    if (!this.linesSettled) await this.settleLines();
    this.learnInherited();
    return true;
  }

  /** After a stop: adds what is known or waits, and these solutions. If that might take long, they all wait. */
  takeInAtOnce(solutions: readonly Anchor<Outcome>[]): void {
    const { cone, queue, waiting } = this;
    const held = new Set([...this.vertices, ...waiting.vertices, ...queue].map(({ outcome }) => outcome));
    const isQuick = (): boolean => !this.cutting && cone.rayCount <= QUICK_FACETS;
    while (queue.length > 0 && isQuick()) this.cut(queue.pop() as Anchor<Outcome>);
    if (queue.length === 0) this.learnInherited();
    for (const vertex of [...queue, ...solutions.filter(({ outcome }) => !held.has(outcome))]) this.postpone(vertex);
    for (const vertex of waiting.vertices.slice()) {
      if (!isQuick()) break;
      this.cut(vertex);
      waiting.remove(vertex);
    }
  }

  /** Lowers the margin of each facet that has the weights of one of these bounds, if that proves more. */
  tighten(bounds: readonly Anchor<Bound>[]): void {
    this.learnAll(bounds, true);
  }

  /** Those of the vertices that were added which later ones have not left inside the hull. */
  extremeVertices(): Anchor<Outcome>[] {
    const first = this.setting.recession.directions.length;
    return classifyCuts(this.cone).facets.flatMap((cut) => (cut < first ? [] : this.vertices[cut - first]));
  }

  /** Whether a ray still needs an LP, if it had this margin. */
  isOpen(ray: number, margin = this.cone.margin(ray)): boolean {
    const { accuracy } = this.setting;
    return margin > 0 && (accuracy.exact || margin > accuracy.allowance(this.cone.read(ray, this.coordinates)));
  }

  /** The facet of a ray; nothing for the one ray that is none. */
  facet(ray: number, lane: number): Facet | undefined {
    const { frame, accuracy, tolerance } = this.setting;
    const facet = this.cone.read(ray, this.coordinates);
    const q = frame.unit.length;
    // The ray that lies on no vertex is the inequality 1 >= 0.
    if (facet[q] > 0.999 && this.vertexOn(ray) < 0) return void this.cone.setMargin(ray, 0);
    const weights = frame.weights(facet, smallVector(q));
    const threshold = dot(weights, frame.origin) - facet[q] - 0.9 * Math.max(tolerance, accuracy.allowance(facet));
    return { ray, serial: this.cone.serialOf(ray), weights, threshold, lane, optimum: undefined };
  }

  /** While a worker has a facet, a cut may remove it. */
  has({ ray, serial }: Facet): boolean {
    return this.cone.serialOf(ray) === serial;
  }

  /** Whether the optimum for a facet's weights is a vertex beyond it, by more than the accuracy allows. */
  isBeyond(optimum: Optimum, facet: Facet): optimum is Outcome {
    if (!optimum.magnitude) return false;
    return !this.has(facet) || this.isOpen(facet.ray, this.distance(facet.ray, optimum));
  }

  /** Closes a facet whose optimum is not beyond it. */
  confirm(facet: Facet, optimum: Optimum): void {
    const { cone } = this;
    const { ray } = facet;
    if (!this.has(facet)) return;
    cone.setMargin(ray, this.distance(ray, optimum));
    // The threshold and the distance are rounded apart, and the threshold has decided.
    if (this.isOpen(ray)) cone.setMargin(ray, this.setting.accuracy.allowance(cone.read(ray, this.coordinates)));
  }

  /** Takes note of how far a facet's optimum is beyond it. The facets that replace it inherit that bound. */
  setDistance(facet: Facet, optimum: Optimum): void {
    if (this.has(facet)) this.cone.setMargin(facet.ray, this.distance(facet.ray, optimum));
  }

  /** Adds a vertex. False if it is not beyond the given facet, which is then closed, or without that beyond any. */
  cut(vertex: Anchor<Outcome>, facet?: Facet): boolean {
    const position = this.setting.frame.point(vertex.outcome.y, this.position);
    const ray = facet && this.has(facet) ? facet.ray : undefined;
    if (this.cone.cut(position, ray)) return this.admit(vertex, position);
    if (ray !== undefined) this.cone.setMargin(ray, 0);
    return false;
  }

  /** A cut that may take long, and so heeds the run's limits. `beyond` is a ray that it removes, if one is known. */
  async cutInSteps(vertex: Anchor<Outcome>, beyond?: number): Promise<boolean> {
    const position = this.setting.frame.point(vertex.outcome.y);
    this.cutting = true;
    const removes = await this.cone.cutInSteps(position, this.setting.pace, beyond);
    this.cutting = false;
    return removes && this.admit(vertex, position);
  }

  postpone(vertex: Anchor<Outcome>): void {
    const { y } = vertex.outcome;
    const number = this.postponed.add(y);
    if (this.waiting.vertices.includes(this.records[number])) return;
    this.waiting.add((this.records[number] = vertex), this.setting.frame.point(y));
  }

  knowledge(): Knowledge {
    if (this.inherited) return this.inherited;
    const { cone } = this;
    const facets = cone.rays().flatMap((ray) => {
      const vertex = cone.margin(ray) === 0 ? this.vertexOn(ray) : -1;
      return vertex < 0 ? [] : { vertex, weights: this.setting.frame.weights(cone.read(ray, this.coordinates)) };
    });
    return { vertices: [...this.vertices, ...this.waiting.vertices], facets };
  }

  gaps(): Gaps {
    const { cone, coordinates } = this;
    if (this.complete && this.setting.accuracy.exact) return { gap: 0, relativeGap: 0 };
    if (cone.lines.length > 0 && !this.linesSettled) return {};
    return this.setting.accuracy.measure((present) => {
      for (const ray of cone.rays()) if (cone.margin(ray) > 0) present(cone.read(ray, coordinates), cone.margin(ray));
    });
  }

  front(): Front {
    const { cone } = this;
    const { frame, recession, tolerance } = this.setting;
    const { directions } = recession;
    // A run that was stopped must answer quickly, and most of its hull's facets say nothing: it gives the proved ones.
    const everyCut = (): number[] => Array.from({ length: cone.cutCount }, (_, cut) => cut);
    const vertices: Anchor<Outcome>[] = [];
    const vertexOfCut = new Int32Array(cone.cutCount).fill(-1);
    (this.complete || this.setting.integer ? classifyCuts(cone).facets : everyCut()).forEach((cut) => {
      if (cut >= directions.length) vertexOfCut[cut] = vertices.push(this.vertices[cut - directions.length]) - 1;
    });

    const facets: NonNullable<Front['facets']>[number][] = [];
    const { unit } = frame;
    const blank = Array.from(unit, () => NaN);
    const addFacet = (halfspace: Float64Array, margin: number, cuts: readonly number[]): void => {
      const onVertices = cuts.slice();
      let onDirections = NONE;
      let count = 0;
      for (let i = 0; i < cuts.length; i++) {
        const vertex = vertexOfCut[cuts[i]];
        if (vertex >= 0) onVertices[count++] = vertex;
        else if (cuts[i] < directions.length) onDirections = cuts.slice(0, i + 1);
      }
      if (count === 0) return;
      if (count < cuts.length) onVertices.length = count;
      const weights = blank.slice();
      for (let k = 0; k < weights.length; k++) weights[k] = halfspace[k] / unit[k];
      const least = dot(weights, vertices[onVertices[0]].outcome.y) - margin;
      facets.push({ weights, least, vertices: onVertices, directions: onDirections });
    };
    cone.rays().forEach((ray) => {
      const margin = cone.margin(ray);
      if (this.complete || margin === 0) addFacet(cone.read(ray, this.coordinates), margin, cone.incidence(ray));
    });
    for (const halfspace of this.linesSettled ? this.halvesOfLines() : []) addFacet(halfspace, 0, everyCut());

    const others = [...this.waiting.vertices, ...(this.inherited?.vertices ?? [])];
    const front = { vertices, directions, facets };
    if (others.length > 0)
      return { ...front, vertices: [...vertices, ...distinct(others, frame, tolerance, vertices)] };
    return this.gaps().gap === 0 ? withCentralWeights(front, frame) : front;
  }

  isConsistent(): boolean {
    return this.cone.isSound();
  }

  private admit(vertex: Anchor<Outcome>, position: Float64Array): true {
    this.setting.accuracy.include(position);
    this.vertices.push(vertex);
    this.setting.announce?.(vertex);
    return true;
  }

  /** How far a solution can be beyond a facet, given a bound for its weights; 0 within the tolerance. */
  private distance(ray: number, { y, slack = 0 }: Bound): number {
    const position = this.setting.frame.point(y, this.position);
    const violation = slack - this.cone.times(ray, position);
    return violation > this.setting.tolerance * maxAbs(position) ? violation : 0;
  }

  /** The index of a vertex on a facet, or -1. */
  private vertexOn(ray: number): number {
    return (this.cone.incidence(ray).at(-1) ?? -1) - this.setting.recession.directions.length;
  }

  private learnInherited(): void {
    const { vertices = [], facets = [] } = this.inherited ?? {};
    this.learnAll(facets.map(({ vertex, weights }) => ({ outcome: { y: vertices[vertex].outcome.y }, weights })));
    this.inherited = undefined;
  }

  /** Sets the margin of each facet whose weights are among some with a known bound. */
  private learnAll(optima: readonly Anchor<Bound>[], onlyLower = false): void {
    if (optima.length === 0) return;
    const { cone } = this;
    const { unit } = this.setting.frame;
    const normals = new PointIndex(
      { origin: unit.map(() => 0), unit: unit.map(() => 1) },
      SAME_NORMAL * this.setting.tolerance,
    );
    const numberOf = (normal: Float64Array): number => {
      const length = sumAbs(normal) || 1;
      return normals.add(normal.map((entry) => entry / length));
    };
    const optimumOf: (Anchor<Bound> | undefined)[] = [];
    for (const optimum of optima) optimumOf[numberOf(optimum.weights.map((weight, k) => weight * unit[k]))] = optimum;
    for (const ray of cone.rays()) {
      const normal = cone.read(ray).subarray(0, unit.length);
      const optimum = optimumOf[numberOf(normal)];
      if (optimum) {
        const { y, slack } = optimum.outcome;
        const scaled = slack && (slack * sumAbs(normal)) / lengthInFrame(optimum.weights, unit);
        const margin = this.distance(ray, { y, slack: scaled });
        if (!onlyLower || margin < cone.margin(ray)) cone.setMargin(ray, margin);
      } else if (this.vertexOn(ray) < 0) cone.setMargin(ray, 0);
    }
  }

  /** While the hull is flat, which takes an ordering cone without interior, looks for a vertex on either side of it. */
  private async settleLines(): Promise<void> {
    const { frame, facetLp } = this.setting;
    for (const halfspace of this.halvesOfLines()) {
      const weights = frame.weights(halfspace);
      if (this.cut({ outcome: await facetLp.vertex(weights), weights })) return this.settleLines();
    }
    this.linesSettled = true;
  }

  private halvesOfLines(): Float64Array[] {
    return this.cone.lines.flatMap((line) => [1, -1].map((side) => line.map((entry) => (side * entry) / sumAbs(line))));
  }
}
