import { grown } from './buffers.js';
import type { EtaFile } from './eta-file.js';

/** The pivot row of a column of U that an update has replaced. */
export const REPLACED = -1;

/** U as it was factorised, by rows, so that a transposed solve can skip its zeros. Rows and columns go by pivot order. */
export class UpperRows {
  private readonly start: Int32Array;
  private column = new Int32Array(0);
  private value = new Float64Array(0);
  /** Where each entry stands among the columns. */
  private place = new Int32Array(0);
  /** By column, what the rows before it have added up to. It is zero between solves. */
  private readonly sum: Float64Array;

  constructor(size: number) {
    this.start = new Int32Array(size + 1);
    this.sum = new Float64Array(size);
  }

  /** `slot` gives each row's place in the pivot order. */
  load(upper: EtaFile, slot: Int32Array): void {
    const { start } = this;
    const column = (this.column = grown(this.column, upper.entries));
    const value = (this.value = grown(this.value, upper.entries));
    const place = (this.place = grown(this.place, upper.entries));
    start.fill(0);
    for (let p = 0; p < upper.entries; p++) start[slot[upper.index[p]]]++;
    for (let k = 1; k < start.length; k++) start[k] += start[k - 1];
    for (let k = upper.count - 1; k >= 0; k--) {
      for (let p = upper.start[k]; p < upper.start[k + 1]; p++) {
        const to = --start[slot[upper.index[p]]];
        column[to] = k;
        value[to] = upper.value[p];
        place[to] = p;
      }
    }
  }

  /** The transposed solve over the columns from `first` on that are still in use. */
  solve(x: Float64Array, first: number, pivotRow: Int32Array, diagonal: Float64Array): void {
    const { start, column, value, sum } = this;
    for (let k = first; k < sum.length; k++) {
      const row = pivotRow[k];
      const rest = row === REPLACED ? 0 : x[row] - sum[k];
      sum[k] = 0;
      if (row === REPLACED) continue;
      if (rest === 0) x[row] = 0;
      else {
        const factor = (x[row] = rest / diagonal[k]);
        for (let p = start[k], end = start[k + 1]; p < end; p++) sum[column[p]] += factor * value[p];
      }
    }
  }

  /** Sets a row's entries to zero among the columns' values. */
  erase(row: number, values: Float64Array): void {
    for (let p = this.start[row]; p < this.start[row + 1]; p++) values[this.place[p]] = 0;
  }
}
