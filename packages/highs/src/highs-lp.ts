import type { Basis } from 'highs';
import { NumericalError, type LinearProgram, type LpBasis, type LpModel, type LpStatus } from '@molp/core-model';
import { recedes } from './recedes.js';
import { NativeModel, TOLERANCE, type Matrix, type Runtime } from './native-model.js';
import { BASIS, fromNative, toNative } from './statuses.js';

/** HiGHS runs for this long before it is asked whether to pause. It keeps its basis, but has to set up again. */
const SLICE_SECONDS = 0.5;
const STRATEGY = { choose: 0, dual: 1, primal: 4 };
/** What is tried, each from scratch, when a solve ends without a proved status. Only the first can be paused. */
const FALLBACKS: Record<string, string | number>[] = [
  { simplex_strategy: STRATEGY.dual },
  { presolve: 'on' },
  // On bounds far apart the interior method may neither converge nor give up.
  { presolve: 'off', solver: 'ipm', ipm_iteration_limit: 300 },
  { solver: 'simplex', simplex_strategy: STRATEGY.primal },
];
/** A value below this share of the largest is rounding noise. */
const NOISE = 1e-14;

/** A continuous LP in one HiGHS model, which keeps its basis from solve to solve. */
export class HighsLp implements LpModel {
  private readonly native: NativeModel;
  private objectives: Matrix | undefined;
  /** The rows and columns that `breakTies` holds at a bound. */
  private pinned = { rows: [] as number[], columns: [] as number[] };
  /** The basis at the pinning, until the next solve: HiGHS gives none in between. */
  private basisAtPinning: Basis | undefined;
  private weights: Float64Array = new Float64Array(0);
  private costsChanged = false;
  /**
   * A basis stays feasible while only costs change, which is the primal method's case; the dual's is a change of bounds.
   * For a basis from elsewhere HiGHS chooses, by whether it is feasible.
   */
  private strategy = STRATEGY.dual;
  private ray: Float64Array | undefined;

  constructor(highs: Runtime, program: LinearProgram) {
    this.native = new NativeModel(highs, program, false);
  }

  get pivots(): number {
    return this.native.pivots;
  }

  setObjectives(objectives: Matrix): void {
    this.objectives = objectives;
    this.setWeights(new Float64Array(objectives.rows).fill(1));
  }

  setWeights(weights: Float64Array): void {
    this.unpin();
    this.weights = weights.slice();
    this.costsChanged = true;
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.unpin();
    this.native.setRowBounds(row, lower, upper);
    this.strategy = STRATEGY.dual;
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.unpin();
    this.native.setColumnBounds(column, lower, upper);
    this.strategy = STRATEGY.dual;
    this.costsChanged = true;
  }

  breakTies(weights: Float64Array): boolean {
    const { model, program } = this.native;
    const { colValue, colDual, rowValue, rowDual } = model.getSolution();
    const basis = model.getBasis();
    const { colStatus, rowStatus } = basis;
    let tied = false;
    const pressed = (
      status: Int32Array,
      dual: Float64Array,
      lower: Float64Array,
      upper: Float64Array,
      pinned: number[],
    ): number[] => {
      const known = new Set(pinned);
      const found: number[] = [];
      for (let i = 0; i < status.length; i++) {
        if (status[i] === BASIS.basic || lower[i] === upper[i] || known.has(i)) continue;
        if (Math.abs(dual[i]) > TOLERANCE) found.push(i);
        else tied = true;
      }
      return found;
    };
    const columns = pressed(colStatus, colDual, program.columnLower, program.columnUpper, this.pinned.columns);
    const rows = pressed(rowStatus, rowDual, program.rowLower, program.rowUpper, this.pinned.rows);
    if (!tied) return false;
    this.reseatPinned(basis);
    this.basisAtPinning = basis;
    this.changeBounds(
      { rows, columns },
      { rowLower: rowValue, rowUpper: rowValue, columnLower: colValue, columnUpper: colValue },
    );
    this.pinned = { rows: this.pinned.rows.concat(rows), columns: this.pinned.columns.concat(columns) };
    this.weights = weights.slice();
    this.costsChanged = true;
    return true;
  }

