// Checks the finished runs of one problem against each other.
import type { Point, Result } from '@molp/core-model';
import { counted } from '../terminal/format.js';
import { isExactFront, isWholeFront, listsExtremePoints } from './answers.js';
import { epsilon, excess, listedPoints, UnitScale } from './pieces.js';

/** Two values are the same within this share of the objective's range, plus `ROUNDING` of its size. */
export const SAME = 1e-6;
const ROUNDING = 1e-11;

export interface Answer {
  readonly label: string;
  readonly result: Result;
}

export interface Disagreement {
  readonly algorithms: readonly [string, string];
  readonly reason: string;
}

/** Each pair of algorithms is named once. Stopped runs claim nothing, and are left out. */
export function disagreements(answers: readonly Answer[]): Disagreement[] {
  const whole = answers.filter(({ result }) => result.status !== 'partial');
  const found = new Map<string, Disagreement>();
  for (const [i, first] of whole.entries()) {
    for (const second of whole.slice(i + 1)) {
      const algorithms = [first.label, second.label] as const;
      const reason = found.has(algorithms.join()) ? undefined : difference(first.result, second.result);
      if (reason) found.set(algorithms.join(), { algorithms, reason });
    }
  }
  return [...found.values()];
}

function difference(a: Result, b: Result): string | undefined {
  const contradicts = (one: Result, other: Result): boolean =>
    one.status === 'no-vertex' ? isExactFront(other) : ['infeasible', 'unbounded'].includes(one.status);
  if (a.status !== b.status && (contradicts(a, b) || contradicts(b, a))) return `${a.status} against ${b.status}`;
  if (a.pointwise || b.pointwise) return pointwiseDifference(a, b) ?? pointwiseDifference(b, a);
  if (a.status !== 'solved' || b.status !== 'solved') return undefined;
  if (listsExtremePoints(a) && listsExtremePoints(b)) {
    const reason = setDifference(a.points ?? [], b.points ?? [], 'efficient extreme points');
    if (reason) return reason;
  }
  if (isExactFront(a) && isExactFront(b)) {
    return setDifference(a.vertices, b.vertices, 'vertices') ?? setDifference(a.directions, b.directions, 'directions');
  }
  const [front, walk] = isExactFront(a) ? [a, b] : [b, a];
  // A feasible set that holds a line has no extreme points.
  const missed =
    listsExtremePoints(walk) && !('feasibleLines' in walk) ? unmatched(front.vertices, walk.points ?? []) : 0;
  return missed > 0 ? `no efficient extreme point at ${counted(missed, 'vertex', 'vertices')}` : undefined;
}

/** What `other` claims that the exact `front` rules out. A hull may well have fewer points than a pointwise front. */
function pointwiseDifference(front: Result, other: Result): string | undefined {
  if (isExactFront(front) && front.integerHull && isBeyondHull(listedPoints(other), front))
    return 'a point lies beyond the hull';
  if (!isWholeFront(front)) return undefined;
  const scale = new UnitScale(front);
  const pieces = scale.pieces(front);
  if (isWholeFront(other)) {
    if (!front.segments?.length && !other.segments?.length) {
      return setDifference(front.points ?? [], other.points ?? [], 'nondominated points');
    }
    // The same line may be cut into segments at other places.
    return epsilon(scale.pieces(other), pieces) > SAME ? 'the points and segments differ' : undefined;
  }
  const proved = (points: readonly Point[]): Point[] => points.filter(({ unproved }) => !unproved);
  const excessAt = (point: Point): number => excess(pieces, scale.of(point));
  if (other.pointwise) {
    const beaten = proved(other.points ?? []).filter((point) => excessAt(point) < -SAME).length;
    return beaten > 0 ? `the whole front beats ${counted(beaten, 'point')} given as efficient` : undefined;
  }
  const missed = proved(other.vertices).filter((vertex) => Math.abs(excessAt(vertex)) > SAME).length;
  return missed > 0 ? `no nondominated point at ${counted(missed, 'vertex', 'vertices')}` : undefined;
}

function isBeyondHull(points: readonly Point[], { vertices, facets = [] }: Result): boolean {
  const tolerances = tolerancesOf([...vertices, ...points]);
  return facets.some(({ normal, offset }) => {
    const slack = normal.reduce((sum, entry, k) => sum + Math.abs(entry) * tolerances[k], 0);
    return points.some(({ y }) => normal.reduce((sum, entry, k) => sum + entry * y[k], 0) < offset - slack);
  });
}

function tolerancesOf(points: readonly Point[]): number[] {
  return points[0].y.map((value, k) => {
    const range = points.reduce((most, { y }) => Math.max(most, Math.abs(y[k] - value)), 0);
    return SAME * range + ROUNDING * Math.abs(value) || 1;
  });
}

function setDifference(a: readonly Point[], b: readonly Point[], noun: string): string | undefined {
  if (a.length !== b.length) return `${a.length} against ${b.length} ${noun}`;
  const count = Math.max(unmatched(a, b), unmatched(b, a));
  return count > 0 ? `${count} of ${a.length} ${noun} differ` : undefined;
}

/** How many of `wanted` are not among `offered`. Sorting along a generic direction leaves few candidates for each. */
function unmatched(wanted: readonly Point[], offered: readonly Point[]): number {
  if (wanted.length === 0) return 0;
  const origin = wanted[0].y;
  const tolerances = tolerancesOf([...wanted, ...offered]);
  const placed = (points: readonly Point[]): { z: number[]; key: number }[] =>
    points
      .map(({ y }) => y.map((value, k) => (value - origin[k]) / tolerances[k]))
      .map((z) => ({ z, key: z.reduce((sum, value, k) => sum + value * Math.sin(k + 1), 0) }))
      .sort((p, q) => p.key - q.key);
  const candidates = placed(offered);
  let first = 0;
  return placed(wanted).filter(({ z, key }) => {
    while (first < candidates.length && candidates[first].key < key - z.length) first++;
    for (let c = first; c < candidates.length && candidates[c].key <= key + z.length; c++) {
      if (candidates[c].z.every((value, k) => Math.abs(value - z[k]) <= 1)) return false;
    }
    return true;
  }).length;
}
