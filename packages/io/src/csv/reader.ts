import Papa from 'papaparse';
import { countLineEnds } from '../text/characters.js';
import { checkLengths } from '../reading/limits.js';
import { quoted, ReadError, type Reading } from '../messages.js';
import { readSheet } from '../sheet/reader.js';
import { CellCounter, HEADER_ROWS, isHeader, type SheetRow } from '../sheet/sheet.js';

const SEPARATORS = [',', ';', '\t', '|'];

/** The separator is the comma, semicolon, tab or bar that gives the table a header. Throws a `ReadError`. */
export function readCsv(source: string): Reading {
  checkLengths(source);
  // The parser knows one kind of line end at a time.
  const text = source.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
  const separator = SEPARATORS.find((candidate) => hasHeader(text, candidate)) ?? ',';
  const rows: SheetRow[] = [];
  const counter = new CellCounter();
  let [number, line, offset] = [0, 1, 0];
  forEachRecord(text, separator, ({ data, errors, meta }) => {
    if (errors.length > 0) {
      const beginning = quoted(text.slice(offset, offset + 50).split('\n')[0]);
      throw new ReadError(`a quoted cell does not end with its closing quote, in the row ${beginning}`, { line });
    }
    const row: SheetRow = { number: ++number, line, columns: [], cells: [] };
    data.forEach((cell, column) => cell !== '' && counter.add({}, row, column, unquoted(cell)));
    if (row.cells.length > 0) rows.push(row);
    line += countLineEnds(text, offset, meta.cursor);
    offset = meta.cursor;
    return true;
  });
  return readSheet({ rows, mark: separator === ',' ? '.' : undefined });
}

function hasHeader(text: string, separator: string): boolean {
  let [found, rows] = [false, 0];
  forEachRecord(text, separator, ({ data }) => {
    const cells = data.map((cell) => unquoted(cell).trim()).filter((cell) => cell !== '');
    found = isHeader(cells);
    return !found && (cells.length === 0 || ++rows < HEADER_ROWS);
  });
  return found;
}

/** Goes on for as long as `visit` returns true. */
function forEachRecord(
  text: string,
  delimiter: string,
  visit: (record: Papa.ParseStepResult<string[]>) => boolean,
): void {
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step: (record, parser) => {
      if (!visit(record)) parser.abort();
    },
  });
}

/** The parser leaves the quotes on a cell that has a space before them. */
function unquoted(cell: string): string {
  return cell[0] === ' ' ? (/^ +"([^"]*)" *$/.exec(cell)?.[1] ?? cell) : cell;
}
