import { dot, maxAbs, sumAbs } from '@molp/core-linalg';
import { NumericalError, type Front, type Outcome } from '@molp/core-model';
import { classifyCuts, DoubleDescription, minimizeAtBoundary, type Anchor } from '@molp/core-polyhedra';
import { withCentralWeights } from './front.js';
import type { Approximation, Gaps, Setting } from './setting.js';

/** Each round takes on the facets whose margin is within this factor of the worst. */
const ROUND_DEPTH = 8;

/**
 * The dual variant. It cuts down the cone of inequalities that hold for the vertices and directions found so far,
 * which is the dual image; its rays are the facets of their hull. A weighted-sum LP either confirms a facet or finds a
 * vertex beyond it, and that vertex is the next cut.
 *
 * A ray's margin bounds how far feasible points break its inequality. New rays inherit such a bound from their
 * parents, so a gap is known at all times, and a facet that is already close enough needs no LP.
 */
export class InnerHull implements Approximation {
  private readonly setting: Setting;
  private readonly cone: DoubleDescription;
  /** The cuts are the directions, then these. */
  private readonly vertices: Anchor<Outcome>[] = [];
  private readonly seeds: readonly Anchor<Outcome>[];
  private readonly facet: Float64Array;
  /** The facet whose LP is being solved. Progress is reported meanwhile, so it has a buffer of its own. */
  private readonly probed: Float64Array;
  private readonly weights: Float64Array;
  private readonly position: Float64Array;
  /** Whether the lines of the cone are known to be equations of the image. */
  private linesSettled = false;

  /** `seeds` are vertices known beforehand, besides the anchors. */
  constructor(setting: Setting, seeds: readonly Anchor<Outcome>[] = []) {
    const { recession, frame, tolerance } = setting;
    const q = frame.unit.length;
    this.setting = setting;
    this.seeds = seeds;
    this.cone = new DoubleDescription(q + 1, tolerance);
    this.facet = new Float64Array(q + 1);
    this.probed = new Float64Array(q + 1);
    this.position = new Float64Array(q + 1);
    this.weights = new Float64Array(q);
    for (const { y } of recession.directions) {
      if (!this.cone.cut(frame.direction(y)))
        throw new NumericalError('two directions of the image are too close to tell apart');
    }
    this.add(recession.anchors[0]);
    this.takeMarginsFromAnchors();
  }

  get vertexCount(): number {
    return this.vertices.length;
  }

  async refine(): Promise<void> {
    const { cone } = this;
    const { run, recession, coarseFirst } = this.setting;
    for (const vertex of [...recession.anchors, ...this.seeds]) {
      if (run.due()) await run.pause();
      this.add(vertex);
    }
    await this.settleLines();

    // The newest facet comes first, because its optimum is a few pivots from the last. A run that may end early goes
    // in rounds, coarse before fine: that takes more pivots, but its answer is even at all times.
    for (let open = this.openFacets(); open.length > 0; open = this.openFacets()) {
      const level = coarseFirst ? open.reduce((worst, ray) => Math.max(worst, cone.margin(ray)), 0) / ROUND_DEPTH : 0;
      for (let ray = open.pop(); ray !== undefined; ray = open.pop()) {
        if (!cone.has(ray) || cone.margin(ray) < level || !this.isOpen(ray)) continue;
        if (await this.probe(ray)) for (const created of cone.created) open.push(created);
      }
    }
  }

  gaps(): Gaps {
    const { cone, facet } = this;
    if (cone.lines.length > 0 && !this.linesSettled) return {};
    return this.setting.accuracy.measure((present) => {
      for (const ray of cone.rays()) present(cone.read(ray, facet), cone.margin(ray));
    });
  }

  front(): Front {
    const { cone } = this;
    const { frame, recession } = this.setting;
    const { directions } = recession;
    const extreme = classifyCuts(cone).facets.filter((cut) => cut >= directions.length);
    const vertices = extreme.map((cut) => this.vertices[cut - directions.length]);
    const vertexOfCut = new Int32Array(cone.cutCount).fill(-1);
    extreme.forEach((cut, v) => (vertexOfCut[cut] = v));

    const facets: NonNullable<Front['facets']>[number][] = [];
    const addFacet = (halfspace: Float64Array, margin: number, cuts: readonly number[]): void => {
      const on = { vertices: [] as number[], directions: [] as number[] };
      for (const cut of cuts) {
        if (cut < directions.length) on.directions.push(cut);
        else if (vertexOfCut[cut] >= 0) on.vertices.push(vertexOfCut[cut]);
      }
      if (on.vertices.length === 0 || margin === Infinity) return;
      const weights = frame.weights(halfspace);
      facets.push({ weights, least: dot(weights, vertices[on.vertices[0]].outcome.y) - margin, ...on });
    };
    for (const ray of cone.rays()) addFacet(cone.read(ray, this.facet), cone.margin(ray), cone.incidence(ray));
    const everyCut = Array.from({ length: cone.cutCount }, (_, cut) => cut);
    for (const halfspace of this.linesSettled ? this.halvesOfLines() : []) addFacet(halfspace, 0, everyCut);

    const front = { vertices, directions, facets };
    return this.gaps().gap === 0 ? withCentralWeights(front, frame) : front;
  }

