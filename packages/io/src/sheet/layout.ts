import { quoted, ReadError } from '../messages.js';
import { isNumeric } from './numbers.js';
import { findHeader, HEADER_ROWS, keywordOf, placeOf, type Cell, type Sheet, type SheetRow } from './sheet.js';

/** Which columns of a sheet hold what. */
export interface Layout {
  readonly header: SheetRow;
  /** The rows below the header. */
  readonly body: readonly SheetRow[];
  readonly name: number;
  readonly type: number;
  readonly rhs: number;
  /** Names by column, from left to right. */
  readonly variables: ReadonlyMap<number, string>;
  readonly notes: ReadonlySet<number>;
}

export const NOTES = /^(notes?|comments?|remarks?|descriptions?|units?|sources?)$/;

/** As in a spreadsheet, a leading apostrophe says that the rest is plain text. */
export function nameOf(cell: Cell): string {
  return String(cell).replace(/^'(?=.)/su, '');
}

export function readLayout(sheet: Sheet): Layout {
  const at = findHeader(sheet);
  if (at < 0) {
    const first = sheet.rows[0];
    if (!first) throw new ReadError('is empty');
    const reason = `no header: none of the first ${HEADER_ROWS} rows has both a "type" and an "rhs" cell; the first begins with ${quoted(String(first.cells[0]))}`;
    throw new ReadError(reason, placeOf(sheet, first, first.columns[0]));
  }
  const header = sheet.rows[at];
  const body = sheet.rows.slice(at + 1);
  const fail = (column: number, reason: string): never => {
    throw new ReadError(reason, placeOf(sheet, header, column));
  };
  const words = header.cells.map(keywordOf);
  const [type, rhs, headedName] = ['type', 'rhs', 'name'].map((word) => {
    const [first, last] = [words.indexOf(word), words.lastIndexOf(word)];
    if (first !== last)
      fail(header.columns[last], `a second "${word}" column; write '${word} for a variable of that name`);
    return header.columns[first] ?? -1;
  });

  const { leftmost, numeric, textual } = surveyColumns([header, ...body], type, rhs);
  const name = headedName >= 0 ? headedName : leftmost;
  if (headedName < 0 && header.columns.includes(name) && numeric.has(name) && !textual.has(name)) {
    fail(
      name,
      'this column should hold the names of the rows, but holds numbers; add a column headed "name", or head this one so',
    );
  }

  const variables = new Map<number, string>();
  const notes = new Set<number>();
  const seen = new Set<string>();
  header.columns.forEach((column, c) => {
    if (column === name || column === type || column === rhs) return;
    if (NOTES.test(words[c]) && !numeric.has(column)) return void notes.add(column);
    const variable = nameOf(header.cells[c]);
    if (seen.has(variable)) fail(column, `a second column for the variable ${quoted(variable)}`);
    seen.add(variable);
    variables.set(column, variable);
  });
  return { header, body, name, type, rhs, variables, notes };
}

/** The first column in use besides `type` and `rhs`, and the columns that hold numbers and text below the header. */
function surveyColumns(
  rows: readonly SheetRow[],
  type: number,
  rhs: number,
): { leftmost: number; numeric: Set<number>; textual: Set<number> } {
  const [header, ...body] = rows;
  const other = (column: number): boolean => column !== type && column !== rhs;
  const leftmost = rows.reduce((least, { columns }) => Math.min(least, columns.find(other) ?? Infinity), Infinity);
  const watched = new Set([leftmost, ...header.columns.filter((_, c) => NOTES.test(keywordOf(header.cells[c])))]);
  const [numeric, textual] = [new Set<number>(), new Set<number>()];
  for (const { columns, cells } of body) {
    columns.forEach((column, c) => watched.has(column) && (isNumeric(cells[c]) ? numeric : textual).add(column));
  }
  return { leftmost, numeric, textual };
}
