// Checks the finished runs of one problem against each other.
import type { Point, Result } from '@molp/core-model';
import { counted } from '../terminal/format.js';
import { isExactFront, listsExtremePoints } from './answers.js';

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

function setDifference(a: readonly Point[], b: readonly Point[], noun: string): string | undefined {
  if (a.length !== b.length) return `${a.length} against ${b.length} ${noun}`;
  const count = Math.max(unmatched(a, b), unmatched(b, a));
  return count > 0 ? `${count} of ${a.length} ${noun} differ` : undefined;
}

/** How many of `wanted` are not among `offered`. Sorting along a generic direction leaves few candidates for each. */
function unmatched(wanted: readonly Point[], offered: readonly Point[]): number {
  if (wanted.length === 0) return 0;
  const both = [...wanted, ...offered];
  const origin = wanted[0].y;
  const tolerances = origin.map((value, k) => {
    const range = both.reduce((most, { y }) => Math.max(most, Math.abs(y[k] - value)), 0);
    return SAME * range + ROUNDING * Math.abs(value) || 1;
  });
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
