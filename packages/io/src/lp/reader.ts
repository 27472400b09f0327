import type { Sense } from '@molp/core-model';
import type { EntryList } from '../reading/entry-list.js';
import { rounded, signed, type Amount } from '../reading/ledger.js';
import { KEYWORD, sectionOf, type Section } from './keywords.js';
import { LpScanner, type Relation } from './scanner.js';
import { quoted, type Reading } from '../messages.js';
import { ProblemBuilder, type ConstraintDraft, type ObjectiveDraft } from '../reading/problem-builder.js';

const MULTI_OBJECTIVES = /multi-objectives?(?![^\s\\])/iy;
const PREFERENCE = /(priority|weight|abstol|reltol)[ \t]*=/iy;
const PREFERENCE_FIELDS = {
  priority: 'priority',
  weight: 'weight',
  abstol: 'absoluteTolerance',
  reltol: 'relativeTolerance',
} as const;
const FREE = /free(?![^\s\\])/iy;
const WORD_THEN_SIGN = /[a-z]+[ \t]+[+-]/iy;
const IMPLIES = /<?->/y;
const VALUE = String.raw`(?:[+-][ \t]*)?(?:[\d.]+(?:e[+-]?\d+)?|inf(?:inity)?)`;
/** A number and a relation, followed by more than a last number: the start of `1 <= x + y <= 2`, but not of `0 <= 5`. */
const NUMBER_THEN_RELATION = new RegExp(
  String.raw`${VALUE}\s*[<>=≤≥]+\s*(?![\s<>=≤≥]|${VALUE}[ \t]*(?:[\r\n\\]|$))`,
  'iy',
);
/** The comments in which CPLEX, GLPK and Gurobi give the model's name. */
const TITLE = /^\ufeff?\\(?: ?Problem name: (.*)|\* Problem: (\S+) \*\\ *| Model (\S+) *)$/m;
const NOT_FINITE = /^(nan|inf|infinity)$/i;
const MIRRORED = { '<=': '>=', '>=': '<=', '=': '=' } as const;

/** Throws a `ReadError`. */
export function readLp(text: string): Reading {
  return new LpReader(text).read();
}

class LpReader {
  private readonly scanner: LpScanner;
  private readonly builder: ProblemBuilder;
  private readonly binaries: number[] = [];

  constructor(text: string) {
    this.scanner = new LpScanner(text);
    this.builder = new ProblemBuilder(this.scanner.ledger, () => ({ line: Math.max(1, this.scanner.lastLine) }));
    this.builder.name = TITLE.exec(text)?.slice(1).join('').trim();
  }

  read(): Reading {
    const { scanner, builder } = this;
    const sense = this.nextSection();
    if (sense !== 'min' && sense !== 'max') return scanner.unexpected('"Minimize" or "Maximize"');
    scanner.take(KEYWORD);
    scanner.take(MULTI_OBJECTIVES);
    do this.readObjective(sense);
    while (this.inSection());
    for (let section = this.nextSection(); section && section !== 'end'; section = this.nextSection()) {
      scanner.take(KEYWORD);
      while (this.inSection()) this.readStatement(section);
    }
    if (!scanner.take(KEYWORD)) builder.warn('end', 'the file has no "End" line, so it may be cut short');
    else if (!scanner.done) builder.warn('end', 'everything after "End" is ignored', { line: scanner.line });
    for (const variable of this.binaries.map((j) => builder.variables[j])) {
      variable.lower = builder.ledger.max(variable.lower, 0);
      variable.upper = builder.ledger.min(variable.upper, 1);
    }
    return builder.finish('add');
  }

  /**
   * The section that opens here, if one does. A keyword is a variable if it is indented and known as one, or if a sign
   * follows it where no section could start with one.
   */
  private nextSection(): Section | undefined {
    const { scanner, builder } = this;
    const match = scanner.startsLine ? scanner.peek(KEYWORD) : null;
    if (!match || (scanner.indented && builder.findColumn(match[0]) !== undefined)) return undefined;
    const section = sectionOf(match);
    if (section === 'constraints' || section === 'bounds' || scanner.lastLine === 0) return section;
    if (scanner.peek(WORD_THEN_SIGN)) return undefined;
    if (section !== 'min' && section !== 'max') return section;
    if (scanner.indented) return undefined;
    return scanner.fail(
      `a second ${quoted(match[0])}; list all objectives under the first, with Weight=-1 on those of the other sense`,
    );
  }

  private inSection(): boolean {
    return !this.scanner.done && this.nextSection() === undefined;
  }

  private readStatement(section: Section): void {
    if (section === 'constraints') return this.readConstraint();
    if (section === 'bounds') return this.readBound();
    if (section !== 'integers' && section !== 'binaries') return this.scanner.fail(`${section} are not supported`);
    const column = this.variable();
    this.builder.variables[column].integer = true;
    if (section === 'binaries') this.binaries.push(column);
  }

  private readObjective(sense: Sense): void {
    const { scanner, builder } = this;
    const name = scanner.label();
    if (name === undefined && builder.objectives.length > 0)
      scanner.unexpected('"+", "-", the next objective\'s name or "Subject To"');
    const objective: ObjectiveDraft = { name, sense, constant: 0 };
    for (let match = scanner.take(PREFERENCE); match; match = scanner.take(PREFERENCE)) {
      const field = PREFERENCE_FIELDS[match[1].toLowerCase() as keyof typeof PREFERENCE_FIELDS];
      const value = (scanner.sign() || 1) * rounded(scanner.number() ?? scanner.unexpected(`a number for ${match[1]}`));
      if (value < 0 && field.endsWith('Tolerance'))
        scanner.fail(`${match[1]} is ${value}, but must be at least 0`, scanner.lastLine);
      objective[field] = value;
      scanner.skip(':');
    }
    objective.constant = this.readExpression(builder.C, builder.addObjective(objective));
  }

