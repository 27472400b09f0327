import { fromMatrices, type Problem } from '@molp/core-model';
import { shift } from '../random-problems.js';
import type { Dice } from './dice.js';

export interface Column {
  costs: number[];
  lower: number;
  upper: number;
  integer: boolean;
}

export interface Row {
  /** One for each column, as far as the last that is not 0. */
  terms: number[];
  lower: number;
  upper: number;
}

/** A model that is being generated. Its objectives are written as minimised, and some are then turned round. */
export class Draft {
  readonly columns: Column[] = [];
  readonly rows: Row[] = [];
  readonly signs: number[];
  constants: number[];

  constructor(dice: Dice, objectives = dice.of([2, 2, 2, 3, 3, 4])) {
    this.signs = Array.from({ length: objectives }, () => dice.of([1, 1, -1]));
    this.constants = this.signs.map(() => dice.of([0, 0, 0, 7, -100]));
  }

  get objectives(): number {
    return this.signs.length;
  }

  /** Adds a variable, and gives its place. */
  column(costs: number[], lower: number, upper: number, integer = true): number {
    return this.columns.push({ costs, lower, upper, integer }) - 1;
  }

  /** The terms may be given by the places of their columns. */
  row(terms: Readonly<Record<number, number>>, lower: number, upper: number): Row {
    const row = { terms: this.columns.map((_, j) => terms[j] ?? 0), lower, upper };
    this.rows.push(row);
    return row;
  }

  /** Multiplies a row by a power of ten. */
  shiftRow(row: Row, exponent: number): void {
    row.terms = row.terms.map((entry) => shift(entry, exponent));
    [row.lower, row.upper] = [shift(row.lower, exponent), shift(row.upper, exponent)];
  }

  shiftObjective(k: number, exponent: number): void {
    for (const { costs } of this.columns) costs[k] = shift(costs[k], exponent);
    this.constants[k] = shift(this.constants[k], exponent);
  }

  /** Gives a continuous variable a unit that is a power of ten larger. */
  shiftColumn(j: number, exponent: number): void {
    const column = this.columns[j];
    column.costs = column.costs.map((cost) => shift(cost, exponent));
    [column.lower, column.upper] = [shift(column.lower, -exponent), shift(column.upper, -exponent)];
    for (const { terms } of this.rows) if (j < terms.length) terms[j] = shift(terms[j], exponent);
  }

  /** Puts a variable's opposite in its place. */
  mirror(j: number): void {
    const column = this.columns[j];
    column.costs = column.costs.map((cost) => 0 - cost);
    [column.lower, column.upper] = [0 - column.upper, 0 - column.lower];
    for (const { terms } of this.rows) if (j < terms.length) terms[j] = 0 - terms[j];
  }

  problem(): Problem {
    const { columns, rows, signs } = this;
    return fromMatrices({
      C: signs.map((sign, k) => columns.map(({ costs }) => sign * costs[k] + 0)),
      sense: signs.map((sign) => (sign > 0 ? 'min' : 'max')),
      constants: this.constants.map((constant, k) => signs[k] * constant + 0),
      A: rows.map(({ terms }) => columns.map((_, j) => terms[j] ?? 0)),
      a: rows.map(({ lower }) => lower),
      b: rows.map(({ upper }) => upper),
      lower: columns.map(({ lower }) => lower),
      upper: columns.map(({ upper }) => upper),
      integer: columns.map(({ integer }) => integer),
    });
  }
}
