import { dot, SparseBuilder } from '@molp/core-linalg';
import { NumericalError, type LinearProgram, type LpStatus } from '@molp/core-model';
import { simplex, type SimplexModel } from '@molp/simplex';
import type { Bounds, Rows } from '../program/rows.js';
import type { Relaxation, RelaxationStatus } from './relaxation.js';

export function programOf({ n, byColumn }: Rows, { lower, upper }: Bounds): LinearProgram {
  const columns = { columnLower: lower.slice(0, n), columnUpper: upper.slice(0, n) };
  return { A: byColumn, ...columns, rowLower: lower.slice(n), rowUpper: upper.slice(n) };
}

/** The relaxation on the revised simplex method: for a large program, and for a node at which a tableau fails. */
export class SparseRelaxation implements Relaxation {
  objective = 0;

  private readonly model: SimplexModel;
  private readonly n: number;
  private readonly bounds: Bounds;
  /** What the model has. */
  private readonly loaded: Bounds;
  private costs: Float64Array | undefined;
  private readonly x: Float64Array;

  /** It follows `bounds` as they change. */
  constructor(rows: Rows, bounds: Bounds) {
    this.model = simplex.load(programOf(rows, bounds));
    this.n = rows.n;
    this.bounds = bounds;
    this.loaded = { lower: bounds.lower.slice(), upper: bounds.upper.slice() };
    this.x = new Float64Array(rows.n);
  }

  get pivots(): number {
    return this.model.pivots;
  }

  setCosts(costs: Float64Array): void {
    if (costs === this.costs) return;
    const objective = new SparseBuilder();
    costs.forEach((cost, j) => objective.add(0, j, cost));
    this.model.setObjectives(objective.build(1, costs.length));
    this.costs = costs;
  }

  solve(_cutoff: number, shouldPause?: () => boolean): RelaxationStatus {
    try {
      const status = this.solveLp(shouldPause);
      return status === 'unbounded' ? 'failed' : status;
    } catch (error) {
      if (error instanceof NumericalError) return 'failed';
      throw error;
    }
  }

  solveLp(shouldPause?: () => boolean): LpStatus {
    const { model, n, loaded } = this;
    const { lower, upper } = this.bounds;
    for (let v = 0; v < lower.length; v++) {
      if (lower[v] === loaded.lower[v] && upper[v] === loaded.upper[v]) continue;
      if (v < n) model.setColumnBounds(v, lower[v], upper[v]);
      else model.setRowBounds(v - n, lower[v], upper[v]);
      loaded.lower[v] = lower[v];
      loaded.upper[v] = upper[v];
    }
    const status = model.solve(shouldPause);
    if (status !== 'optimal') return status;
    model.readSolution(this.x);
    this.objective = dot(this.costs ?? [], this.x);
    return status;
  }

  readDuals(duals: Float64Array): void {
    this.model.readDuals(duals);
  }

  readDualRay(ray: Float64Array): void {
    this.model.readDualRay(ray);
  }

  /** After `unbounded`. */
  readRay(direction: Float64Array): void {
    this.model.readRay(direction);
  }

  readSolution(x: Float64Array): void {
    x.set(this.x);
  }
}
