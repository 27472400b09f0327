import { quoted, ReadError } from './messages.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?inf(inity)?$/i;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Spaces, tabs and other controls; the no-break space; a byte-order mark. */
const isBlank = (code: number): boolean => code <= 32 || code === 0xa0 || code === 0xfeff;
const endsLine = (code: number): boolean => code === LINE_FEED || code === CARRIAGE_RETURN;

/** Reads a text line by line and word by word, without splitting it first. Its errors carry the line. */
export class LineScanner {
  /** The present line, from 1. */
  line = 0;

  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Skips the rest of the line. False at the end of the text. */
  nextLine(): boolean {
    const { text } = this;
    if (this.line > 0) {
      while (this.at < text.length && !endsLine(text.charCodeAt(this.at))) this.at++;
      this.at += text.startsWith('\r\n', this.at) ? 2 : 1;
    }
    if (this.at >= text.length) return false;
    this.line++;
    return true;
  }

  /** The next word of the line, or '' at its end. */
  word(): string {
    const { text } = this;
    let { at } = this;
    while (at < text.length && isBlank(text.charCodeAt(at)) && !endsLine(text.charCodeAt(at))) at++;
    const start = at;
    while (at < text.length && !isBlank(text.charCodeAt(at))) at++;
    this.at = at;
    return text.slice(start, at);
  }

  /** A finite number; or `infinity`, if that is given and the word spells it. */
  number(what: string, infinity?: number): number {
    const word = this.word();
    if (DECIMAL.test(word)) {
      const value = Number(word);
      return Number.isFinite(value) ? value : this.fail(`${what} ${quoted(word)} is too large for floating point`);
    }
    if (INFINITE.test(word) && infinity === (word[0] === '-' ? -Infinity : Infinity)) return infinity;
    return this.unexpected(
      `${what} (a finite number${word.includes(',') ? ' with a decimal point, not a comma' : ''})`,
      word,
    );
  }

  wholeNumber(what: string, least: number, most: number): number {
    const word = this.word();
    let value = word === '' ? NaN : 0;
    for (let i = 0; i < word.length; i++) {
      const digit = word.charCodeAt(i) - 48;
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
    }
    if (Number.isNaN(value)) this.unexpected(`${what} (a whole number)`, word);
    if (value < least || value > most) {
      this.fail(
        most < least
          ? `${what} is ${word}, but there are none`
          : `${what} is ${word}, but must be from ${least} to ${most}`,
      );
    }
    return value;
  }

  unexpected(expected: string, word: string): never {
    return this.fail(`expected ${expected}, found ${word === '' ? 'the end of the line' : quoted(word)}`);
  }

  fail(reason: string): never {
    throw new ReadError(reason, { line: this.line });
  }
}
