import type { Sense } from '@molp/core-model';
import { parseInfinity } from '../text/decimal.js';
import type { EntryList } from '../reading/entry-list.js';
import { Ledger, type Amount } from '../reading/ledger.js';
import { quoted, ReadError, type Place, type Reading } from '../messages.js';
import { ProblemBuilder } from '../reading/problem-builder.js';
import { nameOf, readLayout, type Layout } from './layout.js';
import { amountOf, isNumeric, markShownBy, readingsOf, type Readings } from './numbers.js';
import { keywordOf, placeOf, type Cell, type Mark, type Sheet, type SheetRow } from './sheet.js';

type Relation = '<=' | '>=' | '=';
type Property = 'lower' | 'upper' | 'integer';

const TYPES: readonly (readonly [RegExp, Sense | Relation | Property])[] = [
  [/^min(imi[sz]e)?$/, 'min'],
  [/^max(imi[sz]e)?$/, 'max'],
  [/^(<=|=<|≤)$/, '<='],
  [/^(>=|=>|≥)$/, '>='],
  [/^==?$/, '='],
  [/^lower$/, 'lower'],
  [/^upper$/, 'upper'],
  [/^integer$/, 'integer'],
];
const TYPE_WORDS = TYPES.map(([, type]) => type).join(', ');

/** Reads the model on a sheet. Throws a `ReadError` with the cell at fault. */
export function readSheet(sheet: Sheet): Reading {
  return new SheetReader(sheet).read();
}

class SheetReader {
  private readonly sheet: Sheet;
  private readonly layout: Layout;
  private readonly builder = new ProblemBuilder(new Ledger(), () => this.place(this.layout.type));
  /** Variables by column of the sheet. */
  private readonly variableAt = new Map<number, number>();
  /** The decimal marks that the file's unambiguous numbers have. */
  private readonly marks = new Set<Mark | undefined>();
  private readonly properties = new Map<Property, number>();
  private row: SheetRow;
  private lastConstraint?: { readonly row: SheetRow; readonly index: number };

  constructor(sheet: Sheet) {
    this.sheet = sheet;
    this.layout = readLayout(sheet);
    const { header, body, variables, rhs } = this.layout;
    this.row = header;
    for (const [column, name] of variables) this.variableAt.set(column, this.builder.column(name));
    const { marks } = this;
    for (const { columns, cells } of body) {
      columns.forEach((column, c) => (column === rhs || variables.has(column)) && marks.add(markShownBy(cells[c])));
    }
    marks.delete(undefined);
  }

  read(): Reading {
    const { builder, layout } = this;
    for (this.row of layout.body) this.readRow();
    this.row = layout.header;
    if (builder.objectives.length === 0) this.fail(layout.type, 'no row has the type min or max');
    return builder.finish('add');
  }

  private readRow(): void {
    const { builder, layout, row } = this;
    const typeCell = this.cell(layout.type);
    // A heading, a row of units or a footnote.
    if (typeCell === undefined && row.cells.every((cell, c) => row.columns[c] === layout.name || !isNumeric(cell)))
      return;
    const word = nameOf(keywordOf(typeCell));
    const type =
      TYPES.find(([pattern]) => pattern.test(word))?.[1] ??
      this.unexpected(layout.type, `the row's type (${TYPE_WORDS})`);
    const nameCell = this.cell(layout.name);
    const name = nameCell === undefined ? undefined : nameOf(nameCell);
    if (type === 'min' || type === 'max') {
      const constant = this.cell(layout.rhs) === undefined ? 0 : this.number(layout.rhs, this.cell(layout.rhs));
      this.addTerms(builder.C, builder.addObjective({ name, sense: type, constant }));
    } else if (type === '<=' || type === '>=' || type === '=') this.readConstraint(name, type);
    else this.readProperty(type);
  }

  /** A `>=` and a `<=` row in succession with the same name and coefficients are one constraint. */
  private readConstraint(name: string | undefined, relation: Relation): void {
    const { builder, layout, lastConstraint: last } = this;
    const side = this.number(
      layout.rhs,
      this.cell(layout.rhs),
      { '<=': Infinity, '>=': -Infinity, '=': undefined }[relation],
    );
    const [lower, upper] = [relation === '<=' ? -Infinity : side, relation === '>=' ? Infinity : side];
    const before = last && builder.constraints[last.index];
    const completes = relation === '<=' ? before?.upper === Infinity : relation === '>=' && before?.lower === -Infinity;
    if (
      last &&
      before &&
      completes &&
      name !== undefined &&
      before.name === name &&
      this.signature(last.row) === this.signature(this.row)
    ) {
      Object.assign(before, relation === '<=' ? { upper } : { lower });
      return;
    }
    this.lastConstraint = { row: this.row, index: builder.addConstraint({ name, lower, upper }) };
    this.addTerms(builder.A, this.lastConstraint.index);
  }

