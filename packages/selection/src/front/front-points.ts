// The reference points of a computed front, and the vertex that compromise programming prefers (thesis 4.4).
import {
  InputError,
  NumericalError,
  type Point,
  type PreferredPoint,
  type Result,
  type Vertex,
} from '@molp/core-model';
import { closestOnSegment } from './segments.js';

/** A range below this share of the values is rounding noise. */
const NO_RANGE = 1e-13;

/**
 * Each objective's best value. It is unknown until a run has proved a gap, and there is none if an objective improves
 * without end or an ordering cone replaces the objectives' own order. Points that are only a part of a front have it
 * only if their result states it.
 */
export function idealPoint(result: Result): number[] | undefined {
  if (result.pointwise && result.status === 'partial') return undefined;
  if (result.pointwise && result.gap !== 0) return result.ideal?.slice();
  return result.gap !== undefined ? extremes(result, 'min') : undefined;
}

/**
 * Each objective's worst value on the front. It takes the exact front, and an ideal point. With more than two
 * objectives an integer hull does not give it, since the worst value may be at a point inside.
 */
export function nadirPoint(result: Result): number[] | undefined {
  if (result.pointwise ? result.status === 'partial' : result.integerHull && result.objectives.length > 2)
    return undefined;
  return result.gap === 0 ? extremes(result, 'max') : undefined;
}

/**
 * The vertex at the least Euclidean distance from `reference`, by default the ideal point; of several, the first.
 * Undefined without vertices or without such a point. Of a `pointwise` result it is one of the `points` or a point
 * on a segment, never an open end, and has empty `weights`.
 */
export function closestVertex(
  result: Result,
  reference: readonly number[] | undefined = idealPoint(result),
): PreferredPoint | undefined {
  if (!reference) return undefined;
  if (reference.length !== result.objectives.length || !reference.every(Number.isFinite)) {
    throw new InputError('reference', `expected ${result.objectives.length} finite numbers, one for each objective`);
  }
  const { pointwise, points = [], segments = [] } = result;
  const vertices: readonly (Point & Partial<Vertex>)[] = pointwise
    ? [...points, ...segments.map((segment) => closestOnSegment(segment, reference))]
    : result.vertices;
  if (vertices.length === 0) return undefined;
  const offsets = [...reference];
  let closest = 0;
  let distance = Infinity;
  for (let v = 0; v < vertices.length; v++) {
    // Most vertices are too far in a single objective.
    let k = 0;
    while (k < offsets.length && Math.abs((offsets[k] = vertices[v].y[k] - reference[k])) < distance) k++;
    if (k < offsets.length || Math.hypot(...offsets) >= distance) continue;
    distance = Math.hypot(...offsets);
    closest = v;
  }
  if (distance === Infinity) throw distanceOverflow(result.objectives, vertices[0].y, reference);
  return { ...vertices[closest], weights: vertices[closest].weights ?? [], distance };
}

function distanceOverflow(objectives: Result['objectives'], y: readonly number[], from: readonly number[]): Error {
  const offsets = y.map((value, k) => Math.abs(value - from[k]));
  const { name } = objectives[offsets.indexOf(Math.max(...offsets))];
  return new NumericalError(`distances in the objective ${JSON.stringify(name)} overflow`);
}

/** Whether the image recedes along each objective, in its bad sense, and nowhere else. */
function isBoundedParetoFront({ vertices, directions, objectives }: Result): boolean {
  const isWorsening = (y: readonly number[]): boolean =>
    y.filter((entry) => entry !== 0).length === 1 &&
    y.some((entry, k) => entry === (objectives[k].sense === 'min' ? 1 : -1));
  return vertices.length > 0 && directions.length === objectives.length && directions.every(({ y }) => isWorsening(y));
}

/** The points at which each objective has its best and worst value. None if the front has no end. */
export function cornersOf(result: Result): readonly Point[] {
  const { pointwise, vertices, points = [], segments = [] } = result;
  if (pointwise) return [...points, ...segments.flatMap(({ from, to }) => [from, to])];
  return isBoundedParetoFront(result) ? vertices : [];
}

/** Each objective's least value on the front if it has the sense `leastFor`, else its greatest. */
function extremes(result: Result, leastFor: 'min' | 'max'): number[] | undefined {
  const vertices = cornersOf(result);
  if (vertices.length === 0 || vertices.some(({ unproved }) => unproved)) return undefined;
  return result.objectives.map(({ sense }, k) => {
    const least = sense === leastFor;
    let extreme = vertices[0].y[k];
    for (let v = 1; v < vertices.length; v++) {
      const value = vertices[v].y[k];
      if (least ? value < extreme : value > extreme) extreme = value;
    }
    return extreme;
  });
}

/** Each objective's range over some points; 0 where they differ only by rounding. */
export function vertexRanges(points: readonly Point[]): number[] {
  return points[0].y.map((_, k) => {
    const low = points.reduce((least, { y }) => Math.min(least, y[k]), Infinity);
    const high = points.reduce((most, { y }) => Math.max(most, y[k]), -Infinity);
    return high - low > NO_RANGE * Math.max(Math.abs(low), Math.abs(high)) ? high - low : 0;
  });
}
