import type { LinearProgram } from '../lp/lp-engine.js';

/** How many times sizes are handed on from columns to rows and back. */
const MOST_SWEEPS = 4;

/** About how far each variable and each row's activity move. `Infinity` where nothing in the program tells. */
export interface NaturalSizes {
  readonly column: Float64Array;
  readonly row: Float64Array;
}

/**
 * A variable's size is the least of its bounds, its range, and the geometric mean of the values at which it alone would
 * fill a row. A row's size is its largest term. Each changes with its own unit and with no other.
 */
export function naturalSizes({ A, rowLower, rowUpper, columnLower, columnUpper }: LinearProgram): NaturalSizes {
  const { columns, start, index, value } = A;
  const column = columnLower.map((lower, j) => sizeOf(lower, columnUpper[j]));
  let row = rowLower.map((lower, i) => sizeOf(lower, rowUpper[i]));
  for (let sweep = 0, unknown = true; unknown && sweep < MOST_SWEEPS; sweep++) {
    const largest = new Float64Array(A.rows);
    unknown = false;
    for (let j = 0; j < columns; j++) {
      if (sweep === 0 || column[j] === Infinity) {
        let logarithms = 0;
        let count = 0;
        for (let p = start[j]; p < start[j + 1]; p++) {
          if (row[index[p]] === Infinity) continue;
          logarithms += Math.log(row[index[p]] / Math.abs(value[p]));
          count++;
        }
        if (count > 0) column[j] = Math.min(column[j], Math.exp(logarithms / count));
      }
      if (column[j] === Infinity) unknown = true;
      else {
        for (let p = start[j]; p < start[j + 1]; p++)
          largest[index[p]] = Math.max(largest[index[p]], Math.abs(value[p]) * column[j]);
      }
    }
    row = largest.map((size) => size || Infinity);
  }
  return { column, row };
}

function sizeOf(lower: number, upper: number): number {
  return Math.min(Math.abs(lower) || Infinity, Math.abs(upper) || Infinity, Math.abs(upper - lower) || Infinity);
}
