// A sheet as CSV and xlsx both give it: only its filled cells, so that its size is that of the file.
import { LIMITS } from '../reading/limits.js';
import { ReadError, type Place } from '../messages.js';

/** Text is trimmed and never empty. Only a workbook has numbers. */
export type Cell = string | number;

export interface SheetRow {
  /** From 1. */
  readonly number: number;
  /** Its line in a text file. */
  readonly line?: number;
  /** From 0, ascending. */
  readonly columns: number[];
  readonly cells: Cell[];
}

export type Mark = '.' | ',';

export interface Sheet {
  readonly name?: string;
  /** The rows that are not empty. */
  readonly rows: readonly SheetRow[];
  /** The decimal mark that the kind of file implies. */
  readonly mark?: Mark;
}

/** The header is looked for in this many rows that are not empty. */
export const HEADER_ROWS = 100;

/** A cell as a keyword: letter case, full-width letters and a full stop after it make no difference. */
export function keywordOf(cell: Cell | undefined): string {
  return String(cell ?? '')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\.$/, '');
}

export function isHeader(cells: readonly Cell[]): boolean {
  const words = cells.map(keywordOf);
  return words.includes('type') && words.includes('rhs');
}

/** The index of the header among the rows, or -1. */
export function findHeader({ rows }: Sheet): number {
  return rows.slice(0, HEADER_ROWS).findIndex(({ cells }) => isHeader(cells));
}

export function placeOf({ name }: Pick<Sheet, 'name'>, { number, line }: SheetRow, column: number): Place {
  let letters = '';
  for (let n = column + 1; n > 0; n = Math.floor((n - 1) / 26))
    letters = String.fromCharCode(65 + ((n - 1) % 26)) + letters;
  return { line, cell: `${name === undefined ? '' : `${name}!`}${letters}${number}` };
}

/** Fills the rows of one file, and holds them to the limits. */
export class CellCounter {
  private count = 0;

  add(sheet: Pick<Sheet, 'name'>, row: SheetRow, column: number, content: Cell): void {
    if (typeof content === 'string' && content.length > LIMITS.cellLength) {
      throw new ReadError(`is longer than the limit of ${LIMITS.cellLength} characters`, placeOf(sheet, row, column));
    }
    const cell = typeof content === 'string' ? content.trim() : content;
    if (cell === '') return;
    if (++this.count > LIMITS.values)
      throw new ReadError(
        `the file has more than the limit of ${LIMITS.values} filled cells`,
        placeOf(sheet, row, column),
      );
    row.columns.push(column);
    row.cells.push(cell);
  }
}
