import { endsLine, isBlank } from './characters.js';
import { parseDecimal, parseInfinity } from './decimal.js';
import { Ledger, type Amount } from '../reading/ledger.js';
import { checkLengths } from '../reading/limits.js';
import { quoted, ReadError } from '../messages.js';

/** Reads a text line by line and word by word, without splitting it first. Its errors carry the line. */
export class LineScanner {
  /** The present line, from 1. */
  line = 0;
  readonly ledger = new Ledger();

  private readonly text: string;
  private at = 0;
  private lineStart = 0;

  constructor(text: string) {
    checkLengths(text);
    this.text = text;
  }

  /** Skips the rest of the line. False at the end of the text. */
  nextLine(): boolean {
    const { text } = this;
    if (this.line > 0) {
      this.skipToLineEnd();
      if (text.charCodeAt(this.at++) === 13 && text.charCodeAt(this.at) === 10) this.at++;
    } else if (text.charCodeAt(0) === 0xfeff) this.at = 1;
    if (this.at >= text.length) return false;
    this.lineStart = this.at;
    this.line++;
    return true;
  }

  /** The present line, from its start. No word of it is left afterwards. */
  wholeLine(): string {
    this.skipToLineEnd();
    return this.text.slice(this.lineStart, this.at);
  }

  /** The next word of the line, or '' at its end. */
  word(): string {
    return this.text.slice(this.passWord(), this.at);
  }

  /** A finite number; or `infinity`, if that is given and the word spells it. */
  number(what: string, infinity?: number): Amount {
    const start = this.passWord();
    const value = parseDecimal(this.text, start, this.at);
    if (Number.isFinite(value)) return this.ledger.literal(value, this.text, start, this.at);
    return this.toNumber(this.text.slice(start, this.at), what, infinity);
  }

  /** Like `number`, for a word that was already read. */
  toNumber(word: string, what: string, infinity?: number): Amount {
    const value = parseDecimal(word);
    if (Number.isFinite(value)) return this.ledger.literal(value, word);
    if (!Number.isNaN(value)) this.fail(`${what} ${quoted(word)} is too large for floating point`);
    if (parseInfinity(word) === infinity) return infinity;
    return this.unexpected(
      `${what} (a finite number${word.includes(',') ? ' with a decimal point, not a comma' : ''})`,
      word,
    );
  }

  wholeNumber(what: string, least: number, most: number): number {
    const { text } = this;
    // Nearly always it is one space, digits and another space. A small file is read before any of this is compiled.
    let value = 0;
    let at = this.at + 1;
    for (let digit; (digit = text.charCodeAt(at) - 48) >= 0 && digit <= 9; at++) value = 10 * value + digit;
    const isPlain = at > this.at + 1 && text.charCodeAt(this.at) === 32 && text.charCodeAt(at) <= 32;
    if (isPlain && value >= least && value <= most) {
      this.at = at;
      return value;
    }

    // Scripts that print every number alike write 12 as 12.0 or 1.2e+01.
    const word = this.word();
    value = parseDecimal(word);
    if (!Number.isInteger(value)) this.unexpected(`${what} (a whole number)`, word);
    if (value >= least && value <= most) return value;
    return this.fail(
      `${what} is ${value}, but ${most < least ? 'there are none' : `must be from ${least} to ${most}`}`,
    );
  }

  unexpected(expected: string, word: string): never {
    return this.fail(`expected ${expected}, found ${word === '' ? 'the end of the line' : quoted(word)}`);
  }

  fail(reason: string): never {
    throw new ReadError(reason, { line: this.line });
  }

  /** Moves past the next word of the line, and returns where it starts. */
  private passWord(): number {
    const { text } = this;
    let { at } = this;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code !== 32 && (!isBlank(code) || endsLine(code))) break;
    }
    const start = at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code <= 32 || (code > 127 && isBlank(code))) break;
    }
    this.at = at;
    return start;
  }

  private skipToLineEnd(): void {
    const { text } = this;
    let { at } = this;
    while (at < text.length && !endsLine(text.charCodeAt(at))) at++;
    this.at = at;
  }
}
