// Whether points and segments are the front of a mixed model with two objectives.
import type { Result, Segment } from '@molp/core-model';
import {
  between,
  isBeaten,
  isNear,
  MARGIN,
  moved,
  partReached,
  reaches,
  ROUNDING,
  shown,
  signed,
} from './dominance.js';
import type { IntegerReference, Slice, Values } from './reference.js';

export function segmentFaults(reference: IntegerReference, { points = [], segments = [] }: Result): string[] {
  const { room, slices } = reference;
  const isolated = points.map((point) => signed(reference, point));
  const lines = segments.map(({ from, to }) => [signed(reference, from), signed(reference, to)]);
  const pieces = [...isolated.map((y) => [y, y]), ...lines].map(sliceOf);
  const repeated = pieces.flatMap(({ vertices: [from, to] }, p) => {
    const middle = between(from, to, 1 / 2);
    const isHeld = pieces.some((other, o) => o !== p && reaches(other, moved(middle, room, ROUNDING)));
    return isHeld ? `${shown(reference, middle)} is reached twice` : [];
  });
  const missing = slices.flatMap(({ vertices }) =>
    vertices.flatMap((from, v) => {
      const to = vertices[v + 1] ?? from;
      const share = firstUncovered(pieces, moved(from, room), moved(to, room));
      return share === undefined ? [] : `missing: nothing reaches ${shown(reference, between(from, to, share))}`;
    }),
  );
  return [
    ...isolated.flatMap((y) => (isBeaten(reference, [y]) ? `dominated point ${shown(reference, y)}` : [])),
    ...segments.flatMap((segment) => faultsOfOne(reference, segment)),
    ...repeated,
    ...missing,
  ];
}

function faultsOfOne(reference: IntegerReference, { from, to, open }: Segment): string[] {
  const { problem, room } = reference;
  const ends = [signed(reference, from), signed(reference, to)];
  const name = `the segment from ${shown(reference, ends[0])} to ${shown(reference, ends[1])}`;
  const faults = problem.variables
    .filter(({ name, integer }) => integer && from.x?.[name] !== to.x?.[name])
    .map((variable) => `${variable.name} changes along ${name}`);
  if (isNear(ends[0], ends[1], [0, 0])) return [...faults, `${name} is a point`];
  ends.forEach((y, end) => {
    // An open end is given the benefit of the doubt, both on how much it is beaten by and on its own rounding.
    const isRight = open[end]
      ? [1, 1 / 100].some((share) => isBeaten(reference, [y], share * MARGIN, share * 100 * ROUNDING))
      : !isBeaten(reference, [y]);
    if (!isRight) faults.push(`the end ${shown(reference, y)} should be ${open[end] ? 'closed' : 'open'}`);
  });
  const trim = Math.min(1 / 2, Math.max(...room.map((size, k) => size / Math.abs(ends[1][k] - ends[0][k]))));
  const inside = [trim, 1 - trim].map((share) => between(ends[0], ends[1], share));
  return isBeaten(reference, inside) ? [...faults, `part of ${name} is dominated`] : faults;
}

/** What a line reaches or beats. */
function sliceOf(ends: readonly Values[]): Slice {
  const [from, to] = ends.toSorted((a, b) => a[0] - b[0]);
  const normal = [from[1] - to[1], to[0] - from[0]];
  const facets = [
    { normal: [1, 0], offset: from[0] },
    { normal: [0, 1], offset: Math.min(from[1], to[1]) },
    ...(normal[0] > 0 ? [{ normal, offset: normal[0] * from[0] + normal[1] * from[1] }] : []),
  ];
  return { vertices: [from, to], facets };
}

/** A share of the way along a line at which no piece reaches it. */
function firstUncovered(pieces: readonly Slice[], from: Values, to: Values): number | undefined {
  const parts = pieces.map((piece) => partReached(piece, from, to)).filter((part) => part !== undefined);
  let covered = 0;
  for (const [first, last] of parts.sort((a, b) => a[0] - b[0])) {
    if (first > covered) return (covered + first) / 2;
    covered = Math.max(covered, last);
  }
  return covered < 1 ? (covered + 1) / 2 : undefined;
}
