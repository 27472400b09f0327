// The judges of what `solve` says of an integer or mixed model: its hull, its whole front, and a few points of it.
import { InputError, type Result } from '@molp/core-model';
import { isEfficient, isNear, moved, pairingFaults, reaches, shown, signed } from './dominance.js';
import type { IntegerReference, Values } from './reference.js';
import { segmentFaults } from './segment-faults.js';
import { listedSolutionFaults } from './solution-faults.js';

/** How a result differs from the convex hull of the outcomes. It may have a `nadir` only if that is the front's. */
export function hullFaults(reference: IntegerReference, result: Result): string[] {
  const { problem, status, room } = reference;
  if (result.status !== status) return [`status ${result.status}, expected ${status}`];
  const solutions = listedSolutionFaults(problem, result);
  if (status !== 'solved') return solutions;
  const [vertices, directions] = [result.vertices, result.directions].map((list) =>
    list.map((point) => signed(reference, point)),
  );
  return [
    ...solutions,
    ...pairingFaults(reference, 'vertex', vertices, reference.vertices),
    ...pairingFaults(
      reference,
      'direction',
      directions,
      reference.directions,
      room.map(() => 1e-9),
    ),
    ...cornerFaults(reference, result),
  ];
}

/** How the answer under `all` differs from the front: its points, or those and its segments. */
export function allFaults(reference: IntegerReference, result: Result): string[] {
  const { front, status, room } = reference;
  if (reference.endless) return [`status ${result.status}, but the front has no end`];
  if (result.status !== status) return [`status ${result.status}, expected ${status}`];
  if (status !== 'solved') return [];
  const points = (result.points ?? []).map((point) => signed(reference, point));
  const absent = (['ideal', 'nadir', 'preferred'] as const).filter((field) => !result[field]);
  return [
    ...pointwiseFaults(reference, result),
    ...(front ? pairingFaults(reference, 'point', points, front) : []),
    ...(front && result.segments?.length ? ['the front has no segments'] : []),
    ...(front ? [] : room.length === 2 ? segmentFaults(reference, result) : spreadFaults(reference, points, result)),
    ...(result.gap === 0 ? [] : [`the gap is ${result.gap}, expected 0`]),
    ...absent.map((field) => `there is no ${field}`),
  ];
}

/** What is wrong with the answer under `points: most`. `relativeGap` is a share of the ranges over its points. */
export function pointsFaults(reference: IntegerReference, result: Result, most: number): string[] {
  const points = (result.points ?? []).map((point) => signed(reference, point));
  const surplus = points.length > most ? [`${points.length} points, expected at most ${most}`] : [];
  if (result.status !== 'approximate' || reference.status !== 'solved' || reference.endless)
    return [...surplus, ...allFaults(reference, result)];
  return [...surplus, ...pointwiseFaults(reference, result), ...spreadFaults(reference, points, result)];
}

/** Whether an error is the right answer under `all` or `points`. */
export function isRightRefusal(
  { problem, endless }: IntegerReference,
  option: 'all' | 'points',
  error: unknown,
): boolean {
  if (!(error instanceof InputError)) return false;
  if (endless) return /no end|without end/.test(error.message);
  const isMixed = problem.variables.some(({ integer }) => !integer);
  return option === 'all' && isMixed && problem.objectives.length > 2 && /\bpoints\b/.test(error.message);
}

function pointwiseFaults(reference: IntegerReference, result: Result): string[] {
  const { pointwise, vertices, points = [], preferred } = result;
  return [
    ...(pointwise && vertices.length === 0 ? [] : ['the answer is not pointwise']),
    ...listedSolutionFaults(reference.problem, result),
    ...points.flatMap(({ y, unproved }) => (unproved ? `unproved point (${y.join(', ')})` : [])),
    ...(!preferred || isEfficient(reference, signed(reference, preferred)) ? [] : ['preferred is dominated']),
    ...cornerFaults(reference, result),
  ];
}

/** The points must be efficient and distinct, and every solution must be within the gaps of one of them. */
function spreadFaults(reference: IntegerReference, points: readonly Values[], { gap, relativeGap }: Result): string[] {
  const { room, slices } = reference;
  if (points.length === 0) return ['there are no points'];
  const columns = room.map((_, k) => points.map((y) => y[k]));
  const ranges = columns.map((column) => Math.max(...column) - Math.min(...column));
  // What the points do not reach lies strictly below a corner of their grid that has no point strictly below it.
  const corners = columns
    .reduce<Values[]>(
      (grid, column) => grid.flatMap((u) => [...new Set(column), Infinity].map((value) => [...u, value])),
      [[]],
    )
    .filter((u) => !points.some((y) => y.every((value, k) => value < u[k])));
  const isBound = (share: number, lengths: Values): boolean =>
    share >= 0 &&
    corners.every((u) => {
      const beyond = moved(moved(u, lengths, -share), room, -1);
      return !slices.some((slice) => reaches(slice, beyond));
    });
  const isRepeated = (y: Values, p: number): boolean => points.findIndex((other) => isNear(other, y, room)) < p;
  return [
    ...points.flatMap((y) => (isEfficient(reference, y) ? [] : `dominated point ${shown(reference, y)}`)),
    ...points.filter(isRepeated).map((y) => `repeated point ${shown(reference, y)}`),
    ...(gap !== undefined &&
    isBound(
      gap,
      room.map(() => 1),
    )
      ? []
      : [`the gap ${gap} is no bound`]),
    ...(relativeGap === undefined || isBound(relativeGap, ranges)
      ? []
      : [`the relativeGap ${relativeGap} is no bound`]),
  ];
}

/**
 * A result's `ideal` and `nadir`, if it has them, must be the front's. The nadir of a mixed model with more than two
 * objectives is only known to lie between the worst efficient vertex of a slice and the worst of all.
 */
export function cornerFaults(reference: IntegerReference, result: Result): string[] {
  const { front, room, slices, vertices, endless } = reference;
  const [ideal, nadir] = [result.ideal, result.nadir].map((y) => y && signed(reference, { y }));
  if (endless) return ideal ? ['an ideal of a front without end'] : [];
  const faults = ideal ? pairingFaults(reference, 'ideal', [ideal], [reference.ideal]) : [];
  if (!nadir) return faults;
  const worst = (points: readonly Values[]): Values => room.map((_, k) => Math.max(...points.map((y) => y[k])));
  if (front || room.length <= 2)
    return [...faults, ...pairingFaults(reference, 'nadir', [nadir], [worst(front ?? vertices)])];
  const every = slices.flatMap((slice) => slice.vertices);
  const [least, most] = [worst(every.filter((y) => isEfficient(reference, y))), worst(every)];
  const isPossible = nadir.every((value, k) => value >= least[k] - room[k] && value <= most[k] + room[k]);
  return isPossible ? faults : [...faults, `false nadir ${shown(reference, nadir)}`];
}
