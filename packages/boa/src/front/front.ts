// What both variants do to a front before they hand it over.
import type { Front, Outcome } from '@molp/core-model';
import { PointIndex, type Frame } from '@molp/core-polyhedra';

/** The 1-norm of a facet's normal in the frame. Normals are divided by it before they are summed, so each counts alike. */
export function lengthInFrame(normal: ArrayLike<number>, unit: Float64Array): number {
  let length = 0;
  for (let k = 0; k < unit.length; k++) length += Math.abs(normal[k] * unit[k]);
  return length;
}

/** Gives each vertex the sum of its facets' normals, under which it is the only optimum. */
export function withCentralWeights(front: Front, { unit }: Frame): Front {
  const q = unit.length;
  // With 0 it would start as a list of integers, and each copy be converted.
  const zeros = Array.from(unit, () => -0);
  const vertices = front.vertices.map(({ outcome }) => ({ outcome, weights: zeros.slice() }));
  front.facets?.forEach(({ weights, vertices: on }) => {
    const length = lengthInFrame(weights, unit);
    for (let i = 0; i < on.length; i++) {
      const sum = vertices[on[i]].weights;
      for (let k = 0; k < q; k++) sum[k] += weights[k] / length;
    }
  });
  return { ...front, vertices };
}

/** Two corners of the box around the vertices. For a frame or an audit of the extent they stand for them all. */
export function corners(vertices: Front['vertices']): Outcome[] {
  const [low, high] = [vertices[0].outcome.y.slice(), vertices[0].outcome.y.slice()];
  const largest = new Float64Array(low.length);
  vertices.forEach(({ outcome: { y, magnitude } }) => {
    for (let k = 0; k < y.length; k++) {
      if (y[k] < low[k]) low[k] = y[k];
      if (y[k] > high[k]) high[k] = y[k];
      if (magnitude[k] > largest[k]) largest[k] = magnitude[k];
    }
  });
  return [low, high].map((y) => ({ y, magnitude: largest }));
}

/** The vertices without those that repeat an earlier one, or one already `listed`, to within `tolerance` in the frame. */
export function distinct(
  vertices: Front['vertices'],
  frame: Frame,
  tolerance: number,
  listed: Front['vertices'] = [],
): Front['vertices'] {
  const index = new PointIndex(frame, tolerance);
  for (const { outcome } of listed) index.add(outcome.y);
  return vertices.filter(({ outcome }) => index.size === index.add(outcome.y));
}
