import { dot, maxAbs } from '@molp/core-linalg';
import { CloseCalls } from './close-calls.js';
import { CANCELLED } from './constants.js';
import { EdgeGraph } from './graph/edge-graph.js';
import { searchInSteps, type Pace } from './paced-search.js';
import { PairSearch } from './pairs/pair-search.js';
import { RayStore, type Cut, type Cutter, type Rays } from './ray-store.js';
import { SimdGraph } from './graph/simd-graph.js';

/** A cone with this many rays moves to WebAssembly. */
const SOME_RAYS = 60;
/** With this many, and from this dimension on, it gives up its edges for the pair search. */
const MANY_RAYS = 200;
const SEARCH_DIMENSION = 15;
/** From this many cuts on there are `CloseCalls`, which are calibrated on a sample of rays at each power of two. */
const MANY_CUTS = 32;
const SAMPLED_RAYS = 250;
/** They are the products between these multiples of the tolerance; until calibrated, only those above it. */
const SURELY_ON = 1e-3;
const SURELY_OFF = 1e4;

/**
 * A polyhedral cone, kept both as the intersection of its cuts `normal · r >= 0` and as the sum of its lines and
 * extreme rays, with the incidences between the two. It starts as the whole space.
 *
 * Rays are known by number, and the number of a removed ray is used again.
 */
export class DoubleDescription {
  readonly dimension: number;
  /**
   * A ray is on a cut if their product is within this, the normal's largest entry and the ray's 1-norm being 1. In a
   * cone of many cuts, a product near it is judged by the rounding that it can hold.
   */
  readonly tolerance: number;
  /** How many cuts were made; they are numbered from 0. */
  cutCount = 0;
  /** The rays that the last cut made or moved. */
  readonly created: number[] = [];
  /** A basis of the lines in the cone. */
  readonly lines: Float64Array[] = [];

  private readonly store: RayStore;
  /** The store, or the cutter if that keeps the rays itself. */
  private held: Rays;
  private cutter: EdgeGraph | SimdGraph | PairSearch;
  /** Copies are made by the thousand, and would not repay the move to WebAssembly. */
  private staysPlain = false;
  private readonly normal: Float64Array;
  /** A copy has none. */
  private closeCalls: CloseCalls | undefined;
  private readonly judge = (ray: number): number => {
    const coordinates = this.read(ray);
    const product = (this.closeCalls as CloseCalls).judge(coordinates, this.incidence(ray), this.normal);
    this.held.write(ray, coordinates);
    return product;
  };

  constructor(dimension: number, tolerance: number) {
    this.dimension = dimension;
    this.tolerance = tolerance;
    this.normal = new Float64Array(dimension);
    this.closeCalls = new CloseCalls(dimension, tolerance);
    this.held = this.store = new RayStore(dimension);
    this.cutter = new EdgeGraph(this.store);
    for (let k = 0; k < dimension; k++) this.lines.push(new Float64Array(dimension).fill(1, k, k + 1));
  }

  /** Makes the cone a copy of another of the same dimension. */
  copy(other: DoubleDescription): void {
    this.cutCount = other.cutCount;
    this.created.length = 0;
    this.lines.length = 0;
    for (const line of other.lines) this.lines.push(line.slice());
    this.held = this.store;
    this.staysPlain = true;
    this.closeCalls = undefined;
    if (other.held === other.store) this.store.copy(other.store);
    else this.store.adopt(other.held);
    if (!(other.cutter instanceof EdgeGraph)) this.cutter = new PairSearch(this.store, this.cutCount);
    else {
      if (!(this.cutter instanceof EdgeGraph)) this.cutter = new EdgeGraph(this.store);
      this.cutter.neighbours.copy(other.cutter.neighbours);
      this.cutter.sound = other.cutter.sound;
    }
  }

  get rayCount(): number {
    return this.held.count;
  }

  rays(): number[] {
    const rays: number[] = [];
    const { held } = this;
    for (let ray = 0, { limit } = held; ray < limit; ray++) if (held.serialOf(ray) > 0) rays.push(ray);
    return rays;
  }

  /** Up to `count` rays, evenly spread over the numbers. */
  sample(count: number): number[] {
    const { limit } = this.held;
    const step = Math.ceil(limit / count);
    const rays: number[] = [];
    for (let first = 0; first < limit; first += step) {
      let ray = first;
      while (ray < first + step && !this.has(ray)) ray++;
      if (ray < first + step) rays.push(ray);
    }
    return rays;
  }

  has(ray: number): boolean {
    return ray < this.held.limit && this.held.serialOf(ray) > 0;
  }

  /** Tells a ray from any other that has had, or will have, its number. It is 0 for a removed one. */
  serialOf(ray: number): number {
    return this.held.serialOf(ray);
  }

  /** Copies a ray's coordinates, whose magnitudes sum to 1. */
  read(ray: number, out: Float64Array = new Float64Array(this.dimension)): Float64Array {
    this.held.read(ray, out);
    return out;
  }

  /** The product of a ray with a vector; a shorter vector counts as padded with zeros. */
  times(ray: number, vector: Float64Array): number {
    return this.held.times(ray, vector);
  }

  /** The cuts that a ray lies on, ascending. */
  incidence(ray: number): readonly number[] {
    return this.held.incidence(ray);
  }

  /**
   * A number of the caller's that rides along with a ray: a new ray gets the same combination of its parents' margins
   * as of their coordinates. An upper bound on a sublinear function stays one. It is `Infinity` until set.
   */
  margin(ray: number): number {
    return this.held.margin(ray);
  }

