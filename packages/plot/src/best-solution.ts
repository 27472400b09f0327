// The solution that best meets a person's aims within their limits: Wierzbicki's reference point method, on the front.
import { NumericalError, type Point } from '@molp/core-model';
import { least, range } from 'd3-array';
import { shortfall } from './axes.js';
import { axisVector, clamp, plus, type Vector } from './geometry.js';
import { worseningRays, type Model, type Solution } from './model.js';
import { turningPoints } from './along-segments.js';
import { minimise } from './small-lp.js';

/** A solution may pass a limit by this share of the objective's range. */
const ROUNDING = 1e-9;
/** The same for a front of points, which may differ by far less than that: a share of the limit, and of the range. */
const POINT_ROUNDING = 1e-13;
/** Wishes further from the front than this many ranges count as that far, so that the LP keeps its digits. */
const FARTHEST = 1e5;

/** One entry an objective, in its own units. */
export interface Wishes {
  readonly aims: Vector;
  /** The worst values that are acceptable. */
  readonly limits: readonly (number | undefined)[];
}

export function meetsLimits({ axes, subject }: Model, { limits }: Wishes, y: Vector, tolerance = ROUNDING): boolean {
  const slack = (limit: number, k: number): number =>
    subject.pointwise ? POINT_ROUNDING * (Math.abs(limit) + axes[k].unit) : tolerance * axes[k].unit;
  return limits.every((limit, k) => limit === undefined || axes[k].sign * (y[k] - limit) <= slack(limit, k));
}

/**
 * Makes the largest miss of an aim least, each as a share of its objective's range, and then the sum of the misses.
 * Where mixtures of vertices are feasible it chooses among those, and else among the listed solutions and along
 * the segments.
 */
export function bestSolution(model: Model, wishes: Wishes): Solution | undefined {
  const { axes, subject, vertices, solutions } = model;
  const aims = wishes.aims.map((aim, k) => clamp(shortfall(axes[k], aim), -FARTHEST, FARTHEST));
  // A constant objective's miss cannot be helped, and must not hide the others'.
  const varying = axes.flatMap(({ best, worst }, k) => (subject.hasCone || best !== worst ? [k] : []));
  if (vertices.length > 0 && !subject.integerHull && varying.length > 0) {
    return bestMixture(model, wishes, aims, varying);
  }
  const ranked = [...solutions, ...turningPoints(model, aims, wishes.limits)]
    .filter(({ y }) => meetsLimits(model, wishes, y))
    .map((solution) => {
      const misses = varying.map((k) => shortfall(axes[k], solution.y[k]) - aims[k]);
      return { solution, largest: Math.max(-Infinity, ...misses), sum: misses.reduce((a, b) => a + b, 0) };
    });
  return least(ranked, (a, b) => a.largest - b.largest || a.sum - b.sum)?.solution;
}

/**
 * With y a mixture of the vertices plus amounts of the attainable directions, the rows are
 *
 *     y + worsening = aims + t · inward      y + slack = limit, for each limit      the shares sum to 1
 *
 * where `worsening` lies in the ordering cone. The least t comes first, then the most worsening: that makes y efficient.
 */
function bestMixture(model: Model, wishes: Wishes, aims: Vector, varying: readonly number[]): Solution | undefined {
  const { axes, subject, scaled, rays } = model;
  const limited = wishes.limits.flatMap((limit, k) => (limit === undefined ? [] : [k]));
  const rowObjectives = [...varying, ...limited];
  const height = rowObjectives.length + 1;
  const inAimRows = (vector: Vector): number[] => [...varying.map((k) => vector[k]), ...limited.map(() => 0), 0];

  const onward = rays.filter(({ attainable }) => attainable);
  const worsenings = subject.hasCone ? rays.filter(({ attainable }) => !attainable) : worseningRays(axes);
  const inward = subject.hasCone ? model.inward : axes.map(() => 1);
  const extras = [
    ...onward.map((ray) => [...rowObjectives.map((k) => ray.scaled[k]), 0]),
    inAimRows(inward.map((value) => -value)),
    inAimRows(inward),
    ...limited.map((_, i) => axisVector(height, varying.length + i)),
    ...worsenings.map((ray) => inAimRows(ray.scaled)).filter((column) => column.some((entry) => entry !== 0)),
  ];
  const columns = new Float64Array((scaled.length + extras.length) * height).fill(1);
  scaled.forEach((vertex, v) => {
    for (let i = 0; i < height - 1; i++) columns[v * height + i] = vertex[rowObjectives[i]];
  });
  columns.set(extras.flat(), scaled.length * height);
  const bounds = limited.map((k) => clamp(shortfall(axes[k], wishes.limits[k] ?? 0), -FARTHEST, FARTHEST));

  const t = scaled.length + onward.length;
  const amounts = minimise(
    columns,
    [...varying.map((k) => aims[k]), ...bounds, 1],
    [
      [
        [t, 1],
        [t + 1, -1],
      ],
      range(t + 2 + limited.length, scaled.length + extras.length).map((column) => [column, -1]),
    ],
  );
  if (!amounts) return undefined;

  const used = [...amounts].filter(([column, amount]) => column < t && amount > 1e-11).sort(([a], [b]) => a - b);
  const shares = used.filter(([column]) => column < scaled.length);
  const total = shares.reduce((sum, [, share]) => sum + share, 0);
  const parts = shares.map(([vertex, share]) => ({ vertex, share: share / total }));
  if (used.length === 1) return model.vertices[parts[0].vertex];
  const steps = used.slice(shares.length).map(([column, amount]): [Point, number] => {
    const ray = onward[column - scaled.length];
    return [ray, amount / Math.hypot(...ray.y.map((value, k) => value / axes[k].unit))];
  });
  const mixture = sumOf([
    ...parts.map(({ vertex, share }): [Point, number] => [model.vertices[vertex], share]),
    ...steps,
  ]);
  // Far from the origin the values' own rounding outgrows a share of the range.
  const rounding = Math.max(...axes.map(({ best, unit }) => 1e-7 + (1e-14 * Math.abs(best)) / unit));
  if (!meetsLimits(model, wishes, mixture.y, rounding)) throw new NumericalError('the mixture breaks a limit');
  return { ...mixture, label: steps.length > 0 ? 'On an endless edge or face' : 'Mixture', parts };
}

function sumOf(terms: readonly [point: Point, factor: number][]): Point {
  const y = terms.reduce(
    (sum, [point, factor]) => plus(sum, point.y, factor),
    terms[0][0].y.map(() => 0),
  );
  if (terms.some(([{ x }]) => !x)) return { y };
  const sums = new Map<string, { value: number; size: number }>();
  for (const [{ x = {} }, factor] of terms) {
    for (const [name, entry] of Object.entries(x)) {
      const { value, size } = sums.get(name) ?? { value: 0, size: 0 };
      sums.set(name, { value: value + factor * entry, size: size + Math.abs(factor * entry) });
    }
  }
  const nonzero = [...sums].filter(([, { value, size }]) => Math.abs(value) > 1e-13 * size);
  return { y, x: Object.fromEntries(nonzero.map(([name, { value }]) => [name, value])) };
}
