import type { Sense } from '@molp/core-model';
import { parseDecimal } from '../text/decimal.js';
import { isNegative, rounded, signed, type Amount, type Ledger } from '../reading/ledger.js';
import type { LineScanner } from '../text/line-scanner.js';
import { listed, quoted, ReadError, type Reading } from '../messages.js';
import { ProblemBuilder, type ConstraintDraft, type ObjectiveDraft } from '../reading/problem-builder.js';

interface Row {
  readonly type: string;
  /** Among the objectives for type N, and else among the constraints. */
  readonly index: number;
  RHS?: Amount;
  RANGES?: Amount;
  /** The last line that gave one of those two. */
  line: number;
}

const BOUNDS_WITH_VALUE = ['LO', 'UP', 'FX', 'LI', 'UI'];
const BOUNDS_WITHOUT_VALUE = ['FR', 'MI', 'PL', 'BV'];
const [HAS_LOWER, HAS_UPPER] = [1, 2];

/** What the data lines of an MPS file mean. Each `read…` method takes the fields of one line. */
export class MpsModel {
  readonly builder: ProblemBuilder;

  private readonly scanner: LineScanner;
  private readonly rows = new Map<string, Row>();
  /** Which bounds the file gave, by column. */
  private readonly given = new Map<number, number>();
  /** The name of each section's first vector. */
  private readonly vectors = new Map<string, string>();
  private sense: Sense = 'min';
  private integer = false;

  constructor(scanner: LineScanner) {
    this.scanner = scanner;
    this.builder = new ProblemBuilder(scanner.ledger, () => ({ line: scanner.line }));
  }

  readSense(fields: readonly string[]): void {
    const word = fields.join(' ');
    if (!/^(min|max)(imi[sz]e)?$/i.test(word)) this.scanner.unexpected('MIN or MAX', word);
    this.sense = /^min/i.test(word) ? 'min' : 'max';
  }

  readRow(fields: readonly string[]): void {
    const { scanner, builder } = this;
    const [letter = '', name, ...rest] = withoutComment(fields, 2);
    const type = letter.toUpperCase();
    if (!['N', 'L', 'G', 'E'].includes(type)) scanner.unexpected('the type of a row (N, L, G or E)', letter);
    if (name === undefined) scanner.unexpected("the row's name", '');
    if (this.rows.has(name)) scanner.fail(`there is already a row named ${quoted(name)}`);
    if (rest.length > 0 && (type !== 'N' || rest.length !== 4)) {
      scanner.unexpected(
        type === 'N' ? 'a priority, a weight and two tolerances, or nothing' : 'the end of the line',
        rest.join(' '),
      );
    }
    const index =
      type === 'N'
        ? builder.addObjective({ name, sense: 'min', constant: 0, ...this.preferences(rest) })
        : builder.addConstraint({ name, lower: -Infinity, upper: Infinity });
    this.rows.set(name, { type, index, line: scanner.line });
  }

  readColumn(line: readonly string[]): void {
    const { scanner, builder } = this;
    if (line.length > 1 && line[1][0] === "'" && line[1].toUpperCase() === "'MARKER'")
      return this.readMarker(line.at(-1) ?? '');
    const fields = withoutComment(line, 3);
    if (fields.length !== 3 && fields.length !== 5)
      scanner.unexpected('a column, then one or two pairs of a row and a number', fields.join(' '));
    const column = builder.column(fields[0]);
    if (this.integer) builder.variables[column].integer = true;
    for (let f = 1; f < fields.length; f += 2) {
      const { type, index } = this.row(fields[f]);
      (type === 'N' ? builder.C : builder.A).add(
        index,
        column,
        this.number(fields[f + 1], 'the coefficient'),
        scanner.line,
      );
    }
  }

  readSides(section: 'RHS' | 'RANGES', line: readonly string[]): void {
    const { scanner } = this;
    const fields = withoutComment(line, 3);
    if (fields.length < 2 || fields.length > 5)
      scanner.unexpected('one or two pairs of a row and a number', fields.join(' '));
    // The vector's name may be left out.
    const first = fields.length % 2;
    if (first === 1) this.noteVector(section, fields[0]);
    for (let f = first; f < fields.length; f += 2) {
      const row = this.row(fields[f]);
      if (section === 'RANGES' && row.type === 'N')
        scanner.fail(`the objective ${quoted(fields[f])} cannot have a range`);
      const open = row.type === 'L' || section === 'RANGES' ? Infinity : row.type === 'G' ? -Infinity : undefined;
      const value = this.number(fields[f + 1], section === 'RHS' ? 'the right-hand side' : 'the range', open);
      if (rounded(row[section] ?? value) !== rounded(value))
        scanner.fail(`${quoted(fields[f])} already has another value in ${section}`);
      row[section] = value;
      row.line = scanner.line;
    }
  }

