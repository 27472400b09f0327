// The report's tables of objective values.
import type { Point, Result, Segment } from '@molp/core-model';
import { columnFormatter } from '../terminal/format.js';
import { MOST_ROWS, table } from '../terminal/table.js';

interface Row extends Pick<Point, 'y' | 'unproved'> {
  readonly label: string;
  readonly open?: boolean;
}

/** With the `references` `mark` the preferred point is marked, and with `all` the ideal and the nadir follow too. */
export function pointTable(
  title: string,
  points: readonly Point[],
  result: Result,
  references?: 'mark' | 'all',
): string {
  if (points.length === 0) return '';
  const marked = references ? points.findIndex((point) => isPreferred(point, result)) : -1;
  const shown = spreadIndices(points.length, MOST_ROWS, marked);
  const rows = shown.map((i): Row => ({ ...points[i], label: i === marked ? `${i + 1} *` : `${i + 1}` }));
  const all = [...rows, ...(references === 'all' ? referenceRows(result) : [])];
  return `${titled(title, shown.length, points.length)}\n${valueTable(all, points, result)}`;
}

/** Two rows a segment. The preferred point is marked, or gets a row if it lies inside one; the ideal and the nadir follow. */
export function segmentTable(title: string, segments: readonly Segment[], result: Result): string {
  if (segments.length === 0) return '';
  const { preferred, points = [] } = result;
  const marked = segments.findIndex((segment) => endsOf(segment).some((end) => isPreferred(end, result)));
  const shown = spreadIndices(segments.length, MOST_ROWS / 2, marked);
  const rows = shown.flatMap((s) =>
    endsOf(segments[s]).map((end, e): Row => {
      const label = e === 0 ? `${s + 1} from` : `${' '.repeat(`${s + 1}`.length)} to`;
      return {
        ...end,
        label: s === marked && isPreferred(end, result) ? `${label} *` : label,
        open: segments[s].open[e],
      };
    }),
  );
  const isInside = preferred && marked < 0 && !points.some((point) => isPreferred(point, result));
  const all = [...rows, ...(isInside ? [{ ...preferred, label: 'preferred *' }] : []), ...referenceRows(result)];
  return `${titled(title, shown.length, segments.length)}\n${valueTable(all, segments.flatMap(endsOf), result)}`;
}

/** What the mark `unproved` means, if anything has it. */
export function unprovedNote({ vertices, points = [], segments = [] }: Result): string {
  const listed = [...vertices, ...points, ...segments.flatMap(endsOf)];
  const count = listed.filter(({ unproved }) => unproved).length;
  if (count === 0) return '';
  return `unproved (${count} of ${listed.length}): feasible, but the search ended before it had proved that no solution beats it.`;
}

function endsOf({ from, to }: Segment): Point[] {
  return [from, to];
}

function isPreferred({ y }: Point, { preferred }: Result): boolean {
  return y.every((value, k) => value === preferred?.y[k]);
}

function referenceRows({ ideal, nadir }: Result): Row[] {
  return [...(ideal ? [{ label: 'ideal', y: ideal }] : []), ...(nadir ? [{ label: 'nadir', y: nadir }] : [])];
}

function titled(title: string, shown: number, count: number): string {
  return `${title}${shown < count ? ` (${shown} of ${count}; --json or --output gives all)` : ''}:`;
}

/** The digits are those that tell `points` apart. */
function valueTable(rows: readonly Row[], points: readonly Point[], { objectives, pointwise }: Result): string {
  const formats = objectives.map((_, k) => {
    const values = points.map(({ y }) => y[k]);
    const rounded = columnFormatter(values);
    // Neighbours on an integer front may differ by 1 in the tenth digit.
    return pointwise && values.every(Number.isSafeInteger)
      ? (value: number) => (Number.isInteger(value) ? String(value) : rounded(value))
      : rounded;
  });
  return table([
    ['', ...objectives.map(({ name, sense }) => `${name} (${sense})`), ''],
    ...rows.map(({ label, y, open, unproved }) => [
      label,
      ...y.map((value, k) => formats[k](value)),
      [...(open ? ['open'] : []), ...(unproved ? ['unproved'] : [])].join(', '),
    ]),
  ]);
}

/** At most `most` indices below `count`, evenly spaced, with `wanted` among them unless it is -1. */
function spreadIndices(count: number, most: number, wanted: number): number[] {
  const rows = Math.min(count, most);
  const spacing = rows > 1 ? (count - 1) / (rows - 1) : 1;
  const indices = Array.from({ length: rows }, (_, i) => Math.round(i * spacing));
  if (wanted >= 0) indices[Math.round(wanted / spacing)] = wanted;
  return indices;
}
