// Numbers as people type them in a cell, with a decimal point or a decimal comma.
import { parseDecimal } from '../text/decimal.js';
import type { Amount, Ledger } from '../reading/ledger.js';
import type { Cell, Mark } from './sheet.js';

/** A cell's value under each decimal mark; NaN where it is no number that way. */
export type Readings = Readonly<Record<Mark, number>>;

const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([, '’])\d{3}(\1\d{3})*(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. '’])\d{3}(\1\d{3})*(,\d*)?$/,
};

export function readingsOf(cell: Cell): Readings {
  if (typeof cell === 'number') return { '.': cell, ',': cell };
  const text = tidied(cell);
  return { '.': parseDecimal(spelled(text, '.')), ',': parseDecimal(spelled(text, ',')) };
}

/** The reading of a cell that gave `value`, with all its digits. A workbook's number is a double, and has no more. */
export function amountOf(cell: Cell, value: number, readings: Readings, ledger: Ledger): Amount {
  if (typeof cell === 'number' || (cell.length <= 15 && Math.abs(value) > 1e-99)) return value;
  return ledger.literal(value, spelled(tidied(cell), readings['.'] === value ? '.' : ','));
}

/** With a decimal point and no groups; or empty, if the text cannot have this decimal mark. */
function spelled(text: string, mark: Mark): string {
  const other = mark === '.' ? ',' : '.';
  const plain = GROUPED[mark].test(text) ? text.replace(/[ '’]/g, '').replaceAll(other, '') : text;
  return plain.includes(other) ? '' : plain.replace(',', '.');
}

export function isNumeric(cell: Cell): boolean {
  return Object.values(readingsOf(cell)).some((value) => !Number.isNaN(value));
}

/** The only decimal mark under which the cell is a number, if there is just one. */
export function markShownBy(cell: Cell): Mark | undefined {
  if (typeof cell === 'number' || !/[.,]/.test(cell)) return undefined;
  const readings = readingsOf(cell);
  if (Number.isNaN(readings['.']) === Number.isNaN(readings[','])) return undefined;
  return Number.isNaN(readings['.']) ? ',' : '.';
}

/** Full-width digits, no-break spaces and the minus sign become ASCII. Raised digits stay, since 10² is not 102. */
function tidied(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text.replace(/[\uff01-\uff5e\xa0\u2009\u202f]/g, (character) => character.normalize('NFKC')).replace('−', '-');
}
