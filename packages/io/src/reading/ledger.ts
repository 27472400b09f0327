// Keeps, for exact arithmetic, the numbers of a file that a double does not stand for.
//
// A double stands for its shortest decimal. Up to 15 digits that is what the file says, so ordinary numbers leave no
// trace here. Longer ones do, and so do sums that floating point rounds.
import { LIMITS } from './limits.js';

/** Below this, doubles have fewer digits. */
const SMALL = 1e-300;
const [ZERO, NINE] = [48, 57];

/** A number that is not the shortest decimal of `rounded`, the double that is used in its place. */
export interface Decimal {
  readonly rounded: number;
  readonly decimal: string;
}

export type Amount = number | Decimal;

export function rounded(amount: Amount): number {
  return typeof amount === 'number' ? amount : amount.rounded;
}

export function isNegative(amount: Amount): boolean {
  return typeof amount === 'number' ? amount < 0 : amount.decimal[0] === '-';
}

/** `sign` is 1 or -1. */
export function signed(sign: number, amount: Amount): Amount {
  if (typeof amount === 'number') return sign * amount;
  const { decimal } = amount;
  if (sign > 0) return amount;
  return { rounded: -amount.rounded, decimal: isNegative(amount) ? decimal.slice(1) : `-${decimal}` };
}

export class Ledger {
  private readonly places: Record<string, Decimal> = {};
  private count = 0;
  /** Whether a limit was passed. Nothing is kept after that, so a large file is read at full speed. */
  private lost = false;

  /** The number that `text` spells from `start` up to `end`, whose finite double is `value`. */
  literal(value: number, text: string, start = 0, end = text.length): Amount {
    const normal = Math.abs(value) > SMALL;
    if (end - start <= (normal ? 15 : 5) || this.lost) return value;
    const count = significantDigits(text, start, end);
    if (count === 0 || (normal && count <= 15)) return value;
    const word = text.slice(start, end);
    const shortest = String(value);
    if (word === shortest) return value;
    if (count === significantDigits(shortest, 0, shortest.length) && digitsOf(word) === digitsOf(shortest))
      return value;
    const exponent = Number(/e(.*)/i.exec(word)?.[1] ?? 0);
    this.lost = word.length + Math.abs(exponent) > LIMITS.decimalPlaces;
    return this.keep(value, word[0] === '+' ? word.slice(1) : word);
  }

  /** Its double is the floating-point sum. */
  sum(a: Amount, b: Amount): Amount {
    const value = rounded(a) + rounded(b);
    if (this.lost || !Number.isFinite(value)) return value;
    if (a === 0 || b === 0) return typeof a !== 'number' ? a : typeof b !== 'number' ? b : value;
    if (Number.isSafeInteger(a) && Number.isSafeInteger(b) && Number.isSafeInteger(value)) return value;
    const decimal = decimalSum(a, b);
    return decimalSum({ rounded: value, decimal }, -value) === '0' ? value : this.keep(value, decimal);
  }

  difference(a: Amount, b: Amount): Amount {
    return this.sum(a, signed(-1, b));
  }

  /** Its double is the larger of the two doubles. */
  max(a: Amount, b: Amount): Amount {
    const value = Math.max(rounded(a), rounded(b));
    if ((typeof a === 'number' && typeof b === 'number') || !Number.isFinite(value)) return value;
    if (rounded(a) === -Infinity || rounded(b) === -Infinity) return rounded(a) === value ? a : b;
    const larger = decimalSum(a, signed(-1, b))[0] === '-' ? b : a;
    return rounded(larger) === value ? larger : { rounded: value, decimal: textOf(larger) };
  }

  min(a: Amount, b: Amount): Amount {
    return signed(-1, this.max(signed(-1, a), signed(-1, b)));
  }

  /** The double for a place in the problem, such as `constraints[2].upper`. */
  settle(amount: Amount, place: () => string): number {
    if (typeof amount !== 'number' && !this.lost)
      this.places[place()] = { rounded: amount.rounded + 0, decimal: amount.decimal };
    return rounded(amount);
  }

  /** What the problem must carry once all its numbers are settled. */
  field(): { decimals?: Record<string, Decimal> | 'lost' } {
    if (this.lost) return { decimals: 'lost' };
    return Object.keys(this.places).length > 0 ? { decimals: this.places } : {};
  }

  private keep(value: number, decimal: string): Amount {
    this.lost ||= ++this.count > LIMITS.decimals;
    return this.lost ? value : { rounded: value, decimal };
  }
}

/** How many digits there are from the first that is not 0 to the last. */
function significantDigits(text: string, start: number, end: number): number {
  let seen = 0;
  let count = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code > NINE) break;
    if (code > ZERO) count = ++seen;
    else if (code === ZERO && seen > 0) seen++;
  }
  return count;
}

function digitsOf(decimal: string): string {
  return /[1-9](?:[\d.]*[1-9])?/.exec(decimal.split(/e/i)[0])?.[0].replace('.', '') ?? '';
}

function textOf(amount: Amount): string {
  return typeof amount === 'number' ? String(amount) : amount.decimal;
}

function decimalSum(a: Amount, b: Amount): string {
  const terms = [a, b].map((amount) => {
    const [mantissa, exponent = '0'] = textOf(amount).split(/e/i);
    const [before, after = ''] = mantissa.split('.');
    return { digits: BigInt(before + after), power: Number(exponent) - after.length };
  });
  const power = Math.min(terms[0].power, terms[1].power);
  const digits = terms.reduce((sum, term) => sum + term.digits * 10n ** BigInt(term.power - power), 0n);
  return digits === 0n ? '0' : `${digits}e${power}`;
}
