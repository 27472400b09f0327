export type Vector = readonly number[];

export function dot(a: Vector, b: Vector): number {
  return a.reduce((sum, entry, k) => sum + entry * b[k], 0);
}

/** The sum of the magnitudes of the terms of `dot`: its rounding error is a share of this. */
export function dotMagnitude(a: Vector, b: Vector): number {
  return a.reduce((sum, entry, k) => sum + Math.abs(entry * b[k]), 0);
}

export function divided(vector: Vector, divisor: number): number[] {
  return vector.map((entry) => entry / divisor);
}

/** `a + factor * b`. */
export function shifted(a: Vector, factor: number, b: Vector): number[] {
  return a.map((entry, k) => entry + factor * b[k]);
}

export function mean(vectors: readonly Vector[]): number[] {
  return divided(
    vectors.reduce((sum, vector) => shifted(sum, 1, vector)),
    vectors.length,
  );
}

/** For each coordinate, its largest value less its smallest. */
export function ranges(points: readonly Vector[]): number[] {
  const extreme = (k: number, sign: number): number =>
    points.reduce((most, point) => Math.max(most, sign * point[k]), -Infinity);
  return points[0].map((_, k) => extreme(k, 1) + extreme(k, -1));
}
