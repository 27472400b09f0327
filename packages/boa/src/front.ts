// What both variants do to a front before they hand it over.
import { maxAbs } from '@molp/core-linalg';
import type { Front } from '@molp/core-model';
import type { DoubleDescription, Frame } from '@molp/core-polyhedra';

/** Gives each vertex the sum of its facets' normals, under which it is the only optimum. */
export function withCentralWeights(front: Front, { unit }: Frame): Front {
  const vertices = front.vertices.map(({ outcome }) => ({ outcome, weights: new Array<number>(unit.length).fill(0) }));
  for (const facet of front.facets ?? []) {
    let length = 0;
    for (let k = 0; k < unit.length; k++) length += Math.abs(facet.weights[k] * unit[k]);
    for (const v of facet.vertices) {
      for (let k = 0; k < unit.length; k++) vertices[v].weights[k] += facet.weights[k] / length;
    }
  }
  return { ...front, vertices };
}

/** The vertices without those that repeat an earlier one to within `tolerance` in the frame. */
export function distinct(vertices: Front['vertices'], frame: Frame, tolerance: number): Front['vertices'] {
  const q = frame.unit.length;
  const axis = Float64Array.from({ length: q }, (_, k) => Math.cos(k + 1) / q);
  const position = new Float64Array(q + 1);
  const heights = vertices.map(({ outcome }) => {
    frame.point(outcome.y, position);
    return axis.reduce((sum, entry, k) => sum + entry * position[k], 0);
  });
  const order = vertices.map((_, v) => v).sort((a, b) => heights[a] - heights[b]);
  const repeated = new Uint8Array(vertices.length);
  for (let i = 0; i < order.length; i++) {
    const { y } = vertices[order[i]].outcome;
    for (let j = i + 1; j < order.length && heights[order[j]] - heights[order[i]] <= tolerance; j++) {
      const apart = vertices[order[j]].outcome.y.map((entry, k) => (entry - y[k]) / frame.unit[k]);
      if (maxAbs(apart) <= tolerance) repeated[Math.max(order[i], order[j])] = 1;
    }
  }
  return vertices.filter((_, v) => !repeated[v]);
}

/**
 * A check on the edge graph. A ray of a cone with `d` dimensions has at least `d - 1` neighbours; one with fewer has
 * lost an edge, and with it perhaps a part of the front. `flatBy` is how many dimensions the cone is known to lack.
 */
export function hasSoundGraph(cone: DoubleDescription, flatBy = 0): boolean {
  const least = cone.dimension - cone.lines.length - flatBy - 1;
  return cone.rays().every((ray) => cone.adjacent(ray).length >= least);
}
