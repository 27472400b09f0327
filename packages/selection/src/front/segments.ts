// Points on the segments of a mixed-integer front.
import type { Point, Segment } from '@molp/core-model';

/** An open end is dominated. The point this share of the segment away from it stands in for it. */
const INSET = 1e-6;

/**
 * The solution at a share of the way. It is a step from the nearer end, so that the values which both ends share stay
 * exact, and those near 0 are not lost in cancellation.
 */
export function pointAlong({ from, to }: Segment, share: number): Point {
  if (share === 0 || share === 1) return share === 0 ? from : to;
  const between = (start: number, end: number): number =>
    share <= 0.5 ? start + share * (end - start) : end + (1 - share) * (start - end);
  const y = from.y.map((value, k) => between(value, to.y[k]));
  const unproved = (from.unproved ?? to.unproved) && { unproved: true as const };
  if (!from.x || !to.x) return { y, ...unproved };
  const [starts, ends] = [from.x, to.x].map((x) => new Map(Object.entries(x)));
  const values = [...new Set([...starts.keys(), ...ends.keys()])].map(
    (name) => [name, between(starts.get(name) ?? 0, ends.get(name) ?? 0)] as const,
  );
  return { y, x: Object.fromEntries(values.filter(([, value]) => value !== 0)), ...unproved };
}

/** The point of a segment at the least Euclidean distance from `reference`. It is never an open end. */
export function closestOnSegment(segment: Segment, reference: readonly number[]): Point {
  const { from, to, open } = segment;
  const step = from.y.map((value, k) => to.y[k] - value);
  const length = Math.hypot(...step);
  const foot =
    length && step.reduce((sum, entry, k) => sum + (entry / length) * (reference[k] - from.y[k]), 0) / length;
  return pointAlong(segment, Math.min(Math.max(foot, open[0] ? INSET : 0), open[1] ? 1 - INSET : 1));
}

/** The points that cut a segment into equal parts, and its closed ends. */
export function pointsAlong(segment: Segment, parts: number): Point[] {
  const shares = Array.from({ length: parts + 1 }, (_, i) => i / parts);
  return shares
    .slice(Number(segment.open[0]), shares.length - Number(segment.open[1]))
    .map((share) => pointAlong(segment, share));
}
