// The places inside the segments of a front where the best solution can be.
import type { Point, Segment } from '@molp/core-model';
import { shortfall } from './axes.js';
import type { Vector } from './geometry.js';
import { labelOf, type Model, type Solution } from './model.js';

/** A place within this share of a segment from an end is that end: listed already, or open and so dominated. */
const AT_END = 1e-12;

/**
 * Along a segment both misses are linear. So the larger one is least at an end, where a limit binds, or where the two
 * are equal. `aims` are shortfalls, and `limits` are in the objectives' own units.
 */
export function turningPoints(
  { axes, subject }: Model,
  aims: Vector,
  limits: readonly (number | undefined)[],
): Solution[] {
  const lead = ({ y }: Point): number => shortfall(axes[0], y[0]) - aims[0] - (shortfall(axes[1], y[1]) - aims[1]);
  return subject.segments.flatMap((segment, s) => {
    const { from, to } = segment;
    const atLimits = limits.flatMap((limit, k) =>
      limit === undefined
        ? []
        : inside(segment, (limit - from.y[k]) / (to.y[k] - from.y[k])).map((point) => ({
            ...point,
            y: point.y.with(k, limit),
          })),
    );
    const points = [...atLimits, ...inside(segment, lead(from) / (lead(from) - lead(to)))];
    return points.map((point) => ({ ...point, label: labelOf(`On segment ${s + 1}`, point) }));
  });
}

/** The point at a share of the way, if that is inside. A value that both ends have stays exact, so integers stay whole. */
function inside({ from, to }: Segment, share: number): Point[] {
  if (!(share > AT_END && share < 1 - AT_END)) return [];
  const between = (a = 0, b = 0): number => a + share * (b - a);
  const [first, last] = [from, to].map(({ x = {} }) => new Map(Object.entries(x)));
  const values = [...new Set([...first.keys(), ...last.keys()])]
    .map((name) => [name, between(first.get(name), last.get(name))] as const)
    .filter(([, value]) => value !== 0);
  return [
    {
      y: from.y.map((value, k) => between(value, to.y[k])),
      ...(from.x && to.x && { x: Object.fromEntries(values) }),
      ...((from.unproved ?? to.unproved) && { unproved: true }),
    },
  ];
}
