import { countLineEnds, endsLine, isBlank, isDigit } from '../text/characters.js';
import { parseDecimal } from '../text/decimal.js';
import { Ledger, type Amount } from '../reading/ledger.js';
import { checkLengths } from '../reading/limits.js';
import { quoted, ReadError } from '../messages.js';

export type Relation = '<=' | '>=' | '=';

/** The longest name that Gurobi and CPLEX allow. Only looking ahead is bounded by it. */
const LONGEST_NAME = 255;
const BACKSLASH = 92;
const OPERATORS = '+-*^<>=:\\';
const IS_OPERATOR = Uint8Array.from({ length: 128 }, (_, code) => +OPERATORS.includes(String.fromCharCode(code)));

const LABEL = /([^\s:<>=\\+-][^\s:<>=\\]*)[ \t\xa0]*:/y;
const RELATION = /<=?|>=?|=[<>=]?|≤|≥/y;
const INFINITY = /inf(inity)?(?![^\s<>=\\])/iy;

/** The tokens of an LP file. Between calls it rests on the start of a token, past blanks and comments. */
export class LpScanner {
  /** The line of the next token. */
  line = 1;
  /** The line of the last token. */
  lastLine = 0;
  readonly ledger = new Ledger();

  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    checkLengths(text);
    this.text = text;
    this.skipBlanks();
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  get startsLine(): boolean {
    return this.line > this.lastLine;
  }

  get indented(): boolean {
    return this.text[this.at - 1] === ' ' || this.text[this.at - 1] === '\t';
  }

  /** The next character, or '' at the end. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  /** Matches a sticky pattern without moving on. */
  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.moveTo(pattern.lastIndex);
    return match;
  }

  skip(character: string): boolean {
    if (this.next !== character) return false;
    this.moveTo(this.at + 1);
    return true;
  }

  get atLabel(): boolean {
    return this.peek(LABEL) !== null;
  }

  /** A name with a colon after it. */
  label(): string | undefined {
    return this.take(LABEL)?.[1];
  }

  relation(): Relation | undefined {
    const symbol = this.take(RELATION)?.[0];
    if (symbol === undefined) return undefined;
    return /[<≤]/.test(symbol) ? '<=' : /[>≥]/.test(symbol) ? '>=' : '=';
  }

  /** The product of any number of signs, or 0 if there is none. */
  sign(): number {
    let sign = 0;
    for (let next = this.next; next === '+' || next === '-'; next = this.next) {
      sign = (sign || 1) * (next === '+' ? 1 : -1);
      this.moveTo(this.at + 1);
    }
    return sign;
  }

  /** A finite number without a sign. A name may follow it at once, as in `3x`. */
  number(): Amount | undefined {
    const { text, at } = this;
    let end = this.pastDigits(at);
    if (text[end] === '.') end = this.pastDigits(end + 1);
    if (end === at || (end === at + 1 && text[at] === '.')) return undefined;
    if (text[end] === 'e' || text[end] === 'E') {
      const digits = text[end + 1] === '+' || text[end + 1] === '-' ? end + 2 : end + 1;
      if (isDigit(text.charCodeAt(digits))) end = this.pastDigits(digits);
    }
    if (text[end] === ',' || text[end] === '.' || text[end] === '/') this.unexpected('a number such as 1234.5');
    const value = parseDecimal(text, at, end);
    if (value === Infinity) this.fail(`${quoted(text.slice(at, end))} is too large for floating point`);
    this.moveTo(end);
    return this.ledger.literal(value, text, at, end);
  }

  infinity(): number | undefined {
    return (this.next === 'i' || this.next === 'I') && this.take(INFINITY) ? Infinity : undefined;
  }

  /** A variable's name. Inside its brackets anything but a blank may stand, as in `x[a-b]`. */
  name(): string | undefined {
    const { text, at } = this;
    const first = text.charCodeAt(at);
    if (isDigit(first) || ',;[]()/'.includes(text[at])) return undefined;
    let end = at;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (isBlank(code) || (code < 128 ? IS_OPERATOR[code] : code === 0x2264 || code === 0x2265)) break;
      if (code === 40 || code === 91) end = this.closingBracket(end, at + LONGEST_NAME);
      // A dash from a word processor is a minus to the eye, and must not become part of a name.
      else if (code === 0x2212 || code === 0x2013) this.unexpected('a plain "-", not a typographic dash');
    }
    if (end === at) return undefined;
    this.moveTo(end);
    return text.slice(at, end);
  }

  unexpected(expected: string): never {
    const found = this.text
      .slice(this.at, this.at + 50)
      .split(/[\r\n]/)[0]
      .trimEnd();
    return this.fail(`expected ${expected}, found ${this.done ? 'the end of the file' : quoted(found)}`);
  }

  fail(reason: string, line = this.done ? Math.max(1, this.lastLine) : this.line): never {
    throw new ReadError(reason, { line });
  }

  /** Where the bracket at `open` closes within the word, or else `open`. */
  private closingBracket(open: number, limit: number): number {
    const { text } = this;
    const close = text[open] === '(' ? 41 : 93;
    for (let at = open + 1; at < limit && at < text.length && !isBlank(text.charCodeAt(at)); at++) {
      if (text.charCodeAt(at) === close) return at;
    }
    return open;
  }

  private pastDigits(at: number): number {
    while (isDigit(this.text.charCodeAt(at))) at++;
    return at;
  }

  private moveTo(end: number): void {
    this.at = end;
    this.lastLine = this.line;
    this.skipBlanks();
  }

  private skipBlanks(): void {
    const { text } = this;
    let { at } = this;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === BACKSLASH) at = this.pastComment(at);
      else if (isBlank(code)) at++;
      else break;
    }
    this.line += countLineEnds(text, this.at, at);
    this.at = at;
  }

  /** `\*` opens a block if the next backslash is that of `*\`. Any other comment ends with its line. */
  private pastComment(start: number): number {
    const { text } = this;
    const close = text[start + 1] === '*' ? text.indexOf('\\', start + 1) : -1;
    if (close > start + 2 && text[close - 1] === '*') return close + 1;
    let at = start;
    while (at < text.length && !endsLine(text.charCodeAt(at))) at++;
    return at;
  }
}
