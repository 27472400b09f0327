import type { EtaFile } from './eta-file.js';
import { LinePool } from './line-pool.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** A pivot must reach this share of the largest entry left in its column. */
const PIVOT_THRESHOLD = 0.25;
/** A column that elimination has shrunk to this share of its original size depends on the others. */
const DEPENDENT = 1e-11;
/** The search ends after this many lines that offered a pivot. */
const CANDIDATE_LINES = 4;

/** Gaussian elimination of a sparse square matrix, one pivot at a time, by Markowitz's rule with a threshold. */
export class MarkowitzElimination {
  /** The pivot that `choosePivot` chose. */
  row = 0;
  column = 0;
  /** For each column, its entries in the rows eliminated so far: the column of U above the diagonal. */
  readonly above: LinePool;

  private readonly size: number;
  private readonly columns: LinePool;
  /** Only the pattern of the rows is kept. */
  private readonly rows: LinePool;
  private readonly originalSize: Float64Array;
  /** The pivot column's multipliers by row, and zero elsewhere. */
  private readonly multiplier: Float64Array;
  private readonly lastSeenIn: Int32Array;
  private leastFill = 0;

  constructor(size: number) {
    this.size = size;
    this.above = new LinePool(size);
    this.columns = new LinePool(size);
    this.rows = new LinePool(size);
    this.originalSize = new Float64Array(size);
    this.multiplier = new Float64Array(size);
    this.lastSeenIn = new Int32Array(size);
  }

  /**
   * Starts on the matrix whose column `k` is column `chosen[k]` of `matrix`, without the rows that have a `settled`
   * column, and without those columns.
   */
  load({ start, index, value }: SparseMatrix, chosen: Int32Array, settled: Int32Array): void {
    const { size, columns, rows } = this;
    this.above.clear();
    columns.clear();
    rows.clear();
    for (let k = 0; k < size; k++) {
      const j = chosen[k];
      let largest = 0;
      for (let p = start[j], end = start[j + 1]; p < end; p++) {
        if (Math.abs(value[p]) > largest) largest = Math.abs(value[p]);
        if (settled[index[p]] >= 0) continue;
        columns.push(k, index[p], value[p]);
        rows.push(index[p], k, 0);
      }
      this.originalSize[k] = largest;
    }
    for (let k = size - 1; k >= 0; k--) {
      columns.list(k);
      rows.list(k);
    }
  }

  /** Looks among the shortest lines for a stable pivot that causes little fill. False when the rest is singular. */
  choosePivot(): boolean {
    const { columns, rows } = this;
    this.leastFill = Infinity;
    let offers = 0;
    for (let length = 1; length <= this.size; length++) {
      const unbeatable = (length - 1) * (length - 1);
      for (let j = columns.first[length]; j >= 0; j = columns.next[j]) {
        const floor = this.smallestPivot(j);
        for (let p = columns.start[j], end = p + length; p < end; p++) {
          if (Math.abs(columns.value[p]) >= floor) this.offer(columns.index[p], j);
        }
        if (this.leastFill <= unbeatable || (this.leastFill < Infinity && ++offers >= CANDIDATE_LINES)) return true;
      }
      for (let i = rows.first[length]; i >= 0; i = rows.next[i]) {
        for (let p = rows.start[i], end = p + length; p < end; p++) {
          const j = rows.index[p];
          if ((length - 1) * (columns.length[j] - 1) >= this.leastFill) continue;
          if (Math.abs(columns.value[columns.find(j, i)]) >= this.smallestPivot(j)) this.offer(i, j);
        }
        if (this.leastFill <= unbeatable || (this.leastFill < Infinity && ++offers >= CANDIDATE_LINES)) return true;
      }
    }
    return this.leastFill < Infinity;
  }

  /** Eliminates with the chosen pivot, appends the multipliers to `lower`, and returns the pivot's value. */
  eliminate(lower: EtaFile): number {
    const { row, column, columns, rows, multiplier } = this;
    columns.unlist(column);
    rows.unlist(row);
    const place = columns.find(column, row);
    const pivot = columns.value[place];
    columns.removeAt(column, place);

    const first = lower.entries;
    lower.reserve(columns.length[column]);
    for (let p = columns.start[column], end = p + columns.length[column]; p < end; p++) {
      const i = columns.index[p];
      rows.unlist(i);
      rows.removeAt(i, rows.find(i, column));
      multiplier[i] = columns.value[p] / pivot;
      this.lastSeenIn[i] = -1;
      if (multiplier[i] !== 0) lower.push(i, multiplier[i]);
    }
    for (let p = 0; p < rows.length[row]; p++) {
      const j = rows.index[rows.start[row] + p];
      if (j !== column) this.reduceColumn(j, lower, first);
    }
    for (let p = columns.start[column], end = p + columns.length[column]; p < end; p++) {
      multiplier[columns.index[p]] = 0;
      rows.list(columns.index[p]);
    }
    lower.closeIfAny(row);
    return pivot;
  }

  /** Column `j` -= its entry in the pivot row · the multipliers, which stand in `lower` from `first` on. */
  private reduceColumn(j: number, lower: EtaFile, first: number): void {
    const { columns, multiplier, lastSeenIn } = this;
    columns.unlist(j);
    const place = columns.find(j, this.row);
    const entry = columns.value[place];
    columns.removeAt(j, place);
    if (entry !== 0) this.above.push(j, this.row, entry);
    if (entry !== 0 && lower.entries > first) {
      const { index, value } = columns;
      for (let p = columns.start[j], end = p + columns.length[j]; p < end; p++) {
        value[p] -= entry * multiplier[index[p]];
        lastSeenIn[index[p]] = j;
      }
      for (let p = first; p < lower.entries; p++) {
        const i = lower.index[p];
        if (lastSeenIn[i] === j) continue;
        columns.push(j, i, -entry * multiplier[i]);
        this.rows.push(i, j, 0);
      }
    }
    columns.list(j);
  }

  private offer(row: number, column: number): void {
    const fill = (this.rows.length[row] - 1) * (this.columns.length[column] - 1);
    if (fill >= this.leastFill) return;
    this.leastFill = fill;
    this.row = row;
    this.column = column;
  }

  private smallestPivot(column: number): number {
    const largest = this.largestIn(column);
    return largest > DEPENDENT * this.originalSize[column] ? PIVOT_THRESHOLD * largest : Infinity;
  }

  private largestIn(column: number): number {
    const { start, length, value } = this.columns;
    let largest = 0;
    for (let p = start[column], end = p + length[column]; p < end; p++) {
      const size = Math.abs(value[p]);
      if (size > largest) largest = size;
    }
    return largest;
  }
}
