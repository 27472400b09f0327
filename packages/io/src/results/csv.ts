import type { Problem, Result } from '@molp/core-model';
import { asText, csvLine } from '../csv/text.js';
import { resultTable } from './table.js';

/**
 * One row a point, with the columns `kind` and `status`, then the objectives, then the variables of `problem`.
 * A segment has two rows, such as `segment 1 from` and `segment 1 to open`, and the kind of a point that is not proved
 * efficient ends in `unproved`.
 * Numbers keep every digit. A name that a spreadsheet would run as a formula gets a leading apostrophe.
 */
export function writeResultCsv(result: Result, problem: Problem): string {
  const { headings, rows } = resultTable(result, problem, ['kind', 'status']);
  // A result without points still has to say why.
  const lines = (rows.length > 0 ? rows : [{ kind: 'none', values: [] }]).map(({ kind, values }) =>
    csvLine([kind, result.status, ...headings.slice(2).map((_, c) => values[c] ?? '')]),
  );
  return `${[csvLine(headings.map(asText)), ...lines].join('\n')}\n`;
}