  /** `expression <= number`, or `number <= expression <= number`. */
  private readConstraint(): void {
    const { scanner, builder } = this;
    const constraint: ConstraintDraft = { name: scanner.label(), lower: -Infinity, upper: Infinity };
    const row = builder.addConstraint(constraint);
    const left = scanner.peek(NUMBER_THEN_RELATION) ? { value: this.value(), relation: this.relation() } : undefined;
    const constant = this.readExpression(builder.A, row);
    if (left) this.restrict(constraint, MIRRORED[left.relation], builder.ledger.difference(left.value, constant));
    if (left && (scanner.atLabel || !this.inSection())) return;
    const relation = this.relation();
    if (left && (relation !== left.relation || relation === '='))
      scanner.fail('a range needs "<=" twice or ">=" twice', scanner.lastLine);
    this.restrict(constraint, relation, builder.ledger.difference(this.value(), constant));
    if (scanner.peek(IMPLIES)) scanner.fail('indicator constraints (->) are not supported');
    if (!scanner.startsLine && !scanner.done && !scanner.atLabel)
      scanner.unexpected('the end of the line, as the right side is one number');
  }

  /** Adds the terms to a row, and returns the sum of the constants. */
  private readExpression(entries: EntryList, row: number): Amount {
    const { scanner } = this;
    let constant: Amount = 0;
    if (scanner.atLabel || !this.inSection() || '<>=≤≥'.includes(scanner.next)) return constant;
    for (let sign = scanner.sign() || 1; sign !== 0; sign = scanner.sign()) {
      const coefficient = scanner.number();
      const starred = coefficient !== undefined && scanner.skip('*');
      this.refuseQuadratic();
      const alone =
        coefficient !== undefined && !starred && scanner.startsLine && (scanner.atLabel || !this.inSection());
      const name = alone ? undefined : scanner.name();
      if (name !== undefined && coefficient === undefined) this.checkNonNumber(name);
      if (name !== undefined)
        entries.add(row, this.builder.column(name), signed(sign, coefficient ?? 1), scanner.lastLine);
      else if (coefficient !== undefined && !starred)
        constant = scanner.ledger.sum(constant, signed(sign, coefficient));
      else scanner.unexpected('a variable or a number');
      this.refuseQuadratic();
    }
    if (!Number.isFinite(rounded(constant)))
      scanner.fail('the constants add up to more than floating point holds', scanner.lastLine);
    return constant;
  }

  /** A script that prints a constant which is not finite writes what reads as a variable. */
  private checkNonNumber(name: string): void {
    const { builder, scanner } = this;
    if (name.length > 8 || !NOT_FINITE.test(name)) return;
    if (/^[^\s+\-<>=≤≥]/.test(scanner.next) && !scanner.startsLine)
      scanner.fail(`expected a finite coefficient, found ${quoted(name)}`);
    builder.warn('nan', `${quoted(name)} is read as a variable; if it is meant as a constant, that must be finite`);
  }

  private refuseQuadratic(): void {
    const { next } = this.scanner;
    if (next === '[' || next === '^' || next === '*')
      this.scanner.fail(`quadratic terms (${quoted(next)}) are not supported`);
  }

  /** `x free`, `x <= number`, `number <= x`, or `number <= x <= number`. */
  private readBound(): void {
    const { scanner, builder } = this;
    const startsWithValue = /[\d.+-]/.test(scanner.next) || scanner.peek(NUMBER_THEN_RELATION);
    const left = startsWithValue ? { value: this.value(), relation: this.relation() } : undefined;
    const variable = builder.variables[this.variable()];
    if (left) {
      this.restrict(variable, MIRRORED[left.relation], left.value);
      const relation = scanner.relation();
      if (relation && (relation !== left.relation || relation === '='))
        scanner.fail('two bounds need "<=" twice or ">=" twice', scanner.lastLine);
      if (relation) this.restrict(variable, relation, this.value());
    } else if (scanner.take(FREE)) Object.assign(variable, { lower: -Infinity, upper: Infinity });
    else this.restrict(variable, scanner.relation() ?? scanner.unexpected('"<=", ">=", "=" or "free"'), this.value());
  }

  private restrict(item: ConstraintDraft, relation: Relation, value: Amount): void {
    if (relation !== '>=') item.upper = value;
    if (relation !== '<=') item.lower = value;
    if (item.lower === Infinity || item.upper === -Infinity)
      this.scanner.fail(`nothing is ${relation} ${rounded(value)}`, this.scanner.lastLine);
  }

  private variable(): number {
    return this.builder.column(this.scanner.name() ?? this.scanner.unexpected('a variable'));
  }

  private relation(): Relation {
    return this.scanner.relation() ?? this.scanner.unexpected('"+", "-", "<=", ">=" or "="');
  }

  private value(): Amount {
    const { scanner } = this;
    return signed(scanner.sign() || 1, scanner.number() ?? scanner.infinity() ?? scanner.unexpected('a number'));
  }
}
