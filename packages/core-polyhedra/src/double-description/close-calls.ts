import { dot, grown } from '@molp/core-linalg';

/** The rounding is known once a few rays have shown it, and is taken at this quantile of what they show. */
const LEAST_SAMPLES = 4;
const MOST_SAMPLES = 16;
const QUANTILE = 0.8;
/** It is at least this, and stays within this many times that. */
const LEAST_ROUNDING = 2.5e-16;
const SPREAD = 40;
/** A ray that is on a cut by the tolerance is off it only at this many times that again. */
const CAUTION = 8;
/** A ray on more cuts than this would take long to measure, and is met by many more. The tolerance decides for it. */
const MOST_CUTS = 100;

/**
 * Tells whether a ray lies on a cut where no tolerance can. Among millions of products, some that should be zero exceed
 * any tolerance, because the ray's own cuts are nearly dependent and magnify its rounding; and some that are not zero fall
 * below it by chance. So the cut's normal is measured against the span of the ray's own normals, and that distance is
 * divided by the magnification. What is left is either as small as the rounding of the normals, or far larger.
 *
 * The cone must have no lines.
 */
export class CloseCalls {
  /** Until then it takes too little for rounding, perhaps: it can be believed only when it finds a ray on a cut. */
  isCalibrated = false;

  /** The largest distance that is rounding. */
  private limit = SPREAD * LEAST_ROUNDING;
  private readonly dimension: number;
  private readonly tolerance: number;
  /** Of all cuts, one after another. */
  private normals = new Float64Array(0);
  private length = 0;

  constructor(dimension: number, tolerance: number) {
    this.tolerance = tolerance;
    this.dimension = dimension;
  }

  /** Takes note of the next cut. */
  record(normal: Float64Array): void {
    this.normals = grown(this.normals, (this.length += normal.length));
    this.normals.set(normal, this.length - normal.length);
  }

  /** Learns the rounding from the cuts of some rays. Those that lie on more than they must show how well the normals agree. */
  calibrate(incidences: readonly (readonly number[])[]): void {
    const distances = incidences
      .filter((cuts) => cuts.length >= this.dimension && cuts.length <= MOST_CUTS)
      .slice(-MOST_SAMPLES)
      .map((cuts) => this.normalsOf(cuts))
      .map(([first, ...others]) => removeSpan(first, others) || 0)
      .sort((a, b) => a - b);
    if (distances.length < LEAST_SAMPLES) return;
    const rounding = Math.max(LEAST_ROUNDING, distances[Math.floor(QUANTILE * distances.length)]);
    this.limit = Math.min(this.tolerance, SPREAD * rounding);
    this.isCalibrated = true;
  }

  /** The product of a ray on `cuts` with a new normal. If it lies on that too, this is 0, and `ray` is fitted to them all. */
  judge(ray: Float64Array, cuts: readonly number[], normal: Float64Array): number {
    const product = dot(ray, normal);
    const isNear = Math.abs(product) <= this.tolerance;
    if (cuts.length > MOST_CUTS) return isNear ? 0 : product;
    const rest = normal.slice();
    const limit = isNear ? CAUTION * this.limit : this.limit;
    if (removeSpan(rest, this.normalsOf(cuts)) > limit) return dot(ray, rest);
    const fitted = ray.slice();
    if (removeSpan(fitted, [normal.slice(), ...this.normalsOf(cuts)]) > 0)
      ray.set(ray.map((entry, k) => entry && fitted[k]));
    return 0;
  }

  private normalsOf(cuts: readonly number[]): Float64Array[] {
    return cuts.map((cut) => this.normals.slice(cut * this.dimension, (cut + 1) * this.dimension));
  }
}

/**
 * Takes from `rest` its part in the hyperplane that the vectors span, by Gram-Schmidt with the longest first, which spoils
 * them. Returns the length of what is left, over the multiples of the vectors that were taken.
 */
function removeSpan(rest: Float64Array, vectors: readonly Float64Array[]): number {
  let magnification = 1;
  for (let step = 1; step < rest.length; step++) {
    const squares = vectors.map((vector) => dot(vector, vector));
    const square = Math.max(...squares);
    const axis = (vectors[squares.indexOf(square)] ?? rest).slice();
    magnification += Math.abs(dot(rest, axis) / square);
    for (const vector of [rest, ...vectors]) {
      const share = dot(vector, axis) / square;
      for (let k = 0; k < axis.length; k++) vector[k] -= share * axis[k];
    }
  }
  return Math.sqrt(dot(rest, rest)) / magnification;
}
