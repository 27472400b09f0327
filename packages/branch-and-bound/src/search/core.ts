import type { Bounds, Rows } from '../program/rows.js';

/**
 * The columns that were not fixed at some node, with their part of the rows, and the sums of the others. Work below that
 * node costs what is left of the program, and not all of it.
 */
export class Core {
  /** The first `count`. */
  readonly columns: Int32Array;
  count: number;
  /** The rows, as in `Rows.byRow`. */
  readonly start: Int32Array;
  index: Int32Array;
  value: Float64Array;
  /** By row, and last for the costs: what the fixed columns add, and the sum of those terms' magnitudes. */
  readonly fixed: Float64Array;
  readonly fixedSize: Float64Array;
  /** The domain's mark from which on it holds. */
  mark = 0;
  /** Counts its changes. */
  version = 0;

  /** The whole program, or without `whole` room for a part of it. */
  constructor({ n, m, byRow }: Rows, whole: boolean) {
    this.columns = new Int32Array(n).map((_, j) => j);
    this.count = n;
    this.start = whole ? byRow.start : new Int32Array(m + 1);
    this.index = whole ? byRow.index : new Int32Array(0);
    this.value = whole ? byRow.value : new Float64Array(0);
    this.fixed = new Float64Array(m + 1);
    this.fixedSize = new Float64Array(m + 1);
  }

  /** Becomes what the present bounds leave of another. */
  narrow(from: Core, { lower, upper }: Bounds, costs: Float64Array): void {
    const { columns, start, fixed, fixedSize } = this;
    const m = start.length - 1;
    if (this.index.length < from.start[m])
      [this.index, this.value] = [new Int32Array(from.start[m]), new Float64Array(from.start[m])];
    const { index, value } = this;
    for (let i = 0, to = 0; i < m; i++) {
      let sum = from.fixed[i];
      let size = from.fixedSize[i];
      for (let p = from.start[i], end = from.start[i + 1]; p < end; p++) {
        const j = from.index[p];
        if (lower[j] < upper[j]) {
          index[to] = j;
          value[to++] = from.value[p];
        } else {
          sum += from.value[p] * lower[j];
          size += Math.abs(from.value[p] * lower[j]);
        }
      }
      fixed[i] = sum;
      fixedSize[i] = size;
      start[i + 1] = to;
    }
    fixed[m] = from.fixed[m];
    fixedSize[m] = from.fixedSize[m];
    this.count = 0;
    for (let c = 0; c < from.count; c++) {
      const j = from.columns[c];
      if (lower[j] < upper[j]) columns[this.count++] = j;
      else {
        fixed[m] += costs[j] * lower[j];
        fixedSize[m] += Math.abs(costs[j] * lower[j]);
      }
    }
    this.version++;
  }
}
