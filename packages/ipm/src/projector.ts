import {
  multiply,
  multiplyTransposed,
  SparseBuilder,
  SparseCholesky,
  transpose,
  type SparseMatrix,
} from '@molp/core-linalg';

/** The second pass projects what rounding left over from the first. */
const PASSES = 2;

/** A direction of descent with the dual estimates behind it: `reduced = costs - Aᵀ · duals`, `direction = -D² · reduced`. */
export interface Descent {
  readonly direction: Float64Array;
  readonly reduced: Float64Array;
  readonly duals: Float64Array;
}

/** Projects costs on the null space of `A` in the metric of a diagonal `D`, by the normal equations `A D² Aᵀ`. */
export class Projector {
  private readonly A: SparseMatrix;
  private readonly byRow: SparseMatrix;
  private readonly normal: SparseMatrix;
  private readonly cholesky: SparseCholesky;
  private squares: Float64Array = new Float64Array(0);

  constructor(A: SparseMatrix) {
    this.A = A;
    this.byRow = transpose(A);
    this.normal = normalPattern(A, this.byRow);
    this.cholesky = new SparseCholesky(this.normal);
  }

  /** Sets the diagonal of `D²`. */
  scale(squares: Float64Array): void {
    const { byRow, normal } = this;
    const { rows, start, index, value } = this.A;
    const sums = new Float64Array(rows);
    for (let i = 0; i < rows; i++) {
      for (let r = byRow.start[i]; r < byRow.start[i + 1]; r++) {
        const j = byRow.index[r];
        const factor = byRow.value[r] * squares[j];
        for (let p = start[j], end = start[j + 1]; p < end; p++) sums[index[p]] += factor * value[p];
      }
      for (let p = normal.start[i]; p < normal.start[i + 1]; p++) {
        normal.value[p] = sums[normal.index[p]];
        sums[normal.index[p]] = 0;
      }
    }
    this.squares = squares;
    this.cholesky.factorize(normal.value);
  }

  /** The steepest descent of `costs` among the directions with `A · direction = shortfall`, by default 0. */
  descend(costs: Float64Array, shortfall?: Float64Array): Descent {
    const { A, squares } = this;
    const reduced = costs.slice();
    const direction = costs.map((cost, j) => -squares[j] * cost);
    const duals = new Float64Array(A.rows);
    const missing = new Float64Array(A.rows);
    const priced = new Float64Array(A.columns);
    for (let pass = 0; pass < PASSES; pass++) {
      multiply(A, direction, missing);
      for (let i = 0; i < A.rows; i++) missing[i] = (shortfall?.[i] ?? 0) - missing[i];
      const correction = this.cholesky.solve(missing);
      for (let i = 0; i < A.rows; i++) duals[i] += correction[i];
      multiplyTransposed(A, correction, priced);
      for (let j = 0; j < A.columns; j++) {
        reduced[j] -= priced[j];
        direction[j] += squares[j] * priced[j];
      }
    }
    return { direction, reduced, duals };
  }
}

/** The places where `A Aᵀ` can be non-zero: two rows that share a column. */
function normalPattern({ rows, start, index }: SparseMatrix, byRow: SparseMatrix): SparseMatrix {
  const pattern = new SparseBuilder();
  const seenBy = new Int32Array(rows).fill(-1);
  for (let i = 0; i < rows; i++) {
    for (const j of byRow.index.subarray(byRow.start[i], byRow.start[i + 1])) {
      for (let p = start[j]; p < start[j + 1]; p++) {
        if (seenBy[index[p]] !== i) pattern.add(index[p], i, 1);
        seenBy[index[p]] = i;
      }
    }
  }
  return pattern.build(rows, rows);
}