  solve(shouldPause?: () => boolean, mustStop?: () => boolean, secondsLeft?: () => number): LpStatus {
    const { native } = this;
    if (this.costsChanged && this.objectives) native.setCosts(this.objectives, this.weights);
    this.costsChanged = false;
    this.basisAtPinning = undefined;
    for (let restarts = 0; ;) {
      // Presolve would discard the basis of a paused solve, and cannot tell infeasible from unbounded.
      native.model.options.set(
        FALLBACKS[restarts - 1] ?? {
          simplex_strategy: this.strategy,
          presolve: 'off',
          solver: 'simplex',
        },
      );
      const seconds = secondsLeft?.() ?? Infinity;
      const status = restarts <= 1 ? native.run(Math.min(SLICE_SECONDS, seconds)) : native.run(seconds, mustStop);
      if (status === 'interrupted') return 'paused';
      if (status === 'timeLimit') {
        if (shouldPause?.()) return 'paused';
        continue;
      }
      // With bounds of 1e8 or so its primal method calls bounded LPs unbounded, so a ray is checked before it is believed.
      const ray = status === 'unbounded' ? this.findRay() : undefined;
      this.ray = ray && recedes(native.program, ray) ? ray : undefined;
      // Pinning keeps a feasible point, so an infeasible tie-break is a failure.
      const pinned = this.pinned.rows.length + this.pinned.columns.length > 0;
      if (status === 'optimal' || this.ray || (status === 'infeasible' && !pinned)) {
        this.strategy = status === 'infeasible' ? STRATEGY.dual : STRATEGY.primal;
        return status as LpStatus;
      }
      if (++restarts > FALLBACKS.length) throw new NumericalError(`HiGHS ended with the status ${status}, unproved`);
      native.model.clearSolver();
    }
  }

  /** A value that only rounding keeps off a bound, or 0, is put on it. */
  readSolution(x: Float64Array): void {
    const { model, program, columnScale } = this.native;
    const { colValue } = model.getSolution();
    const noise = NOISE * colValue.reduce((largest, value) => Math.max(largest, Math.abs(value)), 1);
    for (let j = 0; j < x.length; j++) {
      const [lower, upper] = [program.columnLower[j], program.columnUpper[j]];
      const value = colValue[j];
      x[j] =
        columnScale[j] *
        (value <= lower + noise ? lower : value >= upper - noise ? upper : Math.abs(value) <= noise ? 0 : value);
    }
  }

  readDuals(duals: Float64Array): void {
    const { model, rowScale, costFactor } = this.native;
    model.getSolution().rowDual.forEach((dual, i) => (duals[i] = (dual * rowScale[i]) / costFactor));
  }

  readRay(direction: Float64Array): void {
    if (!this.ray) throw new Error('this needs the status unbounded');
    const noise = NOISE * this.ray.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    this.ray.forEach((value, j) => (direction[j] = Math.abs(value) > noise ? value * this.native.columnScale[j] : 0));
  }

  /** HiGHS gives none between a change and the next solve; the basis is then empty, and restoring it does nothing. */
  saveBasis(): Uint8Array {
    const { colStatus = [], rowStatus = [] } = this.native.attempt(() => this.native.model.getBasis()) ?? {};
    return Uint8Array.from([...colStatus, ...rowStatus]);
  }

  restoreBasis(basis: Uint8Array): void {
    const { model, program } = this.native;
    const { rows, columns } = program.A;
    if (basis.length === 0) return;
    if (basis.length !== rows + columns) throw new RangeError('the basis was saved from another program');
    this.unpin();
    model.setBasis({
      colStatus: Int32Array.from(basis.subarray(0, columns)),
      rowStatus: Int32Array.from(basis.subarray(columns)),
    });
  }

  readBasis(): LpBasis | undefined {
    const { model, program } = this.native;
    const basis = this.basisAtPinning ?? this.native.attempt(() => model.getBasis());
    if (!basis) return undefined;
    if (!this.basisAtPinning) this.reseatPinned(basis);
    const columns = fromNative(basis.colStatus, program.columnLower, program.columnUpper);
    const rows = fromNative(basis.rowStatus, program.rowLower, program.rowUpper);
    // Without a basis HiGHS may still answer, with statuses that it never set.
    const basics = (statuses: Int32Array): number => statuses.filter((status) => status === BASIS.basic).length;
    return basics(basis.colStatus) + basics(basis.rowStatus) === program.A.rows ? { columns, rows } : undefined;
  }

