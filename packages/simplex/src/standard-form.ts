import {
  geometricScaling,
  multiplyTransposed,
  scaleMatrix,
  SparseBuilder,
  transpose,
  type SparseMatrix,
} from '@molp/core-linalg';
import type { LinearProgram } from '@molp/core-model';

const NONE = -1;
/** Bounds that cross by less than this share of their size are one bound, rounded two ways. */
const ROUNDED_APART = 1e-12;

/**
 * The LP as the simplex sees it: `[A -I] · (x, s) = 0` with bounds on every variable.
 * The `n` columns come first, then one logical variable `s` for each row, which is that row's activity.
 * A row with one entry has no place here: it has become a bound on its column. Everything is scaled by powers of two.
 */
export class StandardForm {
  /** The program, with its bounds as last set. */
  readonly program: LinearProgram;
  readonly n: number;
  readonly m: number;
  readonly matrix: SparseMatrix;
  readonly byRow: SparseMatrix;
  /** A variable's value in the program's units is its value here times this. */
  readonly scale: Float64Array;
  /**
   * Variables that no chain of rows connects lie in different blocks. Scaling cannot relate the sizes of two blocks, so
   * each has its own tolerance and its own cost factor.
   */
  readonly block: Int32Array;
  readonly blocks: number;
  /** For each of the program's rows, the variable that it bounds. */
  readonly variableOfRow: Int32Array;
  /** For each one-entry row, that entry. */
  readonly boundEntry: Float64Array;

  /** For each column a list of its one-entry rows. */
  private readonly firstBoundRow: Int32Array;
  private readonly nextBoundRow: Int32Array;
  private readonly rowOfLogical: Int32Array;

  constructor({ A, rowLower, rowUpper, columnLower, columnUpper }: LinearProgram) {
    this.program = {
      A,
      rowLower: rowLower.slice(),
      rowUpper: rowUpper.slice(),
      columnLower: columnLower.slice(),
      columnUpper: columnUpper.slice(),
    };
    const n = (this.n = A.columns);
    this.variableOfRow = new Int32Array(A.rows);
    this.firstBoundRow = new Int32Array(n).fill(NONE);
    this.nextBoundRow = new Int32Array(A.rows);
    this.boundEntry = new Float64Array(A.rows);
    this.rowOfLogical = new Int32Array(A.rows);

    const kept = this.turnOneEntryRowsIntoBounds(A);
    const m = (this.m = kept.rows);
    const scaling = geometricScaling(kept);
    this.scale = new Float64Array(n + m);
    this.scale.set(scaling.column);
    for (let i = 0; i < m; i++) this.scale[n + i] = 1 / scaling.row[i];
    this.matrix = withLogicals(scaleMatrix(kept, scaling));
    this.byRow = transpose(this.matrix);
    this.block = new Int32Array(n + m).fill(NONE);
    this.blocks = this.labelBlocks();
  }

  /** Writes a variable's scaled bounds: the tightest of its own and those of its one-entry rows. */
  readBounds(variable: number, lower: Float64Array, upper: Float64Array): void {
    const { rowLower, rowUpper, columnLower, columnUpper } = this.program;
    const logical = variable >= this.n;
    let low = logical ? rowLower[this.rowOfLogical[variable - this.n]] : columnLower[variable];
    let high = logical ? rowUpper[this.rowOfLogical[variable - this.n]] : columnUpper[variable];
    for (let i = logical ? NONE : this.firstBoundRow[variable]; i !== NONE; i = this.nextBoundRow[i]) {
      low = Math.max(low, this.impliedBound(i, 1));
      high = Math.min(high, this.impliedBound(i, -1));
    }
    if (low > high && low - high <= ROUNDED_APART * Math.abs(low)) low = high;
    lower[variable] = low / this.scale[variable];
    upper[variable] = high / this.scale[variable];
  }

