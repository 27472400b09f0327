// What a report says of a proof.
import type { Result } from '@molp/core-model';
import { table } from '../terminal/table.js';

/** A table with more rows or a longer number than this would not be read. */
const MOST_ROWS = 30;
const LONGEST_NUMBER = 30;

const PROVED: Partial<Record<Result['status'], string>> = {
  solved: 'each vertex is reached, each facet is valid, and none is missing',
  'no-vertex': 'the point is efficient, and there are no other lines',
  infeasible: 'a sum of the constraints is a contradiction',
  unbounded: 'a feasible ray improves every solution without end',
};

export function exactSection({ certified, status, vertices, objectives }: Result): string {
  if (!certified) return '';
  const title = `Certified in rational arithmetic: ${PROVED[status]}.`;
  const rows = vertices.map(({ exact = [] }, v) => [`${v + 1}`, ...exact]);
  if (!rows.some((row) => row.some((value) => value.includes('/') || value.length > 6))) return title;
  if (rows.length > MOST_ROWS || rows.some((row) => row.some((value) => value.length > LONGEST_NUMBER)))
    return `${title}\n--json or --output gives the vertices as fractions.`;
  return `${title}\n${table([['', ...objectives.map(({ name, sense }) => `${name} (${sense})`)], ...rows])}`;
}
