import type { Front } from '@molp/core-model';
import { distinct, lengthInFrame } from './front.js';
import type { Setting } from '../setting.js';

/** A vertex may be this many tolerances off a facet that it is said to lie on. */
const MOST_TOLERANCES = 1000;

/** Whether no vertex repeats another, and an exact front's incidences hold. */
export function isPlausible(front: Front, setting: Setting): boolean {
  const { frame, tolerance, accuracy } = setting;
  if (distinct(front.vertices, frame, tolerance).length < front.vertices.length) return false;
  return !accuracy.exact || incidencesHold(front, setting);
}

/**
 * Whether a whole front fits together as a polyhedron in q dimensions must: each facet passes through its vertices and
 * is spanned by at least q vertices and directions, and each vertex lies on at least q facets.
 */
export function incidencesHold({ vertices, facets = [] }: Front, { frame, tolerance, recession }: Setting): boolean {
  const q = frame.unit.length;
  const facetsAt = new Int32Array(vertices.length);
  const passesThrough = ({ weights, least, vertices: on, directions }: (typeof facets)[number]): boolean => {
    // Under a cone without interior the image may be flat, and its facets have fewer dimensions.
    if (recession.ordering.solid && on.length + directions.length < q) return false;
    const allowance = MOST_TOLERANCES * tolerance * lengthInFrame(weights, frame.unit);
    for (let i = 0; i < on.length; i++) {
      const { y } = vertices[on[i]].outcome;
      let height = -least;
      for (let k = 0; k < q; k++) height += weights[k] * y[k];
      if (!(Math.abs(height) <= allowance)) return false;
      facetsAt[on[i]]++;
    }
    return true;
  };
  return facets.every(passesThrough) && facetsAt.every((count) => count >= q);
}
