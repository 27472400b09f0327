// A result in words.
import type { Result } from '@molp/core-model';
import { counted, formatNumber } from './text.js';

const STOPS = {
  'time-limit': 'at the time limit',
  'memory-limit': 'at the memory limit',
  failure: 'by a failure',
  signal: 'by an interrupt',
};

/** `front` is the result that gives the vertices, which may be `result` itself. */
export function summaryOf(result: Result, front: Result): string {
  const { status, algorithm, vertices, points = [], preferred } = result;
  if (status === 'infeasible') return 'Infeasible: no solution meets the constraints.';
  if (status === 'unbounded') return 'Unbounded: every feasible solution is beaten by another.';
  if (status === 'no-vertex') return 'Efficient solutions exist, but the front holds a line and has no vertex.';
  if (result.pointwise && isAnyListed(result)) return `${capitalised(pointwiseName(result))}, by ${algorithm}.`;
  const over = front === result ? '' : `, over ${frontName(front)}`;
  if (vertices.length > 0) return `${capitalised(frontName(result))}, by ${algorithm}${over}.`;
  if (points.length > 0)
    return `${counted(points.length, status === 'solved' ? 'efficient extreme point' : 'point')} by ${algorithm}${over}.`;
  if (preferred) return `One efficient solution by ${algorithm}${over}.`;
  return `The run of ${algorithm} ended before it found an efficient solution.`;
}

export function caveatsOf(
  result: Result,
  front: Result,
  shape: { hasCone: boolean; isEndless: boolean; sampled: boolean },
): string[] {
  const { stoppedBy } = result;
  const { status, vertices, points = [], segments = [], relativeGap, integerHull } = front;
  const doubt = result.doubt ?? front.doubt;
  const gap = relativeGap ? `, within ${formatNumber(100 * relativeGap, 2)}% of each objective's range` : '';
  return [
    stoppedBy && `The run was stopped ${STOPS[stoppedBy] ?? 'early'}.`,
    vertices.length > 0 && status !== 'solved' && `The true front may lie beyond the one shown${gap}.`,
    front.pointwise && isAnyListed(front) && status !== 'solved' && `The front may have more than is shown${gap}.`,
    [...vertices, ...points, ...segments.flatMap(({ from, to }) => [from, to])].some(({ unproved }) => unproved) &&
      'What is not proved efficient is feasible, but another solution may beat it.',
    segments.some(({ open }) => open.includes(true)) && 'An open end is itself dominated.',
    doubt && `${doubt.grave ? 'The front may be wrong' : 'The finest features may be missing'}: ${doubt.reason}.`,
    shape.sampled && 'The points are feasible, but need not be efficient.',
    integerHull &&
      vertices.length > 0 &&
      'With integer variables, mixtures of these vertices need not be feasible, and efficient solutions between them are not shown.',
    shape.isEndless && 'The front goes on without end.',
    shape.hasCone && 'An ordering cone says which outcomes are better.',
  ].filter((caveat) => typeof caveat === 'string');
}

function frontName({ status, vertices, integerHull, doubt }: Result): string {
  const whole = doubt ? 'the computed' : 'the exact';
  const kind = status === 'solved' ? whole : status === 'partial' ? 'a partial' : 'an approximate';
  return `${kind} ${integerHull ? 'integer hull' : 'front'} of ${counted(vertices.length, 'vertex', 'vertices')}`;
}

function isAnyListed({ points = [], segments = [] }: Result): boolean {
  return points.length + segments.length > 0;
}

function pointwiseName({ status, points = [], segments = [], doubt }: Result): string {
  const kind = segments.length > 0 ? 'isolated' : points.some(({ unproved }) => unproved) ? 'feasible' : 'nondominated';
  const counts = [
    ...(segments.length > 0 ? [counted(segments.length, 'segment')] : []),
    ...(points.length > 0 ? [counted(points.length, `${kind} point`)] : []),
  ].join(' and ');
  return status === 'solved' ? `the ${doubt ? 'computed' : 'whole'} front of ${counts}` : counts;
}

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
