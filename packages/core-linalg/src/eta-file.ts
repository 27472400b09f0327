import { grown } from './buffers.js';

/**
 * A growing sequence of sparse vectors, each tied to a pivot row. Vector `k` holds the entries
 * `start[k] <= p < start[k + 1]`. Its buffers are kept when it is cleared, so a warm file allocates nothing.
 */
export class EtaFile {
  count = 0;
  pivotRow = new Int32Array(16);
  start = new Int32Array(17);
  index = new Int32Array(64);
  value = new Float64Array(64);
  /** The number of stored entries, those of the vector being written included. */
  entries = 0;

  clear(): void {
    this.count = 0;
    this.entries = 0;
  }

  /** Makes room for `more` entries. */
  reserve(more: number): void {
    if (this.entries + more <= this.index.length) return;
    this.index = grown(this.index, this.entries + more);
    this.value = grown(this.value, this.entries + more);
  }

  /** Adds an entry, for which there must be room, to the vector being written. */
  push(index: number, value: number): void {
    this.index[this.entries] = index;
    this.value[this.entries++] = value;
  }

  /** Ends the vector being written. */
  close(pivotRow: number): void {
    if (this.count === this.pivotRow.length) {
      this.pivotRow = grown(this.pivotRow, this.count + 1);
      this.start = grown(this.start, this.pivotRow.length + 1);
    }
    this.pivotRow[this.count++] = pivotRow;
    this.start[this.count] = this.entries;
  }

  /** Ends the vector being written, unless it is empty and so would do nothing. */
  closeIfAny(pivotRow: number): void {
    if (this.entries > this.start[this.count]) this.close(pivotRow);
  }

  /** For each vector from the first (`step` 1) or the last (`step` -1): `x -= x[pivot] · vector`. */
  scatter(x: Float64Array, step: 1 | -1): void {
    const { count, pivotRow, start, index, value } = this;
    for (let k = step > 0 ? 0 : count - 1; k >= 0 && k < count; k += step) {
      const factor = x[pivotRow[k]];
      if (factor === 0) continue;
      for (let p = start[k], end = start[k + 1]; p < end; p++) x[index[p]] -= factor * value[p];
    }
  }

  /** For each vector from the first (`step` 1) or the last (`step` -1): `x[pivot] -= vector · x`. */
  gather(x: Float64Array, step: 1 | -1): void {
    const { count, pivotRow, start, index, value } = this;
    for (let k = step > 0 ? 0 : count - 1; k >= 0 && k < count; k += step) {
      let sum = 0;
      for (let p = start[k], end = start[k + 1]; p < end; p++) sum += value[p] * x[index[p]];
      x[pivotRow[k]] -= sum;
    }
  }
}
