import type { SparseMatrix } from '@molp/core-linalg';

/**
 * The LP `s = A x` with bounds on every variable: first the `n` columns, then one logical variable `s` for each row.
 * The caller owns the bounds, and changes them between solves.
 */
export interface TableauProgram {
  /** The transpose of `A`: one column a row. */
  readonly rows: SparseMatrix;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** About how large each variable is. Nothing is multiplied by it; it sizes the tolerances. */
  readonly scale: Float64Array;
  /** Where a variable rests if its cost drives it towards a bound that it lacks: this far out, beyond its likely values. */
  readonly reach: Float64Array;
}

/**
 * A dense simplex tableau, `basic = entries · nonbasic + constants`, for a small LP that is solved very many times under
 * ever tighter bounds. A copy leaves out the fixed columns and the rows that cannot bind, so it shrinks down a search
 * tree. It is never factorised afresh, and so it only proposes: its caller checks the duals against the program.
 */
export class Tableau {
  readonly program: TableauProgram;
  height = 0;
  width = 0;
  /** Row by row. */
  entries = new Float64Array(0);
  /** By row: the variable, and its value. */
  readonly basic: Int32Array;
  readonly values: Float64Array;
  /** By column: the variable, where it rests, and its reduced cost. */
  readonly nonbasic: Int32Array;
  readonly rests: Float64Array;
  readonly reduced: Float64Array;
  /** The costs of the present point, which no solution undercuts while each column rests on its cheap side. */
  objective = 0;

  /** Columns, for the method at work. */
  private readonly chosen: Int32Array;

  constructor(program: TableauProgram) {
    const { rows: n, columns: m } = program.rows;
    this.program = program;
    this.basic = new Int32Array(m);
    this.values = new Float64Array(m);
    this.nonbasic = new Int32Array(n);
    this.rests = new Float64Array(n);
    this.reduced = new Float64Array(n);
    this.chosen = new Int32Array(n);
  }

  /** Makes the logical variables the basis, with every column at 0. */
  reset(): void {
    const { rows: n, columns: m, start, index, value } = this.program.rows;
    [this.height, this.width] = [m, n];
    this.reserve(m * n);
    this.entries.fill(0);
    for (let i = 0; i < m; i++) {
      this.basic[i] = n + i;
      for (let p = start[i]; p < start[i + 1]; p++) this.entries[i * n + index[p]] = value[p];
    }
    for (let j = 0; j < n; j++) this.nonbasic[j] = j;
    this.rests.fill(0);
  }

  /** Works out the reduced costs and the values anew. The tableau must have all its columns. */
  setCosts(costs: Float64Array): void {
    const { entries, height, width, basic, nonbasic, reduced, rests, values } = this;
    for (let k = 0; k < width; k++) reduced[k] = nonbasic[k] < costs.length ? costs[nonbasic[k]] : 0;
    for (let r = 0; r < height; r++) {
      const cost = basic[r] < costs.length ? costs[basic[r]] : 0;
      let value = 0;
      for (let k = 0, at = r * width; k < width; k++, at++) {
        value += entries[at] * rests[k];
        reduced[k] += cost * entries[at];
      }
      values[r] = value;
    }
    this.objective = 0;
    for (let k = 0; k < width; k++) this.objective += reduced[k] * rests[k];
  }

  /** Puts each column on the side of its present bounds that its reduced cost asks for. */
  rest(): void {
    const { nonbasic, rests, reduced } = this;
    const { lower, upper, reach } = this.program;
    for (let k = 0; k < this.width; k++) {
      const v = nonbasic[k];
      const at = rests[k];
      if (at === lower[v] && reduced[k] >= 0) continue;
      const high = reduced[k] < 0 || (reduced[k] === 0 && at >= upper[v]);
      let side = high ? upper[v] : lower[v];
      if (Math.abs(side) > reach[v] && side > 0 === high) {
        const far = reduced[k] === 0 ? 0 : high ? reach[v] : -reach[v];
        side = Math.min(upper[v], Math.max(lower[v], far));
      }
      if (side !== at) this.move(k, side);
    }
  }

