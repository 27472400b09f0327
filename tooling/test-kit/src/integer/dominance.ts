// Where points and lines lie beside the true front. Every objective is minimised.
import type { Facet, Point } from '@molp/core-model';
import type { IntegerReference, Slice, Values } from './reference.js';

/** In a mixed model, a point is beaten by one that is better by this many times `room`, and worse only by rounding. */
export const MARGIN = 10;
export const ROUNDING = 1e-4;

/** A point's values, with less as better. It is its own inverse. */
export const signed = ({ signs }: IntegerReference, { y }: Pick<Point, 'y'>): Values =>
  y.map((value, k) => signs[k] * value + 0);

export const shown = (reference: IntegerReference, y: Values): string => `(${signed(reference, { y }).join(', ')})`;

export const moved = (y: Values, by: Values, times = 1): Values => y.map((value, k) => value + times * by[k]);

export const between = (from: Values, to: Values, share: number): Values =>
  from.map((value, k) => value + share * (to[k] - value));

export const isNear = (a: Values, b: Values, room: Values): boolean =>
  a.length === b.length && a.every((value, k) => Math.abs(value - b[k]) <= room[k]);

/** An entry of `y` may be `Infinity`. */
const slackAt = ({ normal, offset }: Facet, y: Values): number =>
  normal.reduce((sum, weight, k) => (weight === 0 ? sum : sum + weight * y[k]), -offset);

export const reaches = ({ facets }: Slice, y: Values): boolean => facets.every((facet) => slackAt(facet, y) >= 0);

/** The part of a line that a slice reaches, as shares of the way along it. */
export function partReached({ facets }: Slice, from: Values, to: Values): [number, number] | undefined {
  let [first, last] = [0, 1];
  for (const facet of facets) {
    const [a, b] = [slackAt(facet, from), slackAt(facet, to)];
    if (a < 0 && b < 0) return undefined;
    if (a < 0) first = Math.max(first, a / (a - b));
    if (b < 0) last = Math.min(last, a / (a - b));
  }
  return first <= last ? [first, last] : undefined;
}

/** Whether a solution beats some point of a line. `margin` and `rounding` are multiples of `room`. */
export function isBeaten(
  { slices, room }: IntegerReference,
  [from, to = from]: readonly Values[],
  margin = MARGIN,
  rounding = ROUNDING,
): boolean {
  return room.some((_, k) => {
    const by = room.map((size, i) => size * (i === k ? -margin : rounding));
    const [a, b] = [moved(from, by), moved(to, by)];
    return slices.some((slice) => partReached(slice, a, b));
  });
}

/** Whether the values of a feasible solution are on the front. */
export function isEfficient(reference: IntegerReference, y: Values): boolean {
  const { front, room } = reference;
  return front ? front.some((point) => isNear(point, y, room)) : !isBeaten(reference, [y]);
}

/** How `found` differs from `wanted`. They must pair off one to one, the nearest first. */
export function pairingFaults(
  reference: IntegerReference,
  what: string,
  found: readonly Values[],
  wanted: readonly Values[],
  room = reference.room,
): string[] {
  const pairs = found.flatMap((a, f) =>
    wanted.flatMap((b, w) =>
      isNear(a, b, room) ? { f, w, distance: Math.max(...a.map((value, k) => Math.abs(value - b[k]) / room[k])) } : [],
    ),
  );
  const [foundPaired, wantedPaired] = [new Set<number>(), new Set<number>()];
  for (const { f, w } of pairs.sort((a, b) => a.distance - b.distance)) {
    if (foundPaired.has(f) || wantedPaired.has(w)) continue;
    foundPaired.add(f);
    wantedPaired.add(w);
  }
  return [
    ...found.flatMap((y, f) => (foundPaired.has(f) ? [] : `false ${what} ${shown(reference, y)}`)),
    ...wanted.flatMap((y, w) => (wantedPaired.has(w) ? [] : `missing ${what} ${shown(reference, y)}`)),
  ];
}
