import { isDigit } from './characters.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?inf(inity)?$/i;
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, k) => Number(`1e${k}`));
const [PLUS, MINUS, POINT] = [43, 45, 46];

/**
 * The number that `text` spells from `start` up to `end`, or NaN. Up to 15 digits and a power of ten are both exact in
 * floating point, so their quotient is correctly rounded; most numbers are read that way, with no string made.
 */
export function parseDecimal(text: string, start = 0, end = text.length): number {
  const first = text.charCodeAt(start);
  let at = first === MINUS || first === PLUS ? start + 1 : start;
  let whole = 0;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (isDigit(code)) {
      whole = 10 * whole + (code - 48);
      digits++;
    } else if (code === POINT && point < 0) point = digits;
    else break;
  }
  if (digits === 0) return NaN;
  if (at === end && digits <= 15) {
    const value = point < 0 ? whole : whole / POWERS_OF_TEN[digits - point];
    return first === MINUS ? -value : value;
  }
  const word = text.slice(start, end);
  return at === end || DECIMAL.test(word) ? Number(word) : NaN;
}

/** `Infinity` or `-Infinity` if the word spells it, or else NaN. */
export function parseInfinity(word: string): number {
  if (!INFINITE.test(word)) return NaN;
  return word[0] === '-' ? -Infinity : Infinity;
}
