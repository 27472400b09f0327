import { dot, grown, maxAbs } from '@molp/core-linalg';
import { FaceTable } from './face-table.js';
import { ListPool } from './list-pool.js';
import { Star } from './star.js';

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
  /** False once rounding has made a cut cross some polygon an odd number of times: an edge may then be missing. */
  sound = true;
  /** A basis of the lines in the cone. */
  readonly lines: Float64Array[] = [];

  private coordinates = new Float64Array(0);
  private margins = new Float64Array(0);
  /** By ray, its cuts, ascending, and its neighbours. */
  private readonly cuts = new ListPool();
  private readonly neighbours = new ListPool();
  /** By ray, a number that no other ray ever has, or 0 once it is removed. */
  private serials = new Float64Array(0);
  private serial = 0;
  private numbers = 0;
  private readonly unused: number[] = [];

  private readonly normal: Float64Array;
  /** By ray, its product with the normal, valid where `visitedAt` holds the present cut. */
  private product = new Float64Array(0);
  private visitedAt = new Int32Array(0);
  private visit = 0;
  private readonly star = new Star();
  private readonly polygons = new FaceTable();
  /** The rays that the present cut removes, and the old ones on its hyperplane. */
  private readonly removed: number[] = [];
  private readonly touched: number[] = [];
  /** By edge of the star, the ray where it meets the hyperplane, or -1 if it stays outside. */
  private crossing = new Int32Array(64);

  constructor(dimension: number, tolerance: number) {
    this.dimension = dimension;
    this.tolerance = tolerance;
    this.normal = new Float64Array(dimension);
    for (let k = 0; k < this.dimension; k++) this.lines.push(new Float64Array(this.dimension).fill(1, k, k + 1));
  }

  /** Makes the cone a copy of another of the same dimension. */
  copy(other: DoubleDescription): void {
    this.reserve(other.margins.length);
    this.cutCount = other.cutCount;
    this.numbers = other.numbers;
    this.serial = other.serial;
    this.sound = other.sound;
    for (const list of [this.created, this.lines, this.unused]) list.length = 0;
    for (const line of other.lines) this.lines.push(line.slice());
    for (const ray of other.unused) this.unused.push(ray);
    this.cuts.copy(other.cuts);
    this.neighbours.copy(other.neighbours);
    this.serials.set(other.serials);
    this.margins.set(other.margins);
    this.coordinates.set(other.coordinates);
  }

  rays(): number[] {
    const rays: number[] = [];
    for (let ray = 0; ray < this.numbers; ray++) if (this.has(ray)) rays.push(ray);
    return rays;
  }

  has(ray: number): boolean {
    return ray < this.numbers && this.serials[ray] > 0;
  }

  /** Tells a ray from any other that has had, or will have, its number. It is 0 for a removed one. */
  serialOf(ray: number): number {
    return this.serials[ray];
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
    return this.cuts.toArray(ray);
  }

  adjacent(ray: number): readonly number[] {
    return this.neighbours.toArray(ray);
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
    for (let ray = 0; ray < this.numbers; ray++) {
      const product = this.has(ray) ? this.times(ray, this.normal) : 0;
      if (product >= least) continue;
      least = product;
      worst = ray;
    }
    return worst;
  }

  private removeFrom(start: number): void {
    const { cuts, neighbours, removed, touched, created, polygons } = this;
    this.classifyFrom(start);
    polygons.clear();
    for (let r = 0; r < removed.length; r++) this.cutStar(removed[r]);
    if (polygons.unpaired !== 0) this.sound = false;

    for (let r = 0; r < removed.length; r++) {
      this.serials[removed[r]] = 0;
      this.unused.push(removed[r]);
      cuts.close(removed[r]);
      neighbours.close(removed[r]);
    }
    for (let t = 0; t < touched.length; t++) {
      const { data, start: first, length } = neighbours;
      const ray = touched[t];
      let kept = first[ray];
      for (let p = kept, end = p + length[ray]; p < end; p++) if (this.serials[data[p]] > 0) data[kept++] = data[p];
      length[ray] = kept - first[ray];
      cuts.push(ray, this.cutCount);
    }
    for (let c = 0; c < created.length; c++) cuts.push(created[c], this.cutCount);
    this.cutCount++;
  }

  /** The rays that a cut removes are connected, and each ray on its hyperplane is next to one of them. */
  private classifyFrom(first: number): void {
    const { removed, touched, tolerance, visitedAt, product, normal } = this;
    const { data, start, length } = this.neighbours;
    const visit = ++this.visit;
    removed.length = 0;
    touched.length = 0;
    removed.push(first);
    visitedAt[first] = visit;
    product[first] = this.times(first, normal);
    for (let r = 0; r < removed.length; r++) {
      for (let p = start[removed[r]], end = p + length[removed[r]]; p < end; p++) {
        const other = data[p];
        if (visitedAt[other] === visit) continue;
        visitedAt[other] = visit;
        product[other] = this.times(other, normal);
        if (product[other] < -tolerance) removed.push(other);
        else if (product[other] <= tolerance) touched.push(other);
      }
    }
  }

  /**
   * Makes the new rays on the edges at a removed ray, and their new edges. A new edge is where the hyperplane crosses a
   * polygon, and each of its two ends finds that polygon in the star of a removed ray.
   */
  private cutStar(outside: number): void {
    const { star, neighbours, tolerance } = this;
    const degree = neighbours.length[outside];
    let leaves = false;
    for (let p = neighbours.start[outside], end = p + degree; p < end && !leaves; p++) leaves = this.product[neighbours.data[p]] >= -tolerance;
    if (!leaves) return;

    star.load(outside, this.cuts, neighbours, this.cutCount);
    const crossing = (this.crossing = grown(this.crossing, degree));
    for (let edge = 0; edge < degree; edge++) {
      const other = neighbours.data[neighbours.start[outside] + edge];
      const product = this.product[other];
      crossing[edge] = product > tolerance ? this.splitEdge(other, outside, edge) : product < -tolerance ? -1 : other;
    }
    const needed = this.dimension - this.lines.length - 3;
    for (let edge = 0; edge < degree; edge++) {
      if (crossing[edge] < 0) continue;
      for (let p = 0, count = star.findPolygons(edge, needed); p < count; p++) {
        const partner = star.partners[p];
        if (crossing[partner] < 0) {
          star.hashPolygon(edge, partner);
          this.link(crossing[edge], this.polygons.pair(star.hash[0], star.hash[1], crossing[edge]));
        } else if (edge < partner) this.link(crossing[edge], crossing[partner]);
      }
    }
  }

  /** `b` may be -1, for an end that is not yet known. Two old rays may be neighbours already. */
  private link(a: number, b: number): void {
    const { neighbours, visitedAt, visit } = this;
    if (b < 0 || a === b || (visitedAt[a] === visit && visitedAt[b] === visit && neighbours.find(a, b) >= 0)) return;
    neighbours.push(a, b);
    neighbours.push(b, a);
  }

  /** Makes the ray where an edge of the star, from `inside` to `outside`, meets the hyperplane. */
  private splitEdge(inside: number, outside: number, edge: number): number {
    const ray = this.addRay(this.star.size[edge] + 1);
    const { coordinates, dimension, margins, neighbours } = this;
    this.star.writeCuts(edge, this.cuts, ray);
    const insideShare = -this.product[outside];
    const outsideShare = this.product[inside];
    for (let k = 0; k < dimension; k++) {
      const first = insideShare * coordinates[inside * dimension + k];
      const sum = first + outsideShare * coordinates[outside * dimension + k];
      coordinates[ray * dimension + k] = Math.abs(sum) > CANCELLED * Math.abs(first) ? sum : 0;
    }
    margins[ray] = (insideShare * margins[inside] + outsideShare * margins[outside]) / this.normalize(ray);
    neighbours.data[neighbours.find(inside, outside)] = ray;
    neighbours.push(ray, inside);
    this.created.push(ray);
    return ray;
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
    const half = this.addRay(this.cutCount);
    for (let cut = 0; cut < this.cutCount; cut++) this.cuts.push(half, cut);
    for (let k = 0; k < dimension; k++) this.coordinates[half * dimension + k] = line[k] / slope;
    for (const ray of others) {
      slide(this.coordinates, ray * dimension, this.times(ray, normal));
      this.cuts.push(ray, this.cutCount);
      this.neighbours.push(ray, half);
      this.neighbours.push(half, ray);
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

  /** A ray without coordinates, cuts or neighbours, and with room for `cuts` cuts. */
  private addRay(cuts: number): number {
    const ray = this.unused.pop() ?? this.numbers++;
    this.reserve(ray + 1);
    this.serials[ray] = ++this.serial;
    this.cuts.open(ray, cuts);
    this.neighbours.open(ray, this.dimension - 1);
    return ray;
  }

  private reserve(rays: number): void {
    if (rays <= this.margins.length) return;
    this.margins = grown(this.margins, Math.max(rays, 16));
    this.serials = grown(this.serials, this.margins.length);
    this.product = grown(this.product, this.margins.length);
    this.visitedAt = grown(this.visitedAt, this.margins.length);
    this.coordinates = grown(this.coordinates, this.margins.length * this.dimension);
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
