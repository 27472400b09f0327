import { grown } from '@molp/core-linalg';
import { CANCELLED } from './constants.js';
import { ListPool } from './list-pool.js';

/** The rays of a cone, by number, as `DoubleDescription` describes them. The number of a removed ray is used again. */
export interface Rays {
  /** Every ray's number is below this. */
  readonly limit: number;
  readonly count: number;
  serialOf(ray: number): number;
  margin(ray: number): number;
  setMargin(ray: number, margin: number): void;
  read(ray: number, out: Float64Array): void;
  write(ray: number, coordinates: Float64Array): void;
  times(ray: number, vector: Float64Array): number;
  incidence(ray: number): number[];
}

/** The product of a vector with the coordinates from `first` on, in two sums, so that no addition waits for the last. */
export function timesAt(coordinates: Float64Array, first: number, vector: Float64Array): number {
  let even = 0;
  let odd = 0;
  let k = 1;
  for (; k < vector.length; k += 2) {
    even += vector[k - 1] * coordinates[first + k - 1];
    odd += vector[k] * coordinates[first + k];
  }
  return k === vector.length ? even + odd + vector[k - 1] * coordinates[first + k - 1] : even + odd;
}

export class RayStore implements Rays {
  readonly dimension: number;
  limit = 0;
  lastSerial = 0;
  coordinates = new Float64Array(0);
  margins = new Float64Array(0);
  /** A number that no other ray ever has, or 0 once the ray is removed. */
  serials = new Float64Array(0);
  /** The product with the present cut's normal, for the rays that the cut has looked at. */
  products = new Float64Array(0);
  /** The cuts that each ray lies on, ascending. */
  readonly cuts = new ListPool();

  private unused: number[] = [];

  constructor(dimension: number) {
    this.dimension = dimension;
  }

  get count(): number {
    return this.limit - this.unused.length;
  }

  /** A ray without coordinates or cuts, and with room for `room` cuts. */
  add(room: number): number {
    const ray = this.unused.pop() ?? this.limit++;
    this.reserve(ray + 1);
    this.serials[ray] = ++this.lastSerial;
    this.cuts.open(ray, room);
    return ray;
  }

  remove(ray: number): void {
    this.serials[ray] = 0;
    this.unused.push(ray);
    this.cuts.close(ray);
  }

  /** The ray, still without cuts, where the edge between two others meets the present cut's hyperplane. */
  addBetween(inside: number, outside: number, room: number): number {
    const ray = this.add(room);
    const { coordinates, dimension, margins } = this;
    const insideShare = -this.products[outside];
    const outsideShare = this.products[inside];
    for (let k = 0; k < dimension; k++) {
      const first = insideShare * coordinates[inside * dimension + k];
      const sum = first + outsideShare * coordinates[outside * dimension + k];
      coordinates[ray * dimension + k] = Math.abs(sum) > CANCELLED * Math.abs(first) ? sum : 0;
    }
    margins[ray] = (insideShare * margins[inside] + outsideShare * margins[outside]) / this.normalize(ray);
    return ray;
  }

  serialOf(ray: number): number {
    return this.serials[ray];
  }

  margin(ray: number): number {
    return this.margins[ray];
  }

  setMargin(ray: number, margin: number): void {
    this.margins[ray] = margin;
  }

  read(ray: number, out: Float64Array): void {
    for (let k = 0; k < this.dimension; k++) out[k] = this.coordinates[ray * this.dimension + k];
  }

  write(ray: number, coordinates: Float64Array): void {
    this.coordinates.set(coordinates, ray * this.dimension);
  }

  times(ray: number, vector: Float64Array): number {
    return timesAt(this.coordinates, ray * this.dimension, vector);
  }

  incidence(ray: number): number[] {
    return this.cuts.toArray(ray);
  }

  /** Divides a ray by its 1-norm, and returns that. */
  normalize(ray: number): number {
    const { coordinates, dimension } = this;
    let length = 0;
    for (let p = ray * dimension, end = p + dimension; p < end; p++) length += Math.abs(coordinates[p]);
    for (let p = ray * dimension, end = p + dimension; p < end; p++) coordinates[p] /= length;
    return length;
  }

  copy(other: RayStore): void {
    this.reserve(other.margins.length);
    this.limit = other.limit;
    this.lastSerial = other.lastSerial;
    this.unused = other.unused.slice();
    this.cuts.copy(other.cuts);
    this.serials.fill(0).set(other.serials);
    this.margins.set(other.margins);
    this.coordinates.set(other.coordinates);
  }

  /** Takes over rays that are kept elsewhere, with their numbers. */
  adopt(other: Rays): void {
    this.copy(new RayStore(this.dimension));
    for (let ray = 0; ray < other.limit; ray++) {
      const cuts = other.incidence(ray);
      this.add(cuts.length);
      for (const cut of cuts) this.cuts.push(ray, cut);
      other.read(ray, this.coordinates.subarray(ray * this.dimension));
      this.margins[ray] = other.margin(ray);
      this.serials[ray] = other.serialOf(ray);
    }
    for (let ray = 0; ray < other.limit; ray++) if (this.serials[ray] === 0) this.remove(ray);
    this.lastSerial = this.serials.reduce((last, serial) => Math.max(last, serial), 0);
  }

  private reserve(rays: number): void {
    if (rays <= this.margins.length) return;
    this.margins = grown(this.margins, Math.max(rays, 16));
    this.serials = grown(this.serials, this.margins.length);
    this.products = grown(this.products, this.margins.length);
    this.coordinates = grown(this.coordinates, this.margins.length * this.dimension);
  }
}

/** One cut of a cone, as it is handed to what carries it out. */
export interface Cut {
  /** Its number. */
  readonly index: number;
  readonly normal: Float64Array;
  readonly tolerance: number;
  /** A product above the tolerance but below this is too close to call, and `judge` gives what it counts as. */
  readonly doubtful: number;
  readonly judge: (ray: number) => number;
  /** The dimension of the cone without its lines. */
  readonly rank: number;
  /** A ray that it removes. */
  readonly start: number;
  /** Takes the new rays. */
  readonly created: number[];
}

/** What carries out cuts, each in three stages. Between them the rays are those before the cut, and perhaps some on their edges. */
export interface Cutter {
  /** Sorts the rays by their side of the hyperplane, and returns how many are removed. */
  begin(cut: Cut): number;
  /** Finds the edges that cross the hyperplane from some of the removed rays. */
  search(from: number, to: number, cut: Cut): void;
  finish(cut: Cut): void;
}
