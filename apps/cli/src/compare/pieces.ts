// Points and segments as geometry. Every objective is minimised and scaled, and segments have two objectives.
import type { Point, Result } from '@molp/core-model';

export type Vector = readonly number[];
/** The ends of a segment, with the lesser first objective first. A point is the same vector twice. */
export type Piece = readonly [from: Vector, to: Vector];
export type Listing = Pick<Result, 'points' | 'segments'>;

/** A range below this share of an objective's size is rounding. */
const NO_RANGE = 1e-12;

/** Coordinates in which a pointwise front runs from 0 at its ideal to 1 at its nadir. */
export class UnitScale {
  readonly origin: Vector;
  /** The change in each objective that becomes +1. It is negative for a maximised one. */
  readonly unit: Vector;

  constructor(front: Result) {
    const listed = listedPoints(front);
    const ends = front.objectives.map(({ sense }, k) => {
      const low = listed.reduce((least, { y }) => Math.min(least, y[k]), Infinity);
      const high = listed.reduce((most, { y }) => Math.max(most, y[k]), -Infinity);
      const size = Math.max(Math.abs(low), Math.abs(high));
      const range = high - low > NO_RANGE * size ? high - low : size || 1;
      return sense === 'min' ? [low, range] : [high, -range];
    });
    this.origin = ends.map(([best]) => best);
    this.unit = ends.map(([, range]) => range);
  }

  of({ y }: Point): Vector {
    return y.map((value, k) => (value - this.origin[k]) / this.unit[k]);
  }

  /** Sorted by the first objective. */
  pieces({ points = [], segments = [] }: Listing): Piece[] {
    return [
      ...points.map((point) => this.of(point)).map((z): Piece => [z, z]),
      ...segments.map(({ from, to }): Piece => {
        const [a, b] = [this.of(from), this.of(to)];
        return a[0] <= b[0] ? [a, b] : [b, a];
      }),
    ].sort((a, b) => a[0][0] - b[0][0] || a[1][0] - b[1][0]);
  }
}

/** The points, and both ends of each segment. */
export function listedPoints({ points = [], segments = [] }: Listing): Point[] {
  return [...points, ...segments.flatMap(({ from, to }) => [from, to])];
}

/** By how much the pieces must improve in every objective to match `target`. Negative if they beat it. */
export function excess(pieces: readonly Piece[], target: Vector): number {
  return leastOver(pieces, target, (z) => {
    let most = -Infinity;
    for (let k = 0; k < z.length; k++) most = Math.max(most, z[k] - target[k]);
    return most;
  });
}

/** The distance from `target` to what the pieces dominate. */
export function distanceToDominated(pieces: readonly Piece[], target: Vector): number {
  const squared = leastOver(pieces, target, (z) => {
    let sum = 0;
    for (let k = 0; k < z.length; k++) sum += Math.max(0, z[k] - target[k]) ** 2;
    return sum;
  });
  return Math.sqrt(squared);
}

/**
 * The additive epsilon: the greatest excess of `sample` over a point of `front`. Along a segment it is greatest at an
 * end, or on the diagonal through a corner of the sample's staircase.
 */
export function epsilon(sample: readonly Piece[], front: readonly Piece[]): number {
  const own = new Set(sample.flat().map(String));
  const atEnds = [...new Set(front.flat())].map((z) => (own.has(String(z)) ? 0 : excess(sample, z)));
  const corners = front.some(([from, to]) => from !== to)
    ? sample.flatMap(([from, to], i) => [from, to, ...(i > 0 ? [[from[0], sample[i - 1][1][1]]] : [])])
    : [];
  const atCorners = corners.map((z) => excess(sample, z) - excess(front, z));
  return [...atEnds, ...atCorners].reduce((most, value) => Math.max(most, value), -Infinity);
}

export function along([from, to]: Piece, share: number): Vector {
  return from.map((value, k) => value + share * (to[k] - value));
}

/**
 * The least of either measure above. On a segment that is at an end, where it is level with the target, where it
 * crosses the target's diagonal, or at the foot of the perpendicular.
 */
function leastOver(pieces: readonly Piece[], target: Vector, measure: (z: Vector) => number): number {
  let least = Infinity;
  for (const piece of pieces) {
    const [from, to] = piece;
    least = Math.min(least, measure(from));
    if (from === to) continue;
    const [dx, dy, x, y] = [to[0] - from[0], to[1] - from[1], target[0] - from[0], target[1] - from[1]];
    for (const share of [1, x / dx, y / dy, (x - y) / (dx - dy), (x * dx + y * dy) / (dx * dx + dy * dy)]) {
      if (share > 0 && share <= 1) least = Math.min(least, measure(along(piece, share)));
    }
  }
  return least;
}
