import type { SparseMatrix } from './sparse-matrix.js';

/** Factors for the rows and columns of a matrix: entry (i, j) becomes `row[i] · entry · column[j]`. */
export interface Scaling {
  readonly row: Float64Array;
  readonly column: Float64Array;
}

const MOST_SWEEPS = 30;
/** Sweeps end when no row factor moves by more than this many binary digits. */
const SETTLED = 0.05;

/**
 * Factors that bring the entries close to 1, by least squares on their logarithms (Curtis and Reid), so that the
 * scaled matrix hardly depends on the units of the original. They are powers of two and add no rounding error.
 */
export function geometricScaling({ rows, columns, start, index, value }: SparseMatrix): Scaling {
  const exponent = new Float64Array(start[columns]);
  const rowCount = new Int32Array(rows);
  for (let p = 0; p < exponent.length; p++) {
    exponent[p] = Math.log2(Math.abs(value[p]));
    rowCount[index[p]]++;
  }
  const row = new Float64Array(rows);
  const column = new Float64Array(columns);
  const rowSum = new Float64Array(rows);

  const centreRows = (): number => {
    rowSum.fill(0);
    for (let j = 0; j < columns; j++) {
      for (let p = start[j]; p < start[j + 1]; p++) rowSum[index[p]] += exponent[p] + column[j];
    }
    let moved = 0;
    for (let i = 0; i < rows; i++) {
      const next = rowCount[i] > 0 ? -rowSum[i] / rowCount[i] : 0;
      moved = Math.max(moved, Math.abs(next - row[i]));
      row[i] = next;
    }
    return moved;
  };
  const centreColumns = (): void => {
    for (let j = 0; j < columns; j++) {
      let sum = 0;
      for (let p = start[j]; p < start[j + 1]; p++) sum += exponent[p] + row[index[p]];
      column[j] = start[j + 1] > start[j] ? -sum / (start[j + 1] - start[j]) : 0;
    }
  };

  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const moved = centreRows();
    centreColumns();
    if (sweep > 0 && moved < SETTLED) break;
  }
  const powerOfTwo = (logarithm: number): number => 2 ** Math.round(logarithm);
  return { row: row.map(powerOfTwo), column: column.map(powerOfTwo) };
}

/** A copy of the matrix with the factors applied. */
export function scaleMatrix(matrix: SparseMatrix, { row, column }: Scaling): SparseMatrix {
  const { columns, start, index } = matrix;
  const value = matrix.value.slice();
  for (let j = 0; j < columns; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) value[p] *= row[index[p]] * column[j];
  }
  return { ...matrix, value };
}
