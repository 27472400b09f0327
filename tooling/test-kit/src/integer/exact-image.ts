// What some points reach or beat, with their mixtures, when every objective is minimised.
import { exactCone, primitive, type Vector } from '../exact-cone.js';

/** Everything is in homogeneous coordinates: the last is positive for a point, and 0 for a direction. */
export interface ExactImage {
  readonly vertices: readonly Vector[];
  readonly directions: readonly Vector[];
  /** `facet · (y, 1) >= 0` holds in the image. */
  readonly facets: readonly Vector[];
}

/** Those of some points that no other beats, each once, in lexicographic order. They are the very same objects. */
export function unbeaten(points: readonly Vector[]): Vector[] {
  const q = (points[0]?.length ?? 0) - 1;
  const excess = (a: Vector, b: Vector, k: number): bigint => (a[q] === b[q] ? a[k] - b[k] : a[k] * b[q] - b[k] * a[q]);
  const reaches = (a: Vector, b: Vector): boolean => a.every((_, k) => k === q || excess(a, b, k) <= 0n);
  let kept: Vector[] = [];
  for (const point of points)
    if (!kept.some((other) => reaches(other, point))) kept = [...kept.filter((other) => !reaches(point, other)), point];
  return kept.sort((a, b) => a.map((_, k) => Number(excess(a, b, k))).find((value) => value !== 0) ?? 0);
}

/** The image of points that are `unbeaten`, and of further directions, which must leave it without a line. */
export function exactImage(points: readonly Vector[], further: readonly Vector[] = []): ExactImage {
  const q = points[0].length - 1;
  const axes = Array.from({ length: q }, (_, k) => points[0].map((__, i) => BigInt(i === k)));
  const generators = [...axes, ...further.filter((direction) => direction.some((entry) => entry < 0n)), ...points];
  const { rays } = exactCone(generators.map(primitive), q + 1);
  const incidence = generators.map((_, g) => {
    const bit = 1n << BigInt(g);
    return rays.reduce((set, { tight }) => (set << 1n) | (tight & bit ? 1n : 0n), 0n);
  });
  const extreme = generators.filter(
    (_, g) => !incidence.some((other, h) => h !== g && (incidence[g] & other) === incidence[g]),
  );
  return {
    vertices: extreme.filter((y) => y[q] > 0n),
    directions: extreme.filter((y) => y[q] === 0n),
    facets: rays.map(({ vector }) => vector).filter((facet) => facet.some((entry, k) => k < q && entry !== 0n)),
  };
}
