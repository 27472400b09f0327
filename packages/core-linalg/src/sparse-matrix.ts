import { grown } from './buffers.js';

/**
 * A matrix in compressed columns: column `j` holds `value[p]` in row `index[p]` for `start[j] <= p < start[j + 1]`.
 * Rows ascend within a column, and no stored value is zero.
 */
export interface SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
}

/** Collects entries in any order. Entries at one position add up. */
export class SparseBuilder {
  private row = new Int32Array(16);
  private column = new Int32Array(16);
  private value = new Float64Array(16);
  private count = 0;

  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    if (this.count === this.row.length) {
      this.row = grown(this.row, this.count + 1);
      this.column = grown(this.column, this.count + 1);
      this.value = grown(this.value, this.count + 1);
    }
    this.row[this.count] = row;
    this.column[this.count] = column;
    this.value[this.count++] = value;
  }

  /** Adds a whole matrix with its top left corner at the given position. */
  addBlock(firstRow: number, firstColumn: number, { columns, start, index, value }: SparseMatrix): void {
    for (let j = 0; j < columns; j++) {
      for (let p = start[j]; p < start[j + 1]; p++) this.add(firstRow + index[p], firstColumn + j, value[p]);
    }
  }

  build(rows: number, columns: number): SparseMatrix {
    for (let p = 0; p < this.count; p++) {
      const i = this.row[p];
      const j = this.column[p];
      if (i < 0 || i >= rows || j < 0 || j >= columns) {
        throw new RangeError(`entry (${i}, ${j}) lies outside a ${rows} by ${columns} matrix`);
      }
    }
    // Sorting by row and then, stably, by column leaves entries of one position side by side.
    const start = bucketStarts(this.row, this.count, rows);
    const next = start.slice();
    const index = new Int32Array(this.count);
    const value = new Float64Array(this.count);
    for (let p = 0; p < this.count; p++) {
      const slot = next[this.row[p]]++;
      index[slot] = this.column[p];
      value[slot] = this.value[p];
    }
    return addRepeats(transpose({ rows: columns, columns: rows, start, index, value }));
  }
}

function bucketStarts(keys: Int32Array, count: number, buckets: number): Int32Array {
  const start = new Int32Array(buckets + 1);
  for (let p = 0; p < count; p++) start[keys[p] + 1]++;
  for (let k = 0; k < buckets; k++) start[k + 1] += start[k];
  return start;
}

function addRepeats({ rows, columns, start, index, value }: SparseMatrix): SparseMatrix {
  let kept = 0;
  for (let j = 0, p = 0; j < columns; j++) {
    const end = start[j + 1];
    while (p < end) {
      const row = index[p];
      let sum = 0;
      while (p < end && index[p] === row) sum += value[p++];
      if (sum === 0) continue;
      index[kept] = row;
      value[kept++] = sum;
    }
    start[j + 1] = kept;
  }
  return { rows, columns, start, index: index.slice(0, kept), value: value.slice(0, kept) };
}

/** The transpose, which is also the matrix in compressed rows. */
export function transpose(matrix: SparseMatrix): SparseMatrix {
  const count = matrix.start[matrix.columns];
  const start = bucketStarts(matrix.index, count, matrix.rows);
  const next = start.slice();
  const index = new Int32Array(count);
  const value = new Float64Array(count);
  for (let j = 0; j < matrix.columns; j++) {
    for (let p = matrix.start[j]; p < matrix.start[j + 1]; p++) {
      const slot = next[matrix.index[p]]++;
      index[slot] = j;
      value[slot] = matrix.value[p];
    }
  }
  return { rows: matrix.columns, columns: matrix.rows, start, index, value };
}

/** Writes `matrix · x` to `out`. Columns where `x` is zero cost nothing. */
export function multiply(matrix: SparseMatrix, x: Float64Array, out: Float64Array): Float64Array {
  const { columns, start, index, value } = matrix;
  out.fill(0);
  for (let j = 0; j < columns; j++) {
    const factor = x[j];
    if (factor === 0) continue;
    for (let p = start[j], end = start[j + 1]; p < end; p++) out[index[p]] += factor * value[p];
  }
  return out;
}

/** Writes `matrixᵀ · y` to `out`. */
export function multiplyTransposed(matrix: SparseMatrix, y: Float64Array, out: Float64Array): Float64Array {
  const { columns, start, index, value } = matrix;
  for (let j = 0; j < columns; j++) {
    let sum = 0;
    for (let p = start[j], end = start[j + 1]; p < end; p++) sum += y[index[p]] * value[p];
    out[j] = sum;
  }
  return out;
}
