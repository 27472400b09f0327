// Numbers and rows as C's printf writes them, which is what the scripts that read these files expect.
import type { Lists } from './adjacency.js';
import type { Row } from './images.js';
import type { Vector } from './vectors.js';

/** `long` is `%.14g`, and `short` is `%10.4g`. */
export type Format = 'long' | 'short';

/** `%.{digits}g`, but never `-0`. */
function general(value: number, digits: number): string {
  if (value === 0) return '0';
  const [mantissa, power] = value.toExponential(digits - 1).split('e');
  const exponent = Number(power);
  if (exponent >= -4 && exponent < digits) return String(Number(`${mantissa}e${power}`));
  return `${Number(mantissa)}e${power[0]}${power.slice(1).padStart(2, '0')}`;
}

export function vectorText(vector: Vector, format: Format): string {
  return vector.map((value) => (format === 'long' ? general(value, 14) : general(value, 4).padStart(10))).join(' ');
}

export function rowLines(rows: readonly Row[], format: Format): string[] {
  return rows.map(({ isVertex, y }) => `${isVertex ? 1 : 0} ${vectorText(y, format)}`);
}

export function listLines(lists: Lists): string[] {
  return lists.map((list) => list.join(' '));
}

export function joined(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}