  /** Becomes a tableau, which may be this one, under the present bounds. `idle` marks the rows that cannot bind. */
  narrow(from: Tableau, idle: Uint8Array): void {
    const { lower, upper, rows } = this.program;
    const { chosen, nonbasic, rests, reduced, basic, values } = this;
    const [n, height, width] = [rows.rows, from.height, from.width];
    const source = from.entries;
    if (from !== this) {
      this.reserve(height * width);
      this.objective = from.objective;
      for (let r = 0; r < height; r++) values[r] = from.values[r];
    }
    let kept = 0;
    for (let k = 0; k < width; k++) {
      const v = from.nonbasic[k];
      // A logical variable stays, since its reduced cost is its row's dual.
      if (v >= n || lower[v] < upper[v]) {
        nonbasic[kept] = v;
        rests[kept] = from.rests[k];
        reduced[kept] = from.reduced[k];
        chosen[kept++] = k;
      } else if (lower[v] !== from.rests[k]) {
        const step = lower[v] - from.rests[k];
        this.objective += step * from.reduced[k];
        for (let r = 0; r < height; r++) values[r] += step * source[r * width + k];
      }
    }
    const { entries } = this;
    let row = 0;
    for (let r = 0, to = 0; r < height; r++) {
      const v = from.basic[r];
      if (v >= n && idle[v - n] === 1) continue;
      for (let c = 0, at = r * width; c < kept; c++) entries[to++] = source[at + chosen[c]];
      values[row] = values[r];
      basic[row++] = v;
    }
    [this.height, this.width] = [row, kept];
  }

  /** Moves a column's variable, and the basic ones with it. */
  move(column: number, to: number): void {
    const { entries, values, width } = this;
    const step = to - this.rests[column];
    for (let r = 0, at = column; r < this.height; r++, at += width) values[r] += step * entries[at];
    this.objective += step * this.reduced[column];
    this.rests[column] = to;
  }

  /** Exchanges a row's variable, which comes to rest at `bound`, for a column's. */
  pivot(row: number, column: number, bound: number): void {
    const { entries, height, width, reduced, chosen, basic, nonbasic } = this;
    const first = row * width;
    const inverse = 1 / entries[first + column];
    this.move(column, this.rests[column] + (bound - this.values[row]) * inverse);
    this.values[row] = this.rests[column];
    this.rests[column] = bound;
    const leaving = basic[row];
    basic[row] = nonbasic[column];
    nonbasic[column] = leaving;

    entries[first + column] = -1;
    let count = 0;
    for (let k = 0; k < width; k++) {
      if (entries[first + k] === 0) continue;
      entries[first + k] *= -inverse;
      chosen[count++] = k;
    }
    for (let r = 0, at = 0; r < height; r++, at += width) {
      const factor = entries[at + column];
      if (factor === 0 || r === row) continue;
      entries[at + column] = 0;
      for (let c = 0; c < count; c++) entries[at + chosen[c]] += factor * entries[first + chosen[c]];
    }
    const cost = reduced[column];
    reduced[column] = 0;
    for (let c = 0; c < count; c++) reduced[chosen[c]] += cost * entries[first + chosen[c]];
  }

  /** Writes the columns that it still has. The others are fixed. */
  readSolution(x: Float64Array): void {
    const { basic, nonbasic } = this;
    for (let r = 0; r < this.height; r++) if (basic[r] < x.length) x[basic[r]] = this.values[r];
    for (let k = 0; k < this.width; k++) if (nonbasic[k] < x.length) x[nonbasic[k]] = this.rests[k];
  }

  readDuals(duals: Float64Array): void {
    const { nonbasic } = this;
    const n = this.program.rows.rows;
    duals.fill(0);
    for (let k = 0; k < this.width; k++) if (nonbasic[k] >= n) duals[nonbasic[k] - n] = this.reduced[k];
  }

  private reserve(size: number): void {
    if (this.entries.length < size) this.entries = new Float64Array(size);
  }
}
