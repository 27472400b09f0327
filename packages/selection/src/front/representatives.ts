import { InputError, sortedBy, type Result, type Vertex } from '@molp/core-model';
import { cornersOf, vertexRanges } from './front-points.js';
import { pointsAlong } from './segments.js';

/** Segments offer this many points for each representative, over a length of one range. */
const DENSITY = 4;

/**
 * At most `count` well-spread vertices of a front, in its order. With each objective divided by its range, it starts
 * at the vertex nearest the middle, or for several at the one farthest from it, and keeps adding the vertex that is
 * farthest from those chosen (Gonzalez, 1985). No vertex is then more than twice as far from its representative as
 * under the best choice. Of a `pointwise` result they are its points and points along its segments, with empty `weights`.
 */
export function representatives(front: Result, count: number): Vertex[] {
  if (!Number.isSafeInteger(count) || count < 1)
    throw new InputError('count', `expected a whole number of at least 1, got ${count}`);
  const vertices = front.pointwise ? candidatesOf(front, count) : front.vertices;
  if (vertices.length <= count) return [...vertices];
  const ranges = vertexRanges(vertices);
  const positions = vertices.map(({ y }) => y.map((value, k) => ranges[k] && (value - vertices[0].y[k]) / ranges[k]));
  const middle = ranges.map((_, k) => positions.reduce((least, position) => Math.min(least, position[k]), 0) + 0.5);
  const squaredDistances = (from: readonly number[]): number[] =>
    positions.map((position) => position.reduce((sum, entry, k) => sum + (entry - from[k]) ** 2, 0));
  const largest = (values: readonly number[]): number =>
    values.reduce((at, value, i) => (value > values[at] ? i : at), 0);

  const chosen = new Set<number>();
  let apart = vertices.map(() => Infinity);
  let next = largest(squaredDistances(middle).map((distance) => (count === 1 ? -distance : distance)));
  while (chosen.add(next).size < count) {
    const before = apart;
    apart = squaredDistances(positions[next]).map((distance, i) =>
      chosen.has(i) ? -1 : Math.min(before[i], distance),
    );
    next = largest(apart);
  }
  return vertices.filter((_, i) => chosen.has(i));
}

function candidatesOf(front: Result, count: number): Vertex[] {
  const { points = [], segments = [] } = front;
  const ranges = segments.length > 0 ? vertexRanges(cornersOf(front)) : [];
  const along = segments.flatMap((segment) => {
    const length = Math.hypot(...ranges.map((range, k) => range && (segment.to.y[k] - segment.from.y[k]) / range));
    return pointsAlong(segment, Math.max(2, Math.ceil(DENSITY * count * length)));
  });
  const distinct = new Map([...along, ...points].map((point) => [point.y.join(), { ...point, weights: [] }]));
  return sortedBy([...distinct.values()], ({ y }) => y).items;
}
