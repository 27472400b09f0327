/** A point, with the size of the terms that each coordinate was summed from: its rounding error is a share of that. */
export interface MeasuredPoint {
  readonly y: Float64Array;
  readonly magnitude: Float64Array;
}

/** A frame's unit is at least this share of the magnitude, which keeps rounding errors below the tolerances. */
const LEAST_UNIT = 1e-4;
/** A range below this share of the magnitude is rounding noise. */
const NO_RANGE = 1e-12;
/** A frame still suits points whose own frame would have units up to this many times larger or smaller. */
const MOST_MISFIT = 100;
const MOST_SEARCHES = 4;

/**
 * Coordinates in which a front is centred and about one unit wide in each objective, so that one tolerance serves
 * whatever the units and offsets. A position is `(y - origin) / unit`.
 */
export class Frame {
  readonly origin: Float64Array;
  readonly unit: Float64Array;
  /** For each objective, whether the points varied in it; if not, its unit is a guess. */
  private readonly measured: boolean[] = [];

  /** The frame of some points of the front, at least one. */
  constructor(points: readonly MeasuredPoint[]) {
    const q = points[0].y.length;
    this.origin = new Float64Array(q);
    this.unit = new Float64Array(q);
    const magnitudes = new Float64Array(q);
    for (let k = 0; k < q; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (const { y, magnitude } of points) {
        low = Math.min(low, y[k]);
        high = Math.max(high, y[k]);
        magnitudes[k] = Math.max(magnitudes[k], magnitude[k]);
      }
      this.origin[k] = (low + high) / 2;
      this.measured.push(high - low > NO_RANGE * magnitudes[k]);
      if (this.measured[k]) this.unit[k] = high - low;
    }
    const guess = geometricMean(this.unit) ?? geometricMean(magnitudes) ?? 1;
    for (let k = 0; k < q; k++) this.unit[k] = Math.max(this.unit[k] || guess, LEAST_UNIT * magnitudes[k]);
  }

  /**
   * Runs a search in the frame of some first points, and again in the frame of those that it returns while they have
   * quite another extent. Returns the points of the search whose frame suited them, or nothing if none did.
   */
  static async settle<Point extends MeasuredPoint>(
    first: readonly Point[],
    search: (frame: Frame) => Promise<readonly Point[]>,
  ): Promise<readonly Point[] | undefined> {
    for (let searches = 0, points = first; searches < MOST_SEARCHES && points.length > 0; searches++) {
      const frame = new Frame(points);
      points = await search(frame);
      if (points.length > 0 && frame.suits(points)) return points;
    }
    return undefined;
  }

  /** Whether tolerances in this frame were right for the points that were found in it. */
  suits(points: readonly MeasuredPoint[]): boolean {
    const better = new Frame(points);
    return this.unit.every((unit, k) => {
      const misfit = Math.max(unit / better.unit[k], better.unit[k] / unit);
      return !better.measured[k] || misfit <= MOST_MISFIT;
    });
  }

  /** A point in homogeneous coordinates: its position, then 1. */
  point(y: Float64Array, out: Float64Array = new Float64Array(y.length + 1)): Float64Array {
    for (let k = 0; k < y.length; k++) out[k] = (y[k] - this.origin[k]) / this.unit[k];
    out[y.length] = 1;
    return out;
  }

  /** A direction in homogeneous coordinates: its own, then 0. */
  direction(y: Float64Array): Float64Array {
    const out = new Float64Array(y.length + 1);
    for (let k = 0; k < y.length; k++) out[k] = y[k] / this.unit[k];
    return out;
  }

  /** The inequality `weights · y >= weights · through` in homogeneous coordinates. */
  halfspace(weights: Float64Array, through: Float64Array): Float64Array {
    const q = weights.length;
    const out = new Float64Array(q + 1);
    for (let k = 0; k < q; k++) {
      out[k] = weights[k] * this.unit[k];
      out[q] -= weights[k] * (through[k] - this.origin[k]);
    }
    return out;
  }

  /** The weights on `y` of an inequality in homogeneous coordinates. */
  weights(halfspace: Float64Array, out: Float64Array = new Float64Array(this.unit.length)): Float64Array {
    for (let k = 0; k < out.length; k++) out[k] = halfspace[k] / this.unit[k];
    return out;
  }
}

/** Of the positive entries, if there are any. */
function geometricMean(values: Float64Array): number | undefined {
  const positive = values.filter((value) => value > 0);
  if (positive.length === 0) return undefined;
  return Math.exp(positive.reduce((sum, value) => sum + Math.log(value), 0) / positive.length);
}
