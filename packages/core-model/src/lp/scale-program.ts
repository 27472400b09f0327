import { geometricScaling, scaleMatrix } from '@molp/core-linalg';
import type { LinearProgram } from './lp-engine.js';

export interface ScaledProgram {
  readonly program: LinearProgram;
  /** A row was multiplied by its entry here, and a column's value is its scaled value times its entry. */
  readonly row: Float64Array;
  readonly column: Float64Array;
}

/**
 * The program with entries and bounds near 1, for an engine whose tolerances are absolute. The factors are powers of
 * two, and an integer column keeps its unit.
 */
export function scaleProgram({
  A,
  rowLower,
  rowUpper,
  columnLower,
  columnUpper,
  integer,
}: LinearProgram): ScaledProgram {
  const { row, column } = geometricScaling(A);
  const scaled = (): LinearProgram => ({
    A: scaleMatrix(A, { row, column }),
    rowLower: rowLower.map((bound, i) => bound * row[i]),
    rowUpper: rowUpper.map((bound, i) => bound * row[i]),
    columnLower: columnLower.map((bound, j) => bound / column[j]),
    columnUpper: columnUpper.map((bound, j) => bound / column[j]),
    integer,
  });

  // The entries leave one common factor open. The bounds settle it, or else the integer columns do.
  const first = scaled();
  const sizes = integer
    ? column.filter((_, j) => integer[j]).map((factor) => 1 / factor)
    : Float64Array.from(
        [first.rowLower, first.rowUpper, first.columnLower, first.columnUpper].flatMap((bounds) => [...bounds]),
        Math.abs,
      );
  const sorted = sizes.filter((size) => size > 0 && size < Infinity).sort();
  const unit = sorted.length > 0 ? 2 ** Math.round(Math.log2(sorted[sorted.length >> 3])) : 1;
  for (let i = 0; i < row.length; i++) row[i] /= unit;
  for (let j = 0; j < column.length; j++) {
    const nearestBound = Math.min(Math.abs(columnLower[j]) || Infinity, Math.abs(columnUpper[j]) || Infinity);
    const wanted = A.start[j] < A.start[j + 1] || nearestBound === Infinity ? column[j] * unit : nearestBound;
    // A range that shrank below the tolerances would pass for a fixed value.
    const range = Math.abs(columnUpper[j] - columnLower[j]) || Infinity;
    column[j] = integer?.[j] ? 1 : 2 ** Math.round(Math.log2(Math.min(wanted, range)));
  }
  return { program: scaled(), row, column };
}
