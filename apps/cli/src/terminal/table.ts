import Table from 'cli-table3';
import { printable } from './streams.js';

const BORDERS = [
  'top',
  'top-mid',
  'top-left',
  'top-right',
  'bottom',
  'bottom-mid',
  'bottom-left',
  'bottom-right',
].concat(['left', 'left-mid', 'mid', 'mid-mid', 'right', 'right-mid', 'middle']);

/** An indented table without rules: the first column to the left, the others to the right. */
export function table(rows: readonly (readonly string[])[]): string {
  const layout = new Table({
    chars: Object.fromEntries(BORDERS.map((border) => [border, ''])),
    style: { 'padding-left': 2, 'padding-right': 0, head: [], border: [] },
    colAligns: rows[0].map((_, column) => (column === 0 ? 'left' : 'right')),
  });
  for (const row of rows) layout.push(row.map(printable));
  return layout.toString().replace(/ +$/gm, '');
}

/** Longer lists are cut to this many rows. */
export const MOST_ROWS = 30;

/** What follows a list of `count` rows that was cut; nothing if it was not. */
export function rowsLeftOut(count: number): string {
  return count > MOST_ROWS ? `\n  and ${count - MOST_ROWS} more; --json or --output gives all` : '';
}

/** A table without a heading, cut to `MOST_ROWS`. */
export function shortTable(rows: readonly string[][]): string {
  return `${table(rows.slice(0, MOST_ROWS))}${rowsLeftOut(rows.length)}`;
}
