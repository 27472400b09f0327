// What the report says of a front that is given as points and segments.
import type { Result } from '@molp/core-model';
import { counted, formatNumber } from '../terminal/format.js';
import { pointTable, segmentTable } from './point-tables.js';

const OPEN_NOTE = 'open: another solution beats this end, so the segment only comes arbitrarily near it.';

/** The count in the verdict. */
export function pointwiseFindings({ points = [], segments = [] }: Result): string {
  if (segments.length > 0) {
    return (
      counted(segments.length, 'segment') +
      (points.length > 0 ? ` and ${counted(points.length, 'isolated point')}` : '')
    );
  }
  return counted(points.length, points.some(({ unproved }) => unproved) ? 'feasible point' : 'nondominated point');
}

export function pointwiseSections(result: Result): string[] {
  const { points = [], segments = [], gap } = result;
  const isProved = !points.some(({ unproved }) => unproved);
  const title = segments.length > 0 ? 'Isolated points' : isProved ? 'Nondominated points' : 'Feasible points';
  return [
    pointTable(title, points, result, segments.length > 0 ? 'mark' : 'all'),
    segmentTable('Segments of the front', segments, result),
    segments.some(({ open }) => open.includes(true)) ? OPEN_NOTE : '',
    gap && points.length + segments.length > 0
      ? `gap: for any solution, some point of this answer is at most ${formatNumber(gap, 3)} worse in each objective.`
      : '',
  ];
}
