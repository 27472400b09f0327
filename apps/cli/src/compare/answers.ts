// What kind of answer a result is. The fields tell, so a new algorithm needs no entry here.
import type { Point, Result } from '@molp/core-model';

/** All the vertices of the image. */
export function isExactFront({ status, vertices }: Result): boolean {
  return status === 'solved' && vertices.length > 0;
}

/** An exact front that quality can be measured against. */
export function hasExactFacets(result: Result): boolean {
  return isExactFront(result) && result.facets !== undefined && result.incidences !== undefined;
}

/** All the nondominated points and segments. */
export function isWholeFront({ status, pointwise }: Result): boolean {
  return status === 'solved' && pointwise === true;
}

/** Whether quality can be measured against it. An integer hull holds outcomes that no solution reaches. */
export function isReference(result: Result): boolean {
  return isWholeFront(result) || (hasExactFacets(result) && !result.integerHull);
}

/** Whether `points` are efficient extreme points of the feasible set. */
export function listsExtremePoints(result: Result): boolean {
  return 'edges' in result;
}

/**
 * What is measured against the exact front: a heuristic's sample, the one point of an interior method, or the points
 * and closed ends of a pointwise result. Undefined for any other answer.
 */
export function sampleOf(result: Result): readonly Point[] | undefined {
  const { status, vertices, points, segments, preferred } = result;
  if (!['solved', 'approximate', 'partial'].includes(status) || vertices.length > 0 || listsExtremePoints(result)) {
    return undefined;
  }
  if (segments)
    return [...(points ?? []), ...segments.flatMap(({ from, to, open }) => [from, to].filter((_, e) => !open[e]))];
  return points ?? (preferred && [preferred]);
}

/** The most preferred point of an exact or interior method, or a heuristic's best nondominated point. */
export function chosenPoint(result: Result & { readonly best?: Point }): Point | undefined {
  return result.best ?? result.preferred;
}
