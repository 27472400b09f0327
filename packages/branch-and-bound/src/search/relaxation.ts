import { SparseBuilder } from '@molp/core-linalg';
import { NumericalError, type LpModel, type LpStatus } from '@molp/core-model';
import { simplex, type SimplexModel } from '@molp/simplex';
import type { Bounds } from '../program/rows.js';
import type { Core } from './core.js';

export type RelaxationStatus = 'optimal' | 'infeasible' | 'failed' | 'paused';

/** The relaxation of a core on the revised simplex method. It only proposes: duals, and a point to branch at. */
export class Relaxation {
  readonly version: number;
  objective = 0;

  private readonly model: SimplexModel & Pick<LpModel, 'readBasis' | 'startFrom'>;
  private readonly core: Core;
  private readonly columns: Int32Array;
  private readonly bounds: Bounds;
  /** What the model has, for its columns and then its rows. */
  private readonly loaded: Bounds;
  private costs: Float64Array = new Float64Array(0);
  private readonly x: Float64Array;

  /** It follows `bounds` as they change, and starts from the basis of a `wider` core's. */
  constructor(core: Core, bounds: Bounds, wider?: Relaxation) {
    const { count, start, index, value } = core;
    const m = start.length - 1;
    this.core = core;
    this.version = core.version;
    this.bounds = bounds;
    this.columns = core.columns.slice(0, count);
    this.x = new Float64Array(count);
    const placeOf = new Int32Array(core.columns.length).fill(-1);
    this.columns.forEach((j, c) => (placeOf[j] = c));
    const A = new SparseBuilder();
    for (let i = 0; i < m; i++) for (let p = start[i]; p < start[i + 1]; p++) A.add(i, placeOf[index[p]], value[p]);
    const [lower, upper] = [bounds.lower, bounds.upper].map((sides) =>
      new Float64Array(count + m).map((_, v) => this.sideOf(sides, v)),
    );
    this.loaded = { lower, upper };
    const columns = { columnLower: lower.subarray(0, count), columnUpper: upper.subarray(0, count) };
    this.model = simplex.load({
      A: A.build(m, count),
      ...columns,
      rowLower: lower.subarray(count),
      rowUpper: upper.subarray(count),
    });
    const basis = wider?.model.readBasis?.();
    if (wider && basis)
      this.model.startFrom?.({
        rows: basis.rows,
        columns: basis.columns.filter((_, c) => placeOf[wider.columns[c]] >= 0),
      });
  }

  get pivots(): number {
    return this.model.pivots;
  }

  setCosts(costs: Float64Array): void {
    if (costs === this.costs) return;
    const objective = new SparseBuilder();
    this.columns.forEach((j, c) => objective.add(0, c, costs[j]));
    this.model.setObjectives(objective.build(1, this.columns.length));
    this.costs = costs;
  }

  solve(shouldPause?: () => boolean): RelaxationStatus {
    try {
      const status = this.solveLp(shouldPause);
      return status === 'unbounded' ? 'failed' : status;
    } catch (error) {
      if (error instanceof NumericalError) return 'failed';
      throw error;
    }
  }

  solveLp(shouldPause?: () => boolean): LpStatus {
    const { model, columns, loaded, bounds, x, costs } = this;
    for (let v = 0; v < loaded.lower.length; v++) {
      const lower = this.sideOf(bounds.lower, v);
      const upper = this.sideOf(bounds.upper, v);
      if (lower === loaded.lower[v] && upper === loaded.upper[v]) continue;
      if (v < columns.length) model.setColumnBounds(v, lower, upper);
      else model.setRowBounds(v - columns.length, lower, upper);
      loaded.lower[v] = lower;
      loaded.upper[v] = upper;
    }
    const status = model.solve(shouldPause);
    if (status !== 'optimal') return status;
    model.readSolution(x);
    this.objective = this.core.fixed[this.core.fixed.length - 1];
    for (let c = 0; c < x.length; c++) this.objective += costs[columns[c]] * x[c];
    return status;
  }

  readDuals(duals: Float64Array): void {
    this.model.readDuals(duals);
  }

  readDualRay(ray: Float64Array): void {
    this.model.readDualRay(ray);
  }

  /** After `unbounded`, for a core of all the columns. */
  readRay(direction: Float64Array): void {
    this.model.readRay(direction);
  }

  readSolution(x: Float64Array): void {
    const { columns } = this;
    for (let c = 0; c < columns.length; c++) x[columns[c]] = this.x[c];
  }

  /** A bound of the model's column or row `v`. */
  private sideOf(sides: Float64Array, v: number): number {
    const { columns, core } = this;
    const row = v - columns.length;
    return row < 0 ? sides[columns[v]] : sides[core.columns.length + row] - core.fixed[row];
  }
}