  isConsistent(): boolean {
    return this.cone.isSound();
  }

  private openFacets(): number[] {
    return this.cone.rays().filter((ray) => this.isOpen(ray));
  }

  private isOpen(ray: number): boolean {
    return !this.setting.accuracy.accepts(this.cone.read(ray, this.facet), this.cone.margin(ray));
  }

  /** The one ray that lies on no vertex is the inequality 1 >= 0. */
  private isTrivial(ray: number): boolean {
    return (this.cone.incidence(ray).at(-1) ?? -1) < this.setting.recession.directions.length;
  }

  /** Solves the LP of a facet. Returns true if that found a vertex and cut the facet off. */
  private async probe(ray: number): Promise<boolean> {
    const { cone } = this;
    const facet = cone.read(ray, this.probed);
    cone.setMargin(ray, this.isTrivial(ray) ? 0 : await this.violation(facet));
    if (!this.isOpen(ray)) return false;
    if (this.add(await this.optimalVertex(), ray)) return true;
    cone.setMargin(ray, 0);
    return false;
  }

  /** By how much the image breaks an inequality: the weighted-sum LP P1(w). */
  private async violation(halfspace: Float64Array): Promise<number> {
    const { weightedSum, frame, recession } = this.setting;
    const status = await minimizeAtBoundary(weightedSum, frame.weights(halfspace, this.weights), recession.interior);
    if (status !== 'optimal') throw new NumericalError(`a weighted sum that has a minimum came out ${status}`);
    return this.marginAt(halfspace, weightedSum.y);
  }

  private marginAt(halfspace: Float64Array, optimum: Float64Array): number {
    const position = this.setting.frame.point(optimum, this.position);
    const violation = -dot(halfspace, position);
    return violation > this.setting.tolerance * maxAbs(position) ? violation : 0;
  }

  /** A vertex among the optima of the last LP: generic weights choose a single point of their face. */
  private async optimalVertex(): Promise<Anchor<Outcome>> {
    const { weightedSum, recession } = this.setting;
    const status = await weightedSum.breakTies(recession.interior);
    if (status !== 'optimal') throw new NumericalError(`a tie between optima came out ${status}`);
    return { outcome: weightedSum.outcome(), weights: this.weights.slice() };
  }

  private add(vertex: Anchor<Outcome>, beyond?: number): boolean {
    const position = this.setting.frame.point(vertex.outcome.y, this.position);
    if (!this.cone.cut(position, beyond)) return false;
    this.setting.accuracy.include(position);
    this.vertices.push(vertex);
    return true;
  }

  /** The facets of the first hull, one vertex plus the directions, have the normals that the anchors were found with. */
  private takeMarginsFromAnchors(): void {
    const { cone } = this;
    const { frame, recession, tolerance } = this.setting;
    const q = frame.unit.length;
    const normals = recession.anchors.map(({ weights }) => weights.map((weight, k) => weight * frame.unit[k]));
    for (const ray of cone.rays()) {
      const facet = cone.read(ray, this.facet);
      const length = sumAbs(facet.subarray(0, q));
      const twin = normals.findIndex((normal) => {
        const factor = length / sumAbs(normal);
        return normal.every((entry, k) => Math.abs(entry * factor - facet[k]) <= 0.01 * tolerance * length);
      });
      if (this.isTrivial(ray)) cone.setMargin(ray, 0);
      else if (twin >= 0) cone.setMargin(ray, this.marginAt(facet, recession.anchors[twin].outcome.y));
    }
  }

  /** While the hull is flat, which takes an ordering cone without interior, looks for a vertex on either side of it. */
  private async settleLines(): Promise<void> {
    for (const halfspace of this.halvesOfLines()) {
      if ((await this.violation(halfspace)) > 0 && this.add(await this.optimalVertex())) return this.settleLines();
    }
    this.linesSettled = true;
  }

  private halvesOfLines(): Float64Array[] {
    return this.cone.lines.flatMap((line) => [1, -1].map((side) => line.map((entry) => (side * entry) / sumAbs(line))));
  }
}
