import { dot } from '@molp/core-linalg';

/** So many close calls go by the tolerance alone, and show how large the rounding is. */
const SAMPLES = 100;
/** Rounding stays within this many times its geometric mean. */
const SPREAD = 100;

/**
 * Tells whether a ray lies on a cut where no tolerance can. Among millions of products, some that should be zero exceed
 * any tolerance, because the ray's own cuts are nearly dependent and magnify its rounding; and some that are not zero fall
 * below it by chance. So the cut's normal is measured against the span of the ray's own normals, and that distance is
 * divided by the magnification. What is left is either as small as the rounding of the normals, or far larger.
 */
export class CloseCalls {
  private readonly tolerance: number;
  /** Of all cuts, one after another. */
  private readonly normals: number[] = [];
  private samples = 0;
  private logarithms = 0;

  constructor(tolerance: number) {
    this.tolerance = tolerance;
  }

  /** Takes note of the next cut. */
  record(normal: Float64Array): void {
    for (let k = 0; k < normal.length; k++) this.normals.push(normal[k]);
  }

  /** The product of a ray, which lies on `cuts`, with a new normal; 0 if it lies on that too. The cone must have no lines. */
  judge(ray: Float64Array, cuts: readonly number[], normal: Float64Array): number {
    const { length } = normal;
    const rest = [...normal];
    const own = cuts.map((cut) => this.normals.slice(cut * length, (cut + 1) * length));
    let magnification = 1;
    // Gram-Schmidt, the longest vector first.
    for (let step = 1; step < length; step++) {
      const axis = own.reduce((a, b) => (dot(a, a) > dot(b, b) ? a : b)).slice();
      const square = dot(axis, axis);
      magnification += Math.abs(dot(rest, axis) / square);
      for (const vector of [rest, ...own]) {
        const share = dot(vector, axis) / square;
        for (let k = 0; k < length; k++) vector[k] -= share * axis[k];
      }
    }
    const distance = Math.sqrt(dot(rest, rest)) / magnification;
    const product = dot(ray, normal);
    const isNear = Math.abs(product) <= this.tolerance;
    if (isNear && distance > 0) {
      this.logarithms += Math.log(distance);
      this.samples++;
    }
    if (this.samples < SAMPLES || !(distance >= 0)) return isNear ? 0 : product;
    return distance > Math.min(this.tolerance, SPREAD * Math.exp(this.logarithms / this.samples)) ? dot(ray, rest) : 0;
  }
}
