import { dot, grown, maxAbs } from '@molp/core-linalg';
import { FacetEdges } from './facet-edges.js';
import { intersection } from './sorted-sets.js';

/** A coordinate below this share of the terms that it came from is what rounding left of zero. */
const CANCELLED = 1e-14;

/**
 * A polyhedral cone, kept both as the intersection of its cuts `normal · r >= 0` and as the sum of its lines and
 * extreme rays, with the incidences between the two and the graph of its edges. It starts as the whole space.
 *
 * A cut walks the graph from one ray that it removes, so it costs about what it changes. Rays are known by number, and
 * the number of a removed ray is used again.
 */
export class DoubleDescription {
  readonly dimension: number;
  /** A ray is on a cut if their product is within this, the normal's largest entry and the ray's 1-norm being 1. */
  readonly tolerance: number;
  /** How many cuts were made; they are numbered from 0. */
  cutCount = 0;
  /** The rays that the last cut made or moved. */
  readonly created: number[] = [];
  /** A basis of the lines in the cone. */
  readonly lines: Float64Array[] = [];

  private coordinates = new Float64Array(0);
  private margins = new Float64Array(0);
  /** By ray, its cuts, ascending, and its neighbours. A removed ray has `undefined` cuts. */
  private readonly cuts: (number[] | undefined)[] = [];
  private readonly neighbours: number[][] = [];
  private readonly unused: number[] = [];

  private readonly normal: Float64Array;
  /** By ray, its product with the normal, valid where `visitedAt` holds the present cut. */
  private product = new Float64Array(0);
  private visitedAt = new Int32Array(0);
  private visit = 0;
  private readonly edges = new FacetEdges();

  constructor(dimension: number, tolerance: number) {
    this.dimension = dimension;
    this.tolerance = tolerance;
    this.normal = new Float64Array(dimension);
    for (let k = 0; k < this.dimension; k++) this.lines.push(new Float64Array(this.dimension).fill(1, k, k + 1));
  }

  /** Makes the cone a copy of another of the same dimension. */
  copy(other: DoubleDescription): void {
    const count = other.cuts.length;
    this.cutCount = other.cutCount;
    for (const list of [this.created, this.lines, this.cuts, this.neighbours, this.unused]) list.length = 0;
    for (const line of other.lines) this.lines.push(line.slice());
    for (let ray = 0; ray < count; ray++) {
      this.addRay([], other.neighbours[ray].slice());
      this.cuts[ray] = other.cuts[ray]?.slice();
      this.margins[ray] = other.margins[ray];
    }
    for (let p = 0; p < count * this.dimension; p++) this.coordinates[p] = other.coordinates[p];
    for (const ray of other.unused) this.unused.push(ray);
  }

  rays(): number[] {
    const rays: number[] = [];
    for (let ray = 0; ray < this.cuts.length; ray++) if (this.has(ray)) rays.push(ray);
    return rays;
  }

  has(ray: number): boolean {
    return this.cuts[ray] !== undefined;
  }

  /** Copies a ray's coordinates, whose magnitudes sum to 1. */
  read(ray: number, out: Float64Array = new Float64Array(this.dimension)): Float64Array {
    for (let k = 0; k < this.dimension; k++) out[k] = this.coordinates[ray * this.dimension + k];
    return out;
  }

  /** The product of a ray with a vector; a shorter vector counts as padded with zeros. */
  times(ray: number, vector: Float64Array): number {
    const { coordinates } = this;
    let sum = 0;
    for (let k = 0, p = ray * this.dimension; k < vector.length; k++) sum += vector[k] * coordinates[p + k];
    return sum;
  }

  /** The cuts that a ray lies on, ascending. */
  incidence(ray: number): readonly number[] {
    return this.cuts[ray] ?? [];
  }

  adjacent(ray: number): readonly number[] {
    return this.neighbours[ray];
  }

  /**
   * A number of the caller's that rides along with a ray: a new ray gets the same combination of its parents' margins
   * as of their coordinates. An upper bound on a sublinear function stays one. It is `Infinity` until set.
   */
  margin(ray: number): number {
    return this.margins[ray];
  }

  setMargin(ray: number, margin: number): void {
    this.margins[ray] = margin;
  }

  /**
   * Intersects the cone with `normal · r >= 0`. If that removes nothing it returns false, and is not counted as a cut.
   * `suspect` is a ray that it may remove: the walk starts there, or does not happen. Without it all rays are searched.
   */
  cut(normal: Float64Array, suspect?: number): boolean {
    const length = maxAbs(normal);
    if (length === 0) return false;
    for (let k = 0; k < this.dimension; k++) this.normal[k] = normal[k] / length;
    if (this.lines.length > 0 && this.halveLine()) return true;

    const start = suspect ?? this.mostViolated();
    if (start < 0 || this.times(start, this.normal) >= -this.tolerance) return false;
    this.created.length = 0;
    this.removeFrom(start);
    return true;
  }