  /** HiGHS itself repairs a wrong number of basic variables and a singular basis. */
  startFrom({ columns, rows }: LpBasis): void {
    const { model, program } = this.native;
    const { A } = program;
    if (columns.length !== A.columns || rows.length !== A.rows) {
      throw new RangeError(
        `a basis of ${rows.length} rows and ${columns.length} columns for a program of ${A.rows} and ${A.columns}`,
      );
    }
    this.unpin();
    model.setBasis({
      colStatus: toNative(columns, program.columnLower, program.columnUpper),
      rowStatus: toNative(rows, program.rowLower, program.rowUpper),
    });
    this.strategy = STRATEGY.choose;
  }

  dispose(): void {
    this.native.model.dispose();
  }

  /** HiGHS has no ray to give when it needed no simplex to see it: a column without rows that can fall for ever. */
  private findRay(): Float64Array | undefined {
    const { model, program, costs } = this.native;
    const pinned = new Set(this.pinned.columns);
    const isEndless = (cost: number, j: number): boolean =>
      program.A.start[j] === program.A.start[j + 1] &&
      !pinned.has(j) &&
      (cost > TOLERANCE
        ? program.columnLower[j] === -Infinity
        : cost < -TOLERANCE && program.columnUpper[j] === Infinity);
    const j = costs.findIndex(isEndless);
    return j < 0
      ? this.native.attempt(() => model.getPrimalRay()?.values)
      : new Float64Array(costs.length).fill(-Math.sign(costs[j]), j, j + 1);
  }

  private unpin(): void {
    const { pinned, basisAtPinning } = this;
    this.basisAtPinning = undefined;
    if (pinned.rows.length + pinned.columns.length === 0) return;
    const { model, program } = this.native;
    const basis = basisAtPinning ?? this.native.attempt(() => model.getBasis());
    const moved = basis && (basisAtPinning !== undefined || this.reseatPinned(basis));
    this.changeBounds(pinned, program);
    if (moved) model.setBasis(basis);
    this.pinned = { rows: [], columns: [] };
  }

  /**
   * A fixed variable's status says nothing of its side, so each is put back on the bound where it was pinned.
   * Returns whether that changed a status.
   */
  private reseatPinned(basis: Basis): boolean {
    const { pinned } = this;
    if (pinned.rows.length + pinned.columns.length === 0) return false;
    const { model, program } = this.native;
    const { colValue, rowValue } = model.getSolution();
    let moved = false;
    const reseat = (
      indices: number[],
      status: Int32Array,
      value: Float64Array,
      lower: Float64Array,
      upper: Float64Array,
    ): void => {
      for (const i of indices) {
        if (status[i] === BASIS.basic || !(upper[i] - lower[i] < Infinity)) continue;
        const side = upper[i] - value[i] < value[i] - lower[i] ? BASIS.upper : BASIS.lower;
        moved ||= side !== status[i];
        status[i] = side;
      }
    };
    reseat(pinned.columns, basis.colStatus, colValue, program.columnLower, program.columnUpper);
    reseat(pinned.rows, basis.rowStatus, rowValue, program.rowLower, program.rowUpper);
    return moved;
  }

  private changeBounds({ rows, columns }: typeof this.pinned, bounds: Omit<LinearProgram, 'A'>): void {
    const { model } = this.native;
    const at = (indices: number[], values: Float64Array): number[] => indices.map((i) => values[i]);
    for (const list of [rows, columns]) list.sort((a, b) => a - b);
    if (rows.length > 0)
      model.changeRowsBounds({ kind: 'set', indices: rows }, at(rows, bounds.rowLower), at(rows, bounds.rowUpper));
    if (columns.length > 0) {
      model.changeColsBounds(
        { kind: 'set', indices: columns },
        at(columns, bounds.columnLower),
        at(columns, bounds.columnUpper),
      );
    }
  }
}