  private signature({ columns, cells }: SheetRow): string {
    const { type, rhs, notes } = this.layout;
    return JSON.stringify(
      columns.flatMap((column, c) =>
        column === type || column === rhs || notes.has(column) ? [] : [column, cells[c]],
      ),
    );
  }

  private readProperty(property: Property): void {
    const { builder, layout } = this;
    const earlier = this.properties.get(property);
    if (earlier !== undefined) this.fail(layout.type, `a second "${property}" row; the first is row ${earlier}`);
    this.properties.set(property, this.row.number);
    if (this.cell(layout.rhs) !== undefined)
      this.unexpected(layout.rhs, `an empty cell, as a "${property}" row has no right side`);
    this.forEachVariable((j, column, cell) => {
      const variable = builder.variables[j];
      if (property !== 'integer')
        variable[property] = this.number(column, cell, property === 'lower' ? -Infinity : Infinity);
      else if (/^(1|x|yes|true)$/.test(keywordOf(cell))) variable.integer = true;
      else if (!/^(0|no|false)$/.test(keywordOf(cell)))
        this.unexpected(column, '1 or yes for an integer variable, or else 0, no or an empty cell');
    });
  }

  private addTerms(entries: EntryList, row: number): void {
    this.forEachVariable((j, column, cell) => entries.add(row, j, this.number(column, cell), 0));
  }

  private forEachVariable(visit: (variable: number, column: number, cell: Cell) => void): void {
    const { name, type, rhs, notes } = this.layout;
    this.row.columns.forEach((column, c) => {
      const variable = this.variableAt.get(column);
      if (variable !== undefined) visit(variable, column, this.row.cells[c]);
      else if (column !== name && column !== type && column !== rhs && !notes.has(column)) {
        this.unexpected(column, 'an empty cell, as this column has no heading');
      }
    });
  }

  /** A finite number; or `infinity`, if that is given and the cell says "no bound". */
  private number(column: number, cell: Cell = '', infinity?: number): Amount {
    const readings = readingsOf(cell);
    const { '.': point, ',': comma } = readings;
    const value = Number.isNaN(point) ? comma : point;
    if (Number.isNaN(value)) {
      const word = nameOf(keywordOf(cell)).replace('∞', 'inf');
      if (infinity !== undefined && (word === 'free' || parseInfinity(word) === infinity)) return infinity;
      const isRemarks =
        this.variableAt.has(column) &&
        !this.layout.body.some(({ columns, cells }) => isNumeric(cells[columns.indexOf(column)] ?? ''));
      this.unexpected(column, isRemarks ? 'a number (a column of remarks is headed "notes")' : 'a number');
    }
    if (!Number.isFinite(value)) this.fail(column, `${quoted(String(cell))} is too large for floating point`);
    const plain = Number.isNaN(comma) || Number.isNaN(point) || point === comma;
    return amountOf(cell, plain ? value : this.resolve(column, cell, readings), readings, this.builder.ledger);
  }

  /**
   * A number such as `1,250` follows the file's other numbers, if they agree. The kind of file alone can make its mark
   * a decimal one, but never one that groups thousands.
   */
  private resolve(column: number, cell: Cell, readings: Readings): number {
    const { marks, sheet } = this;
    const [small, large] = Object.values(readings).sort((a, b) => Math.abs(a) - Math.abs(b));
    const [mark = sheet.mark] = marks;
    const agreed = marks.size <= 1 && (sheet.mark ?? mark) === mark;
    if (mark && agreed && readings[mark] === small) return small;
    const text = quoted(String(cell));
    if (!agreed || marks.size === 0) {
      this.fail(column, `${text} could be ${small} or ${large}; write ${cell}0 for the first, or ${large}`);
    }
    this.builder.warn(
      'thousands',
      `${text} is read as ${large}, as the file's decimal mark is "${mark}"`,
      this.place(column),
    );
    return large;
  }

  private cell(column: number): Cell | undefined {
    return this.row.cells[this.row.columns.indexOf(column)];
  }

  private place(column: number): Place {
    return placeOf(this.sheet, this.row, column);
  }

  private unexpected(column: number, expected: string): never {
    const cell = this.cell(column);
    return this.fail(
      column,
      `expected ${expected}, found ${cell === undefined ? 'an empty cell' : quoted(String(cell))}`,
    );
  }

  private fail(column: number, reason: string): never {
    throw new ReadError(reason, this.place(column));
  }
}
