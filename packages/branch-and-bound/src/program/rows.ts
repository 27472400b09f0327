import { geometricScaling, transpose, type SparseMatrix } from '@molp/core-linalg';

/** Bounds on the `n` columns, and then on the `m` rows. */
export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The matrix of an integer program, both ways. */
export class Rows {
  readonly n: number;
  readonly m: number;
  readonly byColumn: SparseMatrix;
  /** The transpose: one column a row. */
  readonly byRow: SparseMatrix;
  readonly integer: Uint8Array;
  /** 1 for each row whose value is a whole number in every solution. */
  readonly whole: Uint8Array;
  /** What rounding can do to one of its sums, as a share of the terms' magnitudes. */
  readonly rounding: number;

  private scales: Float64Array | undefined;

  constructor(byRow: SparseMatrix, integer: Uint8Array) {
    const { start, index, value } = byRow;
    [this.n, this.m] = [byRow.rows, byRow.columns];
    this.byRow = byRow;
    this.byColumn = transpose(byRow);
    this.integer = integer;
    this.whole = new Uint8Array(this.m).fill(1);
    for (let i = 0; i < this.m; i++)
      for (let p = start[i]; p < start[i + 1]; p++)
        if (!integer[index[p]] || !Number.isInteger(value[p])) this.whole[i] = 0;
    this.rounding = (8 + this.n + this.m) * Number.EPSILON;
  }

  /** About how large each column and each row is, where an integer column is about 1. */
  get scale(): Float64Array {
    return (this.scales ??= this.measure());
  }

  /** The same with some more rows, given in full. */
  withRows(more: readonly Float64Array[]): Rows {
    const { byRow, n, m } = this;
    const [start, index, value] = [[...byRow.start], [...byRow.index], [...byRow.value]];
    for (const row of more) {
      row.forEach((entry, j) => entry !== 0 && index.push(j) && value.push(entry));
      start.push(index.length);
    }
    const arrays = { start: Int32Array.from(start), index: Int32Array.from(index), value: Float64Array.from(value) };
    return new Rows({ rows: n, columns: m + more.length, ...arrays }, this.integer);
  }

  private measure(): Float64Array {
    const { n, m, integer } = this;
    const { start, index, value } = this.byRow;
    const scale = new Float64Array(n + m).fill(1);
    if (integer.includes(0)) {
      const { column } = geometricScaling(this.byColumn);
      const ofIntegers = column.filter((_, j) => integer[j]).sort();
      const unit = ofIntegers[ofIntegers.length >> 1] ?? 1;
      column.forEach((size, j) => (scale[j] = integer[j] ? 1 : size / unit));
    }
    for (let i = 0; i < m; i++) {
      let logarithms = 0;
      for (let p = start[i]; p < start[i + 1]; p++) logarithms += Math.log(Math.abs(value[p]) * scale[index[p]]);
      if (start[i + 1] > start[i]) scale[n + i] = Math.exp(logarithms / (start[i + 1] - start[i]));
    }
    return scale;
  }
}