  readBound(line: readonly string[]): void {
    const { scanner, builder } = this;
    const [code = '', ...fields] = withoutComment(line, 4);
    const type = code.toUpperCase();
    if (type === 'SC' || type === 'SI') scanner.fail(`semi-continuous variables (${type}) are not supported`);
    const hasValue = BOUNDS_WITH_VALUE.includes(type);
    if (!hasValue && !BOUNDS_WITHOUT_VALUE.includes(type)) {
      scanner.unexpected(`the type of a bound (${[...BOUNDS_WITH_VALUE, ...BOUNDS_WITHOUT_VALUE].join(', ')})`, code);
    }
    if (fields.length < (hasValue ? 2 : 1) || fields.length > 3)
      scanner.unexpected(`a column${hasValue ? ' and a number' : ''} after ${type}`, fields.join(' '));
    // The vector's name may be left out, and a type that needs no value may have one.
    const isValue = (word: string): boolean =>
      builder.findColumn(word) === undefined && !Number.isNaN(parseDecimal(word));
    if (fields.length === 3 || (fields.length === 2 && !hasValue && !isValue(fields[1])))
      this.noteVector('BOUNDS', fields.shift() ?? '');
    const column = builder.findColumn(fields[0]) ?? scanner.fail(`COLUMNS has no column named ${quoted(fields[0])}`);
    const [lower, upper] = this.bounds(type, fields[1]);
    const variable = builder.variables[column];
    variable.lower = lower ?? variable.lower;
    variable.upper = upper ?? variable.upper;
    if (type === 'BV' || type === 'LI' || type === 'UI') variable.integer = true;
    this.given.set(
      column,
      (this.given.get(column) ?? 0) | (lower === undefined ? 0 : HAS_LOWER) | (upper === undefined ? 0 : HAS_UPPER),
    );
  }

  finish(): Reading {
    const { builder } = this;
    for (const row of this.rows.values()) {
      if (row.type === 'N')
        Object.assign(builder.objectives[row.index], { sense: this.sense, constant: signed(-1, row.RHS ?? 0) });
      else Object.assign(builder.constraints[row.index], sidesOf(row, builder.ledger));
    }
    this.applyDefaultBounds();
    return builder.finish('refuse');
  }

  /** Programs disagree on both of these defaults, so each gives a warning. */
  private applyDefaultBounds(): void {
    const { builder, given } = this;
    const binary = builder.variables.filter(({ integer }, j) => integer && !given.has(j));
    const negative = builder.variables.filter(({ upper }, j) => isNegative(upper) && given.get(j) === HAS_UPPER);
    for (const variable of binary) variable.upper = 1;
    for (const variable of negative) variable.lower = -Infinity;
    const warn = (variables: readonly { name: string }[], reason: string): void => {
      if (variables.length > 0) builder.warn(reason, `${listed(variables.map(({ name }) => name))}: ${reason}`, {});
    };
    warn(binary, 'an integer column with no bounds is read as 0 or 1; a PL bound would lift that');
    warn(negative, 'a column with only a negative upper bound is read as having no lower bound');
  }

  private bounds(type: string, word: string): [lower?: Amount, upper?: Amount] {
    if (type === 'LO' || type === 'LI') return [this.number(word, 'the lower bound', -Infinity)];
    if (type === 'UP' || type === 'UI') return [undefined, this.number(word, 'the upper bound', Infinity)];
    if (type === 'FX') return [this.number(word, 'the fixed value'), this.number(word, 'the fixed value')];
    if (type === 'BV') return [0, 1];
    return [type === 'PL' ? undefined : -Infinity, type === 'MI' ? undefined : Infinity];
  }

  private readMarker(word: string): void {
    const marker = word.toUpperCase();
    if (marker.startsWith("'SOS")) this.scanner.fail('SOS constraints are not supported');
    if (marker !== "'INTORG'" && marker !== "'INTEND'") this.scanner.unexpected("'INTORG' or 'INTEND'", word);
    this.integer = marker === "'INTORG'";
  }

  private preferences(words: readonly string[]): Partial<ObjectiveDraft> {
    if (words.length === 0) return {};
    const [priority, weight, absoluteTolerance, relativeTolerance] = words.map((word) =>
      rounded(this.number(word, 'a priority, weight or tolerance')),
    );
    if (absoluteTolerance < 0 || relativeTolerance < 0)
      this.scanner.unexpected('tolerances of at least 0', words.slice(2).join(' '));
    return { priority, weight, absoluteTolerance, relativeTolerance };
  }

  private noteVector(section: string, name: string): void {
    const first = this.vectors.get(section);
    if (first === undefined) this.vectors.set(section, name);
    else if (first !== name) {
      this.scanner.fail(
        `${section} has two vectors, ${quoted(first)} and ${quoted(name)}; keep the one that is meant, or give both one name`,
      );
    }
  }

  private row(name: string): Row {
    return this.rows.get(name) ?? this.scanner.fail(`ROWS has no row named ${quoted(name)}`);
  }

  /** Fortran programs write the exponent with a D. */
  private number(word: string, what: string, infinity?: number): Amount {
    const value = parseDecimal(word);
    if (Number.isFinite(value)) return this.scanner.ledger.literal(value, word);
    return this.scanner.toNumber(word.replace(/(?<=[\d.])d(?=[+-]?\d+$)/i, 'e'), what, infinity);
  }
}

/** A field that begins with `$`, where the line could have ended, starts a comment. */
function withoutComment(fields: readonly string[], needed: number): readonly string[] {
  for (let f = needed; f < fields.length; f++) {
    if (fields[f][0] === '$' && (f > 3 || Number.isNaN(parseDecimal(fields[f + 1] ?? '')))) return fields.slice(0, f);
  }
  return fields;
}

function sidesOf({ type, RHS: side = 0, RANGES: range, line }: Row, ledger: Ledger): ConstraintDraft {
  if (range === undefined) return { lower: type === 'L' ? -Infinity : side, upper: type === 'G' ? Infinity : side };
  if (!Number.isFinite(rounded(side)))
    throw new ReadError('a row with a range needs a finite right-hand side', { line });
  const upwards = type === 'G' || (type === 'E' && !isNegative(range));
  const width = signed(isNegative(range) ? -1 : 1, range);
  return upwards
    ? { lower: side, upper: ledger.sum(side, width) }
    : { lower: ledger.difference(side, width), upper: side };
}
