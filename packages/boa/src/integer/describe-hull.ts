import { dot } from '@molp/core-linalg';
import { describeFront, sortedBy, type Front, type NormalForm, type Point } from '@molp/core-model';
import type { Found } from '../dual/facet-lp.js';

/** `describeFront`, with a mark on each vertex that is not proved. */
export function describeHull(form: NormalForm, front: Front): ReturnType<typeof describeFront> {
  const marks = front.vertices.map(({ outcome }) => markOf(outcome));
  return describeFront(form, front, marks);
}

export function markOf({ unproved }: Found): Pick<Point, 'unproved'> {
  return unproved ? { unproved } : {};
}

export function describePoints(form: NormalForm, solutions: readonly Found[]): Point[] {
  const points = solutions.map((solution) => ({ ...form.userPoint(solution), ...markOf(solution) }));
  return sortedBy(points, ({ y }) => y).items;
}

/** The solutions that no vertex and no other one reaches or beats, under the ordering cone with these normals. */
export function undominated(
  solutions: readonly Found[],
  vertices: readonly Found[],
  normals: readonly Float64Array[],
): Found[] {
  const rate = (solution: Found): { solution: Found; levels: number[] } => ({
    solution,
    levels: normals.map((normal) => dot(normal, solution.y)),
  });
  type Rated = ReturnType<typeof rate>;
  const reaches = (a: Rated, b: Rated): boolean => a.levels.every((level, i) => level <= b.levels[i]);
  const rivals = vertices.map(rate);
  let kept: Rated[] = [];
  for (const next of solutions.map(rate)) {
    const beats = (other: Rated): boolean => reaches(other, next);
    if (!rivals.some(beats) && !kept.some(beats)) kept = [...kept.filter((other) => !reaches(next, other)), next];
  }
  return kept.map(({ solution }) => solution);
}
