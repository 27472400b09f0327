import { SparseBuilder, type SparseMatrix } from '@molp/core-linalg';
import type { LinearProgram } from './lp-engine.js';

/** The bounds of what is added to a program. The objectives' rows come first among the rows. */
export interface Extension {
  readonly rowUpper: ArrayLike<number>;
  /** Default: none. */
  readonly rowLower?: ArrayLike<number>;
  /** The new columns are continuous, and have no upper bounds. */
  readonly columnLower?: ArrayLike<number>;
  /** Among the new rows and columns, each counted from 0. */
  readonly entries?: readonly (readonly [row: number, column: number, value: number])[];
}

/** A program with one more row for each objective in `C`, and perhaps further rows and columns. */
export function withObjectiveRows(
  { program, C }: { readonly program: LinearProgram; readonly C: SparseMatrix },
  { rowUpper, rowLower = [], columnLower = [], entries = [] }: Extension,
): LinearProgram {
  const { A, integer } = program;
  const [rows, columns] = [A.rows + rowUpper.length, A.columns + columnLower.length];
  const matrix = new SparseBuilder();
  matrix.addBlock(0, 0, A);
  matrix.addBlock(A.rows, 0, C);
  for (const [row, column, value] of entries) matrix.add(A.rows + row, A.columns + column, value);
  return {
    A: matrix.build(rows, columns),
    rowLower: joined(program.rowLower, rowLower, rows, -Infinity),
    rowUpper: joined(program.rowUpper, rowUpper, rows, Infinity),
    columnLower: joined(program.columnLower, columnLower, columns, -Infinity),
    columnUpper: joined(program.columnUpper, [], columns, Infinity),
    ...(integer && { integer: Uint8Array.from(joined(integer, [], columns, 0)) }),
  };
}

function joined(first: ArrayLike<number>, second: ArrayLike<number>, length: number, filler: number): Float64Array {
  const all = new Float64Array(length).fill(filler);
  all.set(first);
  all.set(second, first.length);
  return all;
}
