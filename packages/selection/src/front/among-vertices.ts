// The thesis's most preferred point (4.4): the vertex of a computed front that is closest to the ideal.
import { InputError, type Objective, type Result } from '@molp/core-model';
import { idealPoint, nadirPoint, vertexRanges } from './front-points.js';
import {
  lengthOf,
  meetsLimits,
  misses,
  referencePoint,
  requireRanges,
  scalesOf,
  warningsFor,
} from '../request/metric.js';
import type { Request } from '../request/request.js';
import type { Selection } from '../selection.js';
import { signsOf } from '@molp/scalarization/internal';

type Found = Pick<Selection, 'status'> & Partial<Selection>;

/** Of vertices at one distance it takes the one whose largest miss is least, and then the first. */
export function chooseVertex(objectives: readonly Objective[], front: Result, request: Request): Found {
  const shape = (list: Result['objectives']): string => JSON.stringify(list?.map(({ name, sense }) => [name, sense]));
  if (shape(front.objectives) !== shape(objectives)) {
    throw new InputError('options.among', 'is the front of a problem with other objectives');
  }
  const { status, stoppedBy, vertices, directions, points, lines } = front;
  const head = { status, ...(stoppedBy && { stoppedBy }) };
  if (vertices.length === 0) {
    if (status === 'solved' || status === 'approximate') throw new InputError('options.among', 'lists no vertices');
    return { ...head, ...(points && { points }), ...(lines && { lines }) };
  }

  const signs = signsOf(objectives);
  const best = signs.map((sign, k) => {
    if (directions.some(({ y }) => sign * y[k] < 0)) return -sign * Infinity;
    return sign * vertices.reduce((least, { y }) => Math.min(least, sign * y[k]), Infinity);
  });
  if (request.normalize) requireRanges(best);
  const reference = referencePoint(objectives, request, best);
  const ranges = vertexRanges(vertices);
  const scales = scalesOf(request, ranges);
  const [closest] = vertices
    .filter(({ y }) => meetsLimits(objectives, y, request))
    .map((vertex) => {
      const offsets = misses(objectives, vertex.y, reference, scales);
      return { vertex, distance: lengthOf(request.distance, offsets), largest: Math.max(...offsets) };
    })
    .sort((a, b) => a.distance - b.distance || a.largest - b.largest);
  if (!closest && status !== 'partial') {
    throw new InputError('options.limits', 'no vertex meets them, though another point of the front may');
  }
  const [ideal, nadir] = [idealPoint(front), nadirPoint(front)];
  return {
    ...head,
    ...(closest && { preferred: { ...closest.vertex, distance: closest.distance } }),
    ...(ideal && { ideal }),
    ...(nadir && { nadir }),
    ...referenceField(request, reference),
    ...(request.normalize && { ranges }),
    warnings: warningsFor(objectives, request, ranges),
  };
}

export function referenceField(request: Request, reference: readonly number[]): Pick<Selection, 'reference'> {
  if (request.reference.every((aspiration) => aspiration === undefined)) return {};
  return { reference: reference.map((value) => (Number.isFinite(value) ? value : null)) };
}