  private mostViolated(): number {
    let worst = -1;
    let least = 0;
    for (let ray = 0; ray < this.cuts.length; ray++) {
      const product = this.has(ray) ? this.times(ray, this.normal) : 0;
      if (product >= least) continue;
      least = product;
      worst = ray;
    }
    return worst;
  }

  /** The rays that a cut removes are connected, and each ray on its hyperplane is next to one of them. */
  private removeFrom(start: number): void {
    const { neighbours, created, tolerance } = this;
    const visit = ++this.visit;
    const removed = [start];
    const touched: number[] = [];
    this.visitedAt[start] = visit;
    this.product[start] = this.times(start, this.normal);
    for (let r = 0; r < removed.length; r++) {
      const outside = removed[r];
      for (const other of neighbours[outside]) {
        if (this.visitedAt[other] !== visit) {
          this.visitedAt[other] = visit;
          const product = (this.product[other] = this.times(other, this.normal));
          if (product < -tolerance) removed.push(other);
          else if (product <= tolerance) touched.push(other);
        }
        if (this.product[other] > tolerance) created.push(this.splitEdge(other, outside));
      }
    }

    const removedCuts = removed.map((ray) => this.incidence(ray));
    for (const ray of removed) {
      this.cuts[ray] = undefined;
      this.unused.push(ray);
    }
    for (const ray of touched) neighbours[ray] = neighbours[ray].filter((other) => this.has(other));
    this.joinOnHyperplane(created.concat(touched), created.length, removedCuts);
  }

  /** Makes the ray where the edge from `inside` to `outside` meets the hyperplane. */
  private splitEdge(inside: number, outside: number): number {
    const ray = this.addRay(intersection(this.incidence(inside), this.incidence(outside)), [inside]);
    const { coordinates, dimension, margins } = this;
    const insideShare = -this.product[outside];
    const outsideShare = this.product[inside];
    for (let k = 0; k < dimension; k++) {
      const first = insideShare * coordinates[inside * dimension + k];
      const sum = first + outsideShare * coordinates[outside * dimension + k];
      coordinates[ray * dimension + k] = Math.abs(sum) > CANCELLED * Math.abs(first) ? sum : 0;
    }
    margins[ray] = (insideShare * margins[inside] + outsideShare * margins[outside]) / this.normalize(ray);
    const around = this.neighbours[inside];
    around[around.indexOf(outside)] = ray;
    return ray;
  }

  /** Links the rays on the new hyperplane, of which the first `fresh` are new, and records that they lie on it. */
  private joinOnHyperplane(members: readonly number[], fresh: number, removedCuts: (readonly number[])[]): void {
    const { neighbours } = this;
    const memberCuts = members.map((ray) => this.cuts[ray] as number[]);
    const needed = this.dimension - this.lines.length - 3;
    this.edges.find(memberCuts, removedCuts, this.cutCount, needed, (a, b) => {
      if (a >= fresh && neighbours[members[a]].includes(members[b])) return;
      neighbours[members[a]].push(members[b]);
      neighbours[members[b]].push(members[a]);
    });
    for (const cuts of memberCuts) cuts.push(this.cutCount);
    this.cutCount++;
  }

  /**
   * If a line crosses the hyperplane, its inner half becomes a ray, and everything else slides along it onto the
   * hyperplane. Returns false if no line does.
   */
  private halveLine(): boolean {
    const { lines, normal, dimension } = this;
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
    const earlierCuts: number[] = [];
    for (let cut = 0; cut < this.cutCount; cut++) earlierCuts.push(cut);
    const half = this.addRay(earlierCuts, others);
    for (let k = 0; k < dimension; k++) this.coordinates[half * dimension + k] = line[k] / slope;
    for (const ray of others) {
      slide(this.coordinates, ray * dimension, this.times(ray, normal));
      this.cuts[ray]?.push(this.cutCount);
      this.neighbours[ray].push(half);
    }
    this.created.length = 0;
    for (const ray of this.rays()) {
      this.normalize(ray);
      this.margins[ray] = Infinity;
      this.created.push(ray);
    }
    this.cutCount++;
    return true;
  }

  private addRay(cuts: number[], neighbours: number[]): number {
    const ray = this.unused.pop() ?? this.cuts.length;
    if (ray >= this.margins.length) {
      this.margins = grown(this.margins, ray + 32);
      this.product = grown(this.product, this.margins.length);
      this.visitedAt = grown(this.visitedAt, this.margins.length);
      this.coordinates = grown(this.coordinates, this.margins.length * this.dimension);
    }
    this.cuts[ray] = cuts;
    this.neighbours[ray] = neighbours;
    return ray;
  }

  /** Divides a ray by its 1-norm, and returns that. */
  private normalize(ray: number): number {
    const { coordinates, dimension } = this;
    let length = 0;
    for (let p = ray * dimension, end = p + dimension; p < end; p++) length += Math.abs(coordinates[p]);
    for (let p = ray * dimension, end = p + dimension; p < end; p++) coordinates[p] /= length;
    return length;
  }
}
