import { endsLine, lineAt } from '../text/characters.js';
import { ReadError } from '../messages.js';

/** Inputs beyond these are refused before memory is spent on them. */
export const LIMITS = {
  /** Bytes of a file, after unpacking. */
  bytes: 500_000_000,
  rows: 5_000_000,
  columns: 5_000_000,
  objectives: 1000,
  coneVectors: 10_000,
  /** Characters of a line, in every format but JSON, where lines mean nothing. */
  lineLength: 50_000_000,
  /** Levels of JSON or XML. */
  nesting: 100,
  /** Values of a JSON file, or filled cells of a spreadsheet. */
  values: 20_000_000,
  /** Characters of a spreadsheet's cell. */
  cellLength: 32_767,
  /** Files in the zip archive of a workbook. */
  archiveEntries: 10_000,
  /** Numbers that are kept in full for exact arithmetic, and the places of each. Beyond these only that is refused. */
  decimals: 100_000,
  decimalPlaces: 1500,
} as const;

export function tooLarge(): ReadError {
  return new ReadError(`is larger than the limit of ${LIMITS.bytes / 1e6} MB`);
}

/** Refuses a text that is too long, or has a line that is. */
export function checkLengths(text: string): void {
  if (text.length > LIMITS.bytes) throw tooLarge();
  // Each step jumps a whole allowed length ahead, and comes back to the nearest line end.
  for (let start = 0; start + LIMITS.lineLength < text.length;) {
    let end = start + LIMITS.lineLength;
    while (end >= start && !endsLine(text.charCodeAt(end))) end--;
    if (end < start) {
      const reason = `the line is longer than the limit of ${LIMITS.lineLength} characters`;
      throw new ReadError(reason, { line: lineAt(text, start) });
    }
    start = end + 1;
  }
}