  /** Multipliers of the scaled rows become those of the program's rows: duals for some `costs`, or without them a ray. */
  unscaleDuals(
    scaled: Float64Array,
    duals: Float64Array,
    costs?: { objectives: SparseMatrix; weights: Float64Array },
  ): void {
    const { n, scale, variableOfRow } = this;
    const { start, index, value } = this.program.A;
    for (let i = 0; i < duals.length; i++) {
      const j = variableOfRow[i];
      duals[i] = j < n ? 0 : scaled[j - n] / scale[j];
    }
    if (this.m === duals.length) return;
    const cost = new Float64Array(n);
    if (costs) multiplyTransposed(costs.objectives, costs.weights, cost);
    for (let j = 0; j < n; j++) {
      let reduced = cost[j];
      for (let p = start[j]; p < start[j + 1]; p++) reduced -= duals[index[p]] * value[p];
      this.creditBoundRow(j, reduced, duals);
    }
  }

  /**
   * Credits a column's reduced cost to the one-entry row whose bound holds the column, if that is not its own bound.
   * A positive reduced cost presses on the lower bound.
   */
  creditBoundRow(column: number, reducedCost: number, duals: Float64Array): void {
    const row = this.bindingRow(column, reducedCost > 0 ? 1 : -1);
    if (row !== NONE) duals[row] += reducedCost / this.boundEntry[row];
  }

  /** The one-entry row that gives a column its lower (`side` 1) or upper (-1) bound, or -1 if its own is as tight. */
  bindingRow(column: number, side: 1 | -1): number {
    let tightest = side > 0 ? this.program.columnLower[column] : this.program.columnUpper[column];
    let holder = NONE;
    for (let i = this.firstBoundRow[column]; i !== NONE; i = this.nextBoundRow[i]) {
      if (!(side * this.impliedBound(i, side) > side * tightest)) continue;
      tightest = this.impliedBound(i, side);
      holder = i;
    }
    return holder;
  }

  /** The lower (`side` 1) or upper (`side` -1) bound that a one-entry row puts on its column. */
  private impliedBound(row: number, side: 1 | -1): number {
    const entry = this.boundEntry[row];
    return (side * entry > 0 ? this.program.rowLower[row] : this.program.rowUpper[row]) / entry;
  }

  /** Returns the matrix of the other rows. */
  private turnOneEntryRowsIntoBounds(A: SparseMatrix): SparseMatrix {
    const { n, variableOfRow } = this;
    const { start, index, value } = transpose(A);
    let m = 0;
    for (let i = 0; i < A.rows; i++) {
      if (start[i + 1] - start[i] === 1) {
        const column = (variableOfRow[i] = index[start[i]]);
        this.boundEntry[i] = value[start[i]];
        this.nextBoundRow[i] = this.firstBoundRow[column];
        this.firstBoundRow[column] = i;
      } else {
        variableOfRow[i] = n + m;
        this.rowOfLogical[m++] = i;
      }
    }
    if (m === A.rows) return A;
    const kept = new SparseBuilder();
    for (let k = 0; k < m; k++) {
      const i = this.rowOfLogical[k];
      for (let p = start[i]; p < start[i + 1]; p++) kept.add(k, index[p], value[p]);
    }
    return kept.build(m, n);
  }

  private labelBlocks(): number {
    const { matrix, byRow, block } = this;
    const rowSeen = new Uint8Array(this.m);
    let blocks = 0;
    for (let seed = 0; seed < block.length; seed++) {
      if (block[seed] !== NONE) continue;
      block[seed] = blocks;
      for (let pending = [seed], j = pending.pop(); j !== undefined; j = pending.pop()) {
        for (let p = matrix.start[j]; p < matrix.start[j + 1]; p++) {
          const i = matrix.index[p];
          if (rowSeen[i]) continue;
          rowSeen[i] = 1;
          for (let r = byRow.start[i]; r < byRow.start[i + 1]; r++) {
            if (block[byRow.index[r]] === NONE) pending.push(byRow.index[r]);
            block[byRow.index[r]] = blocks;
          }
        }
      }
      blocks++;
    }
    return blocks;
  }
}

/** `[A -I]`. */
function withLogicals(A: SparseMatrix): SparseMatrix {
  const { rows, columns } = A;
  const entries = A.start[columns];
  const start = new Int32Array(columns + rows + 1);
  const index = new Int32Array(entries + rows);
  const value = new Float64Array(entries + rows).fill(-1);
  start.set(A.start);
  index.set(A.index);
  value.set(A.value);
  for (let i = 0; i < rows; i++) {
    index[entries + i] = i;
    start[columns + i + 1] = entries + i + 1;
  }
  return { rows, columns: columns + rows, start, index, value };
}
