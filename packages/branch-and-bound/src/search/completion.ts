import { SparseBuilder } from '@molp/core-linalg';
import { NumericalError, type LpModel } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import type { Bounds, Rows } from '../program/rows.js';

/** A row with continuous columns may be missed by this share of their terms, and of what the integers leave of its bound. */
const RESIDUAL = 1e-9;

/**
 * Makes a solution of a point: its integer columns are rounded, and an LP of the continuous ones alone finds the best
 * values for those. So a big M never meets a tolerance. It works on the program's own rows, and checks every one.
 */
export class Completion {
  /** The value of each row at the last solution. */
  readonly activities: Float64Array;

  private readonly rows: Rows;
  private readonly continuous: readonly number[];
  /** The rows that have continuous columns, and what the integers leave of their bounds. */
  private readonly mixed: number[] = [];
  private readonly left: Bounds;
  private model: LpModel | undefined;
  private spentPivots = 0;
  /** The costs that the model has. */
  private loaded: readonly Float64Array[] = [];

  constructor(rows: Rows) {
    const { start, index } = rows.byRow;
    this.rows = rows;
    this.continuous = [...rows.integer.keys()].filter((j) => !rows.integer[j]);
    for (let i = 0; i < rows.m; i++)
      if (index.subarray(start[i], start[i + 1]).some((j) => !rows.integer[j])) this.mixed.push(i);
    this.activities = new Float64Array(rows.m);
    this.left = { lower: new Float64Array(rows.m), upper: new Float64Array(rows.m) };
  }

  get pivots(): number {
    return this.spentPivots + (this.model?.pivots ?? 0);
  }

  /** The best solution with the rounded integers of `point`, by one set of costs after another; nothing if there is none. */
  complete(point: Float64Array, bounds: Bounds, levels: readonly Float64Array[]): Float64Array | undefined {
    const { n, m, integer } = this.rows;
    const x = new Float64Array(n);
    for (let j = 0; j < n; j++) {
      if (!integer[j]) continue;
      x[j] = Math.round(point[j]) + 0;
      if (!(x[j] >= bounds.lower[j] && x[j] <= bounds.upper[j])) return undefined;
    }
    for (let i = 0, next = 0; i < m; i++) {
      const holds = this.sumIntegers(i, x, bounds);
      if (this.mixed[next] === i) next++;
      else if (!holds) return undefined;
    }
    if (this.continuous.length === 0) return x;
    try {
      return this.addContinuous(x, bounds, levels);
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
      this.spentPivots = this.pivots;
      this.model = undefined;
      return this.addContinuous(x, bounds, levels);
    }
  }

  /** Notes what the integer columns leave of a row's bounds. True if they alone meet it. */
  private sumIntegers(row: number, x: Float64Array, { lower, upper }: Bounds): boolean {
    const { n, whole, integer, rounding } = this.rows;
    const { start, index, value } = this.rows.byRow;
    let sum = 0;
    let size = 0;
    for (let p = start[row]; p < start[row + 1]; p++) {
      const term = integer[index[p]] ? value[p] * x[index[p]] : 0;
      sum += term;
      size += Math.abs(term);
    }
    if (whole[row] && size > Number.MAX_SAFE_INTEGER) {
      let exact = 0n;
      for (let p = start[row]; p < start[row + 1]; p++) exact += BigInt(value[p]) * BigInt(x[index[p]]);
      this.activities[row] = Number(exact);
      return exact >= lower[n + row] && exact <= upper[n + row];
    }
    const noise = whole[row] ? 0 : Math.min(rounding, (start[row + 1] - start[row] + 2) * Number.EPSILON) * size;
    const rest = (bound: number): number => (Math.abs(bound - sum) <= noise ? 0 : bound - sum);
    this.activities[row] = sum;
    this.left.lower[row] = rest(lower[n + row]);
    this.left.upper[row] = rest(upper[n + row]);
    return this.left.lower[row] <= 0 && this.left.upper[row] >= 0;
  }

  private addContinuous(x: Float64Array, bounds: Bounds, levels: readonly Float64Array[]): Float64Array | undefined {
    const { continuous } = this;
    const model = this.modelFor(bounds, levels);
    const only = (level: number): Float64Array => new Float64Array(levels.length).fill(1, level, level + 1);
    model.setWeights(only(0));
    let status = model.solve();
    for (let l = 1; l < levels.length && status === 'optimal' && model.breakTies(only(l)); l++) status = model.solve();
    if (status === 'infeasible') return undefined;
    const values = new Float64Array(continuous.length);
    model.readSolution(values);
    continuous.forEach((j, c) => (x[j] = values[c]));
    const largest = continuous.reduce((most, j) => Math.max(most, Math.abs(x[j]) / this.rows.scale[j]), 0);
    const sums = this.mixed.map((row) => this.sumContinuous(row, x, largest));
    this.mixed.forEach((row, r) => (this.activities[row] += sums[r]));
    return x;
  }

  /** Throws a `NumericalError` if the row is missed. A value carries the rounding of the `largest`, in its scale. */
  private sumContinuous(row: number, x: Float64Array, largest: number): number {
    const { integer, scale } = this.rows;
    const { start, index, value } = this.rows.byRow;
    let [sum, allowance] = [0, 0];
    for (let p = start[row]; p < start[row + 1]; p++) {
      const j = index[p];
      if (integer[j]) continue;
      sum += value[p] * x[j];
      allowance += RESIDUAL * Math.abs(value[p]) * (Math.abs(x[j]) + 1e-3 * largest * scale[j]);
    }
    if (sum >= this.left.lower[row] - allowance && sum <= this.left.upper[row] + allowance) return sum;
    throw new NumericalError('with its integer variables fixed, a solution misses a constraint');
  }

  private modelFor({ lower, upper }: Bounds, levels: readonly Float64Array[]): LpModel {
    const { continuous, mixed, left } = this;
    if (this.model) {
      const { model } = this;
      continuous.forEach((j, c) => model.setColumnBounds(c, lower[j], upper[j]));
      mixed.forEach((row, r) => model.setRowBounds(r, left.lower[row], left.upper[row]));
    } else {
      const { start, index, value } = this.rows.byColumn;
      const placeOf = new Map(mixed.map((row, r) => [row, r]));
      const A = new SparseBuilder();
      continuous.forEach((j, c) => {
        for (let p = start[j]; p < start[j + 1]; p++) A.add(placeOf.get(index[p]) as number, c, value[p]);
      });
      this.loaded = [];
      this.model = simplex.load({
        A: A.build(mixed.length, continuous.length),
        rowLower: Float64Array.from(mixed, (row) => left.lower[row]),
        rowUpper: Float64Array.from(mixed, (row) => left.upper[row]),
        columnLower: Float64Array.from(continuous, (j) => lower[j]),
        columnUpper: Float64Array.from(continuous, (j) => upper[j]),
      });
    }
    if (levels.length !== this.loaded.length || levels.some((costs, l) => costs !== this.loaded[l])) {
      const objectives = new SparseBuilder();
      levels.forEach((costs, l) => continuous.forEach((j, c) => objectives.add(l, c, costs[j])));
      this.model.setObjectives(objectives.build(levels.length, continuous.length));
      this.loaded = levels;
    }
    return this.model;
  }
}
