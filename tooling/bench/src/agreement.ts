import type { Answer } from './cases.js';

type Points = readonly (readonly number[])[];

/** Vertices that are nearly in line with their neighbours are listed by some solvers and not by others. */
const COUNT_SHARE = 0.002;
const DIRECTIONS = 200;

const least = (points: Points, w: readonly number[]): number =>
  points.reduce(
    (best, y) =>
      Math.min(
        best,
        y.reduce((sum, value, k) => sum + value * w[k], 0),
      ),
    Infinity,
  );

/**
 * Why a list of vertices is not the answer, or nothing if it is: its hull must reach as far as the reference's in many
 * directions, to within `eps`. With `strict` the number of vertices must be right too; peers are spared that.
 */
export function disagreement(
  found: Points,
  { vertices, support = [] }: Answer,
  eps: number,
  strict: boolean,
): string | undefined {
  for (const { w, value } of support) {
    const error = least(found, w) - value;
    const rounding = 1e-6 * Math.max(1, Math.abs(value));
    if (!(error >= -rounding && error <= eps + rounding)) return `a weighted sum is off by ${error.toPrecision(2)}`;
  }
  if (!vertices?.length || eps > 0) return undefined;
  if (strict && Math.abs(found.length - vertices.length) > COUNT_SHARE * vertices.length) {
    return `${found.length} vertices for ${vertices.length}`;
  }
  const ranges = vertices[0].map((_, k) => {
    const axis = vertices[0].map((__, i) => Number(i === k));
    return (
      -least(
        vertices,
        axis.map((entry) => -entry),
      ) - least(vertices, axis) || 1
    );
  });
  for (let d = 0; d < DIRECTIONS; d++) {
    const w = ranges.map((range, k) => ((d % 2 ? 1 : -1) * Math.sin((d + 1) * (k + 1.5)) ** 2) / range);
    const error = Math.abs(least(found, w) - least(vertices, w));
    // A peer's extra points need only be on the front, so only the side on which they could not be is held against it.
    if (!(error <= 1e-5) && (strict || least(found, w) > least(vertices, w)))
      return `its hull is off by ${error.toPrecision(2)} of a range`;
  }
  return undefined;
}
