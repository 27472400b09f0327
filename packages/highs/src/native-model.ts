import { NumericalError, scaleProgram, type LinearProgram } from '@molp/core-model';
import type { Highs, HighsCallbackMap, Model } from 'highs';

export type Runtime = Highs;
export type Matrix = LinearProgram['A'];

/** HiGHS drops entries up to this size, the least that it can be told, and takes those from the other one as infinite. */
const SMALLEST_ENTRY = 1e-12;
const LARGEST_ENTRY = 1e15;
/** Its tolerances are absolute, so costs are scaled to this largest magnitude. */
const LARGEST_COST = 100;
/** A cost below this share of its terms' magnitudes is what rounding left of zero. */
const CANCELLED = 1e-13;
const NO_TIME_LIMIT = 1e9;
export const TOLERANCE = 1e-9;

/** What a search for integers tells as it goes, in HiGHS's units. */
export interface SearchWatcher {
  onSolution(values: Float64Array): void;
  onBound(bound: number): void;
}

/** A program inside HiGHS, scaled so that its absolute tolerances and limits fit. All arrays here are in those units. */
export class NativeModel {
  readonly model: Model;
  readonly program: LinearProgram;
  readonly rowScale: Float64Array;
  readonly columnScale: Float64Array;
  readonly costs: Float64Array;
  /** What the weighted costs were multiplied by. */
  costFactor = 1;
  /** The weighted costs in the caller's units, without the fixed columns, and what those add up to. */
  readonly givenCosts: Float64Array;
  constant = 0;
  pivots = 0;

  private readonly highs: Runtime;

  /** Without `keepIntegers` it holds the LP relaxation. */
  constructor(highs: Runtime, given: LinearProgram, keepIntegers: boolean) {
    const { program, row, column } = scaleProgram(given);
    const { A } = program;
    if (A.value.some((entry) => Math.abs(entry) <= SMALLEST_ENTRY || Math.abs(entry) >= LARGEST_ENTRY)) {
      throw new NumericalError('even scaled, the coefficients span more orders of magnitude than HiGHS can hold');
    }
    this.highs = highs;
    this.program = program;
    this.rowScale = row;
    this.columnScale = column;
    this.costs = new Float64Array(A.columns);
    this.givenCosts = new Float64Array(A.columns);
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      small_matrix_value: SMALLEST_ENTRY,
      infinite_bound: 1e300,
      primal_feasibility_tolerance: TOLERANCE,
      dual_feasibility_tolerance: TOLERANCE,
    });
    this.model.passModel({
      numCols: A.columns,
      numRows: A.rows,
      colCost: this.costs,
      colLower: program.columnLower,
      colUpper: program.columnUpper,
      rowLower: program.rowLower,
      rowUpper: program.rowUpper,
      matrix: {
        format: 'csc',
        numRows: A.rows,
        numCols: A.columns,
        starts: A.start,
        indices: A.index,
        values: A.value,
      },
      ...(keepIntegers && given.integer && { integrality: Int32Array.from(given.integer) }),
    });
  }

  setCosts({ columns, start, index, value }: Matrix, weights: Float64Array): void {
    const { costs, columnScale } = this;
    const { columnLower, columnUpper } = this.program;
    let largest = 0;
    this.constant = 0;
    for (let j = 0; j < columns; j++) {
      let sum = 0;
      let magnitude = 0;
      for (let p = start[j]; p < start[j + 1]; p++) {
        sum += weights[index[p]] * value[p];
        magnitude += Math.abs(weights[index[p]] * value[p]);
      }
      const constant = columnLower[j] === columnUpper[j];
      if (constant) this.constant += sum * columnLower[j] * columnScale[j];
      this.givenCosts[j] = !constant && Math.abs(sum) > CANCELLED * magnitude ? sum : 0;
      costs[j] = this.givenCosts[j] * columnScale[j];
      largest = Math.max(largest, Math.abs(costs[j]));
    }
    this.costFactor = largest > 0 ? LARGEST_COST / largest : 1;
    for (let j = 0; j < columns; j++) costs[j] *= this.costFactor;
    this.model.changeColsCost({ kind: 'range', from: 0, to: columns - 1 }, costs);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    const { rowLower, rowUpper } = this.program;
    this.model.changeRowBounds(
      row,
      (rowLower[row] = lower * this.rowScale[row]),
      (rowUpper[row] = upper * this.rowScale[row]),
    );
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    const { columnLower, columnUpper } = this.program;
    const scale = this.columnScale[column];
    this.model.changeColBounds(column, (columnLower[column] = lower / scale), (columnUpper[column] = upper / scale));
  }

  /**
   * Runs HiGHS, and returns the name of its model status; `failed` if it gave up with an error. It asks `mustStop`
   * between iterations or nodes, but its presolve and the LPs inside a search heed only the clock.
   */
  run(seconds: number, mustStop?: () => boolean, watcher?: SearchWatcher): string {
    const { simplexInterrupt, ipmInterrupt, mipInterrupt, mipImprovingSolution } = this.highs.constants.callbackType;
    const ask = (event: { interrupt(): void }): undefined => void (mustStop?.() && event.interrupt());
    const callbacks: HighsCallbackMap | undefined = mustStop && {
      [simplexInterrupt]: ask,
      [ipmInterrupt]: ask,
      [mipInterrupt]: (event) => {
        watcher?.onBound(event.data.mip_dual_bound ?? -Infinity);
        ask(event);
      },
      [mipImprovingSolution]: ({ data }) => void (data.mip_solution && watcher?.onSolution(data.mip_solution)),
    };
    this.model.options.set('time_limit', Math.min(seconds, NO_TIME_LIMIT));
    this.model.zeroAllClocks();
    const modelStatus = this.attempt(() => this.model.run(callbacks).modelStatus);
    this.pivots += Math.max(0, Number(this.attempt(() => this.model.info.get('simplex_iteration_count')) ?? 0));
    return Object.entries(this.highs.constants.modelStatus).find(([, code]) => code === modelStatus)?.[0] ?? 'failed';
  }

  /** Nothing if HiGHS answers the call with an error. */
  attempt<T>(call: () => T): T | undefined {
    try {
      return call();
    } catch (error) {
      if (error instanceof this.highs.errors.HighsError) return undefined;
      throw error;
    }
  }
}
