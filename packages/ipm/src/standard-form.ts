import { geometricScaling, multiply, scaleMatrix, SparseBuilder, type SparseMatrix } from '@molp/core-linalg';
import type { LinearProgram } from '@molp/core-model';

/** A sum below this share of its terms' magnitudes is what rounding left of zero. */
const CANCELLED = 1e-13;

/** The set `A z = b`, `lower <= z <= upper`. */
export interface Polyhedron {
  readonly A: SparseMatrix;
  readonly b: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The bounds of a program's *quantities*: its variables, and after them the values of its rows. */
export function boundsOf(program: LinearProgram): { lower: Float64Array; upper: Float64Array } {
  return {
    lower: Float64Array.from([...program.columnLower, ...program.rowLower]),
    upper: Float64Array.from([...program.columnUpper, ...program.rowUpper]),
  };
}

/** The quantities at a solution, or their changes along a direction. */
export function quantitiesOf(A: SparseMatrix, x: Float64Array): Float64Array {
  return Float64Array.from([...x, ...multiply(A, x, new Float64Array(A.rows))]);
}

/**
 * A program in equations. Each quantity that can vary becomes a coordinate, measured from one of its bounds, in a unit
 * that brings the data close to 1. The objectives have no part in those units.
 */
export class StandardForm implements Polyhedron {
  readonly A: SparseMatrix;
  readonly b: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Coordinate `j` stands for the quantity `quantity[j]`, whose value is `origin + unit[j] · z[j]`. */
  readonly quantity: readonly number[];
  readonly unit: Float64Array;

  private readonly origin: Float64Array;
  private readonly variables: number;

  constructor(program: LinearProgram) {
    const { rows, columns, start, index, value } = program.A;
    const { lower, upper } = boundsOf(program);
    const isFree = (i: number): boolean => lower[i] === -Infinity && upper[i] === Infinity;
    this.variables = columns;
    this.origin = lower.map((bound, i) => (isFree(i) ? 0 : bound > -Infinity ? bound : upper[i]));
    this.quantity = [...lower.keys()].filter((i) => lower[i] < upper[i] && (i < columns || !isFree(i)));
    const n = this.quantity.length;
    const sign = this.quantity.map((i) => (lower[i] === -Infinity && upper[i] < Infinity ? -1 : 1));
    const width = this.quantity.map((i) => upper[i] - lower[i]);
    const b = this.rightHandSides(program.A).map((entry, i) => (isFree(columns + i) ? 0 : entry));

    const entries = new SparseBuilder();
    this.quantity.forEach((i, j) => {
      if (i >= columns) return entries.add(i - columns, j, -sign[j]);
      for (let p = start[i]; p < start[i + 1]; p++) {
        if (!isFree(columns + index[p])) entries.add(index[p], j, sign[j] * value[p]);
      }
    });
    const A = entries.build(rows, n);

    // The right-hand sides and the widths join as one more column, which ties the units to the size of the set.
    b.forEach((entry, i) => entries.add(i, n, entry));
    width.forEach((entry, j) => {
      if (entry === Infinity) return;
      entries.add(rows + j, j, 1);
      entries.add(rows + j, n, entry);
    });
    const scaling = geometricScaling(entries.build(rows + n, n + 1));
    const row = scaling.row.map((factor) => factor * scaling.column[n]);
    const column = scaling.column.slice(0, n).map((factor) => factor / scaling.column[n]);
    this.A = scaleMatrix(A, { row, column });
    this.b = b.map((entry, i) => entry * row[i]);
    this.unit = column.map((factor, j) => factor * sign[j]);
    this.lower = column.map((_, j) => (isFree(this.quantity[j]) ? -Infinity : 0));
    this.upper = column.map((factor, j) => width[j] / factor);
  }

  /** The program's variables at a point. */
  solution(z: Float64Array): Float64Array {
    const x = this.origin.slice(0, this.variables);
    this.quantity.forEach((i, j) => {
      if (i < x.length) x[i] += this.unit[j] * z[j];
    });
    return x;
  }

  /** The point that has these quantities. */
  coordinates(quantities: Float64Array): Float64Array {
    return this.unit.map((unit, j) => (quantities[this.quantity[j]] - this.origin[this.quantity[j]]) / unit);
  }

  /** For each row of `C`, its change along each coordinate. */
  gradients({ rows, start, index, value }: SparseMatrix): Float64Array[] {
    const gradients = Array.from({ length: rows }, () => new Float64Array(this.unit.length));
    this.quantity.forEach((i, j) => {
      if (i >= this.variables) return;
      for (let p = start[i]; p < start[i + 1]; p++) gradients[index[p]][j] = value[p] * this.unit[j];
    });
    return gradients;
  }

  private rightHandSides({ columns, start, index, value }: SparseMatrix): Float64Array {
    const b = this.origin.slice(columns);
    const magnitude = b.map(Math.abs);
    for (let j = 0; j < columns; j++) {
      for (let p = start[j]; p < start[j + 1]; p++) {
        b[index[p]] -= value[p] * this.origin[j];
        magnitude[index[p]] += Math.abs(value[p] * this.origin[j]);
      }
    }
    return b.map((entry, i) => (Math.abs(entry) <= CANCELLED * magnitude[i] ? 0 : entry));
  }
}
