import { grown } from './buffers.js';
import { EtaFile } from './eta-file.js';
import { MarkowitzElimination } from './markowitz.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** An update is refused when the two ways to compute its new diagonal entry differ by more than this share. */
const UPDATE_ERROR = 1e-9;
/** An entry below this share of its vector's largest is rounding noise, and is not stored. */
const NOISE = 1e-16;
const REPLACED = -1;

/**
 * The factors `B = L · R⁻¹ · U` of a square matrix whose columns get replaced one at a time.
 * L and U come from Markowitz's elimination; each replacement adds one row operation to R (Forrest and Tomlin).
 * All solves work in place, and nothing is allocated once the buffers have reached their size.
 */
export class SparseLu {
  private readonly size: number;
  private readonly elimination: MarkowitzElimination;
  private readonly lower = new EtaFile();
  private readonly rowOperations = new EtaFile();
  /** The columns of U without their diagonal, in pivot order. A replaced column has the pivot row -1. */
  private readonly upper = new EtaFile();
  private diagonal: Float64Array;
  /** For each row, the column of U that has its diagonal there. */
  private readonly slot: Int32Array;
  /** The last entering column after L and R: its column in U, should it enter. */
  private readonly spike: Float64Array;
  private readonly work: Float64Array;
  private readonly reordered: Int32Array;

  constructor(size: number) {
    this.size = size;
    this.elimination = new MarkowitzElimination(size);
    this.diagonal = new Float64Array(size);
    this.slot = new Int32Array(size);
    this.spike = new Float64Array(size);
    this.work = new Float64Array(size);
    this.reordered = new Int32Array(size);
  }

  /** How many entries a solve has to visit. */
  get entries(): number {
    return this.upper.count + this.lower.entries + this.rowOperations.entries + this.upper.entries;
  }

  /** How many columns were replaced since the factorisation. */
  get updates(): number {
    return this.upper.count - this.size;
  }

  /**
   * Factorises the matrix made of the `chosen` columns of `matrix`, and reorders `chosen` so that `chosen[i]` is the
   * column that pivots in row `i`; solutions are indexed in that order.
   *
   * Returns the rank. If it falls short, the rows without a pivot get -1 in `chosen`, and the factors are of no use
   * until those places are filled, with unit columns for instance, and it is called again.
   */
  factorize(matrix: SparseMatrix, chosen: Int32Array): number {
    const { elimination, upper, reordered } = this;
    const { above } = elimination;
    this.lower.clear();
    this.rowOperations.clear();
    upper.clear();
    reordered.fill(-1);
    elimination.load(matrix, chosen);
    while (upper.count < this.size && elimination.choosePivot()) {
      const { row, column } = elimination;
      this.diagonal[upper.count] = elimination.eliminate(this.lower);
      this.slot[row] = upper.count;
      reordered[row] = chosen[column];
      upper.reserve(above.length[column]);
      for (let p = above.start[column], end = p + above.length[column]; p < end; p++) {
        upper.push(above.index[p], above.value[p]);
      }
      upper.close(row);
    }
    chosen.set(reordered);
    return upper.count;
  }

  /** Replaces `x` by `B⁻¹ x`. */
  solve(x: Float64Array): void {
    this.lower.scatter(x, 1);
    this.rowOperations.gather(x, 1);
    this.solveUpper(x);
  }

  /** Like `solve`, for a column that the next `update` may bring in. */
  solveEntering(x: Float64Array): void {
    this.lower.scatter(x, 1);
    this.rowOperations.gather(x, 1);
    this.spike.set(x);
    this.solveUpper(x);
  }

  /** Replaces `x` by `B⁻ᵀ x`. */
  solveTransposed(x: Float64Array): void {
    const { count, pivotRow, start, index, value } = this.upper;
    const { diagonal } = this;
    let k = 0;
    while (k < count && (pivotRow[k] === REPLACED || x[pivotRow[k]] === 0)) k++;
    for (; k < count; k++) {
      const row = pivotRow[k];
      if (row === REPLACED) continue;
      let sum = x[row];
      for (let p = start[k], end = start[k + 1]; p < end; p++) sum -= value[p] * x[index[p]];
      x[row] = sum / diagonal[k];
    }
    this.rowOperations.scatter(x, -1);
    this.lower.gather(x, -1);
  }

  /**
   * Puts the column last given to `solveEntering` in place of column `row`; `pivot` is that solution's entry there.
   * Returns false if accuracy was lost, in which case the caller must factorise again.
   */
  update(row: number, pivot: number): boolean {
    const { upper, spike, size } = this;
    const expected = pivot * this.diagonal[this.slot[row]];
    const newDiagonal = this.clearRow(row);

    let largest = 0;
    for (let i = 0; i < size; i++) largest = Math.max(largest, Math.abs(spike[i]));
    upper.reserve(size);
    for (let i = 0; i < size; i++) {
      if (i !== row && Math.abs(spike[i]) > NOISE * largest) upper.push(i, spike[i]);
    }
    upper.pivotRow[this.slot[row]] = REPLACED;
    this.slot[row] = upper.count;
    this.diagonal = grown(this.diagonal, upper.count + 1);
    this.diagonal[upper.count] = newDiagonal;
    upper.close(row);
    return Math.abs(newDiagonal - expected) < UPDATE_ERROR * Math.abs(expected);
  }

  private solveUpper(x: Float64Array): void {
    const { count, pivotRow, start, index, value } = this.upper;
    const { diagonal } = this;
    for (let k = count - 1; k >= 0; k--) {
      const row = pivotRow[k];
      if (row === REPLACED || x[row] === 0) continue;
      const factor = (x[row] /= diagonal[k]);
      for (let p = start[k], end = start[k + 1]; p < end; p++) x[index[p]] -= factor * value[p];
    }
  }

  /**
   * Subtracts multiples of the later rows of U from `row` until only the spike's entry is left in it, which is
   * returned. The row can then move to the bottom, and U is triangular again.
   */
  private clearRow(row: number): number {
    const { count, pivotRow, start, index, value } = this.upper;
    const { rowOperations, work, spike } = this;
    const first = rowOperations.entries;
    rowOperations.reserve(this.size);
    let remaining = spike[row];
    for (let k = this.slot[row] + 1; k < count; k++) {
      const later = pivotRow[k];
      if (later === REPLACED) continue;
      let sum = 0;
      for (let p = start[k], end = start[k + 1]; p < end; p++) {
        if (index[p] === row) {
          sum += value[p];
          value[p] = 0;
        } else sum -= value[p] * work[index[p]];
      }
      if (sum === 0) continue;
      const multiple = sum / this.diagonal[k];
      work[later] = multiple;
      remaining -= multiple * spike[later];
      rowOperations.push(later, multiple);
    }
    for (let p = first; p < rowOperations.entries; p++) work[rowOperations.index[p]] = 0;
    rowOperations.closeIfAny(row);
    return remaining;
  }
}