  setMargin(ray: number, margin: number): void {
    this.held.setMargin(ray, margin);
  }

  /**
   * Whether the cuts so far have fitted together as those of a cone must. Rounding can spoil that when a ray is about
   * one tolerance from a hyperplane, and rays may then be missing. Only a cone that keeps its edges can tell.
   */
  isSound(): boolean {
    return this.cutter instanceof PairSearch || this.cutter.sound;
  }

  /**
   * Intersects the cone with `normal · r >= 0`. If that removes nothing it returns false, and is not counted as a cut.
   * `suspect` is a ray that it may remove: the cut starts there, or does not happen. Without it all rays are searched.
   */
  cut(normal: Float64Array, suspect?: number): boolean {
    const cut = this.prepare(normal, suspect);
    if (typeof cut === 'boolean') return cut;
    const cutter: Cutter = this.cutter;
    cutter.search(0, cutter.begin(cut), cut);
    return this.finish(cut);
  }

  /**
   * Like `cut`, for one that may take long. If `pace` throws, the cone is the one before the cut, perhaps with some more
   * rays on its edges. It can then be read, but not cut again.
   */
  async cutInSteps(normal: Float64Array, pace: Pace, suspect?: number): Promise<boolean> {
    const cut = this.prepare(normal, suspect);
    if (typeof cut === 'boolean') return cut;
    await searchInSteps(this.cutter, cut, this.cutter.begin(cut), pace);
    return this.finish(cut);
  }

  /** The cut to carry out; or, if that needs no search, whether it was one. */
  private prepare(normal: Float64Array, suspect: number | undefined): Cut | boolean {
    const { tolerance, created } = this;
    const length = maxAbs(normal);
    if (length === 0) return false;
    for (let k = 0; k < this.dimension; k++) this.normal[k] = normal[k] / length;
    if (this.lines.length > 0 && this.halveLine()) return true;

    const start = suspect ?? this.firstViolated();
    const product = start < 0 ? 0 : this.times(start, this.normal);
    if (product >= -tolerance) return false;
    const rank = this.dimension - this.lines.length;
    if (this.cutter instanceof EdgeGraph && this.store.limit > SOME_RAYS) this.chooseCutter(this.cutter, rank);
    const { cutCount: index, judge } = this;
    const doubtful = this.isJudging() ? SURELY_OFF * tolerance : 0;
    if (product > -doubtful && judge(start) >= 0) return false;
    created.length = 0;
    const within = this.closeCalls?.isCalibrated ? SURELY_ON * tolerance : tolerance;
    return { index, normal: this.normal, tolerance: within, doubtful, judge, rank, start, created };
  }

  private chooseCutter(graph: EdgeGraph, rank: number): void {
    if (rank >= SEARCH_DIMENSION) {
      if (graph.sound && this.store.limit > MANY_RAYS) this.cutter = new PairSearch(this.store, this.cutCount);
    } else if (rank === this.dimension && !this.staysPlain) {
      const simd = SimdGraph.from(this.store, graph, this.judge);
      if (simd) this.held = this.cutter = simd;
      this.staysPlain = true;
    }
  }

  private finish(cut: Cut): true {
    this.cutter.finish(cut);
    this.count();
    return true;
  }

  private isJudging(): boolean {
    return !!this.closeCalls && this.cutCount >= MANY_CUTS && !this.lines.length && this.dimension < SEARCH_DIMENSION;
  }

  private count(): void {
    this.closeCalls?.record(this.normal);
    const count = ++this.cutCount;
    if (count & (count - 1) || !this.isJudging()) return;
    const incidences = this.sample(SAMPLED_RAYS).map((ray) => this.incidence(ray));
    this.closeCalls?.calibrate(incidences);
  }

  private firstViolated(): number {
    for (let ray = this.held.limit - 1; ray >= 0; ray--) {
      if (this.has(ray) && this.times(ray, this.normal) < -this.tolerance) return ray;
    }
    return -1;
  }

  /**
   * If a line crosses the hyperplane, its inner half becomes a ray, and everything else slides along it onto the
   * hyperplane. Returns false if no line does.
   */
  private halveLine(): boolean {
    const { lines, normal, dimension, store } = this;
    const slopes = lines.map((line) => Math.abs(dot(line, normal)) / maxAbs(line));
    const steepest = slopes.indexOf(Math.max(...slopes));
    if (slopes[steepest] <= this.tolerance) return false;
    const [line] = lines.splice(steepest, 1);
    const slope = dot(line, normal);
    const slide = (vector: Float64Array, offset: number, product: number): void => {
      for (let k = 0; k < dimension; k++) {
        const moved = vector[offset + k] - (product / slope) * line[k];
        vector[offset + k] = Math.abs(moved) > CANCELLED * Math.abs(vector[offset + k]) ? moved : 0;
      }
    };
    for (const other of lines) slide(other, 0, dot(other, normal));

    const others = this.rays();
    const half = store.add(this.cutCount);
    for (let cut = 0; cut < this.cutCount; cut++) store.cuts.push(half, cut);
    for (let k = 0; k < dimension; k++) store.coordinates[half * dimension + k] = line[k] / slope;
    for (const ray of others) {
      slide(store.coordinates, ray * dimension, store.times(ray, normal));
      store.cuts.push(ray, this.cutCount);
    }
    this.created.length = 0;
    for (const ray of this.rays()) {
      store.normalize(ray);
      store.margins[ray] = Infinity;
      this.created.push(ray);
    }
    this.count();
    if (this.cutter instanceof EdgeGraph) this.cutter.addApex(half, others);
    else this.cutter = new PairSearch(store, this.cutCount);
    return true;
  }
}
