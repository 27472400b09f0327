// The judges of what `select` chooses in an integer or mixed model whose front has an end.
import type { Result } from '@molp/core-model';
import { integers } from '../exact-cone.js';
import { dot } from '../solution-faults.js';
import { between, isEfficient, isNear, MARGIN, moved, ROUNDING, shown, signed } from './dominance.js';
import { cornerFaults } from './front-faults.js';
import type { IntegerReference, Values } from './reference.js';
import { listedSolutionFaults } from './solution-faults.js';

/** Options of `select`: an order of the objectives, and a limit on one of them. */
export interface LimitedOrder {
  readonly order: readonly string[];
  readonly limits: Readonly<Record<string, { readonly lower?: number; readonly upper?: number }>>;
}

/** What is wrong with the default choice. Without continuous variables, distances are compared exactly. */
export function closestFaults(reference: IntegerReference, result: Result): string[] {
  const { front, ideal, room, slices } = reference;
  return choiceFaults(reference, result, reference.status, (y) => {
    if (front) {
      const q = ideal.length;
      const scaled = integers([...ideal, ...front.flat()]);
      const squares = front.map((_, p) =>
        ideal.reduce((sum, __, k) => sum + (scaled[(p + 1) * q + k] - scaled[k]) ** 2n, 0n),
      );
      const least = squares.reduce((a, b) => (a < b ? a : b));
      const closest = front.filter((_, p) => squares[p] === least);
      return closest.some((point) => isNear(point, y, room)) ? [] : [`${shown(reference, closest[0])} is closer`];
    }
    const least = Math.min(...slices.map(({ vertices }) => leastNorm(vertices.map((v) => moved(v, ideal, -1)))));
    const distance = Math.hypot(...moved(y, ideal, -1));
    return distance <= least + MARGIN * Math.hypot(...room)
      ? []
      : [`the distance is ${distance}, but ${least} is closer`];
  });
}

/** A question for `lexicographicFaults`. Its limit is at a point of the front, between two, or now and then beyond all. */
export function limitedOrder(reference: IntegerReference, seed: number): LimitedOrder {
  const { problem, front, vertices, room } = reference;
  const q = room.length;
  const k = seed % q;
  const values = (front ?? vertices).map((y) => y[k]).sort((a, b) => a - b);
  const [best = 0, worst = 0] = [values[0], values.at(-1)];
  const turn = Math.floor(seed / q) % 7;
  const span = Math.max(worst - best, (front ? 4 : 1e4) * room[k]);
  const atPoint = front && turn > 2 ? values[Math.floor((values.length * (turn - 3)) / 4)] : undefined;
  const limit = atPoint ?? best + span * (turn === 0 ? -0.371 : 0.1373 * turn);
  const { name, sense } = problem.objectives[k];
  return {
    order: [problem.objectives[(k + 1) % q].name],
    limits: { [name]: sense === 'min' ? { upper: limit } : { lower: 0 - limit } },
  };
}

/** What is wrong with a lexicographic choice under one limit. */
export function lexicographicFaults(
  reference: IntegerReference,
  result: Result,
  { order, limits }: LimitedOrder,
): string[] {
  const { problem, front, slices, room, status } = reference;
  const names = problem.objectives.map(({ name }) => name);
  const [[name, { lower = -Infinity, upper = -lower }]] = Object.entries(limits);
  const limited = names.indexOf(name);
  // The best solution is a vertex of a slice, or lies where the line between two of them meets the limit.
  let best = slices.flatMap(({ vertices }) =>
    vertices
      .filter((y) => y[limited] <= upper)
      .flatMap((from) => [
        from,
        ...vertices
          .filter((to) => to[limited] > upper)
          .map((to) => between(from, to, (upper - from[limited]) / (to[limited] - from[limited]))),
      ]),
  );
  for (const k of [...order, ...names].map((each) => names.indexOf(each))) {
    const least = Math.min(...best.map((y) => y[k]));
    best = best.filter((y) => y[k] <= least + (front ? 0 : ROUNDING * room[k]));
  }
  const allowed = room.map((size) => (front ? size : MARGIN * size));
  return choiceFaults(reference, result, status === 'solved' && best.length === 0 ? 'infeasible' : status, (y) =>
    isNear(y, best[0], allowed) ? [] : [`chose ${shown(reference, y)}, expected ${shown(reference, best[0])}`],
  );
}

function choiceFaults(
  reference: IntegerReference,
  result: Result,
  status: string,
  judge: (y: Values) => string[],
): string[] {
  if (result.status !== status) return [`status ${result.status}, expected ${status}`];
  if (status !== 'solved') return [];
  if (!result.preferred) return ['there is no preferred'];
  const y = signed(reference, result.preferred);
  return [
    ...listedSolutionFaults(reference.problem, result),
    ...(isEfficient(reference, y) ? [] : [`dominated choice ${shown(reference, y)}`]),
    ...judge(y),
    ...cornerFaults(reference, result),
  ];
}

/** The least norm of a mixture of up to three of some points, which is the least of any mixture in three dimensions. */
function leastNorm(points: readonly Values[]): number {
  const mixtures = points.flatMap((a, i) => [
    a,
    ...points.slice(0, i).flatMap((b, j) => {
      const u = moved(b, a, -1);
      const along = -dot(a, u) / dot(u, u);
      const inTriangles = points.slice(0, j).flatMap((c) => {
        const v = moved(c, a, -1);
        const lean = dot(u, v) / dot(u, u);
        const across = moved(v, u, -lean);
        const t = -dot(a, across) / dot(across, across);
        const s = along - t * lean;
        return s >= 0 && t >= 0 && s + t <= 1 ? [moved(moved(a, u, s), v, t)] : [];
      });
      return along > 0 && along < 1 ? [moved(a, u, along), ...inTriangles] : inTriangles;
    }),
  ]);
  return Math.min(...mixtures.map((y) => Math.hypot(...y)));
}
