// Numbers and rows as C's printf writes them, which is what the scripts that read these files expect.
import type { Lists } from './adjacency.js';
import type { Row } from './images.js';
import type { Vector } from './vectors.js';

/** `long` is `%.14g`, and `short` is `%10.4g`. */
export type Format = 'long' | 'short';

/** `%.{digits}g`, but never `-0`. */
function general(value: number, digits: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 10 ** digits) return String(value);
  const plain = value.toPrecision(digits);
  if (!plain.includes('e') && !plain.startsWith('0.0000', value < 0 ? 1 : 0)) return withoutTrailingZeros(plain);
  const [mantissa, power] = value.toExponential(digits - 1).split('e');
  return `${withoutTrailingZeros(mantissa)}e${power[0]}${power.slice(1).padStart(2, '0')}`;
}

function withoutTrailingZeros(decimal: string): string {
  return decimal.endsWith('0') && decimal.includes('.') ? decimal.replace(/\.?0+$/, '') : decimal;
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
