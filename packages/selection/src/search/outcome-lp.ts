import { scaleMatrix, SparseBuilder } from '@molp/core-linalg';
import { NumericalError, type LpModel, type Outcome } from '@molp/core-model';
import type { Extent, Workspace } from '../ideal/ideal-point.js';

type Status = 'optimal' | 'infeasible' | 'unbounded';

/** A cap that a known solution only just meets may be missed by rounding. It then gives way by these many noises. */
const LOOSENINGS = [0, 1e-6, 1e-4, 1e-2, 1, 10, 100, 1e3, 1e4];

/** The row `weights · y - rate * slack <= level`. Its level starts infinite. */
export interface Goal {
  readonly weights: Float64Array;
  /** Which of the LP's slack variables absorbs a miss, and how much of one for each of its units. */
  readonly slack?: { readonly index: number; readonly rate: number };
}

/**
 * The feasible set with the objective values as variables of their own, so that they can be capped and combined:
 *
 *     minimise weights · y + costs · slacks   subject to   C x - y = 0,   y <= caps,   the goals,   x feasible
 *
 * Whatever is asked of `y`, the duals of `C x - y = 0` are weights under which the optimum is optimal among all
 * solutions. Inside, each `y` is measured in its span.
 */
export class OutcomeLp {
  /** The caller writes these two; each solve reads them. */
  readonly caps: Float64Array;
  readonly levels: Float64Array;

  private readonly setting: Workspace & Extent;
  private readonly goals: readonly Goal[];
  /** What each goal's row was divided by. */
  private readonly goalSizes: readonly number[];
  private readonly model: LpModel;
  private readonly solution: Float64Array;
  private readonly duals: Float64Array;
  private readonly costs: Float64Array;
  private readonly loaded: Float64Array;
  private status: Status | undefined;

  /** There is one slack variable for each of the lower bounds in `slackFloors`. */
  constructor(setting: Workspace & Extent, goals: readonly Goal[] = [], slackFloors: readonly number[] = []) {
    const { form, run, engine, span } = setting;
    const { A, rowLower, rowUpper, columnLower, columnUpper } = form.program;
    const [m, n, q] = [A.rows, A.columns, span.length];
    this.setting = setting;
    this.goals = goals;
    this.goalSizes = goals.map(({ weights }) => Math.max(...weights.map((weight, k) => weight * span[k])));
    this.caps = new Float64Array(q).fill(Infinity);
    this.levels = new Float64Array(goals.length).fill(Infinity);
    this.loaded = new Float64Array(q + goals.length).fill(Infinity);
    this.costs = new Float64Array(q + slackFloors.length);
    this.solution = new Float64Array(n + this.costs.length);
    this.duals = new Float64Array(m + q + goals.length);

    const matrix = new SparseBuilder();
    matrix.addBlock(0, 0, A);
    matrix.addBlock(m, 0, scaleMatrix(form.C, { row: span.map((s) => 1 / s), column: new Float64Array(n).fill(1) }));
    for (let k = 0; k < q; k++) matrix.add(m + k, n + k, -1);
    goals.forEach(({ weights, slack }, g) => {
      weights.forEach((weight, k) => matrix.add(m + q + g, n + k, (weight * span[k]) / this.goalSizes[g]));
      if (slack) matrix.add(m + q + g, n + q + slack.index, -slack.rate / this.goalSizes[g]);
    });
    const repeat = (count: number, value: number): number[] => new Array<number>(count).fill(value);
    this.model = run.load(engine, {
      A: matrix.build(this.duals.length, this.solution.length),
      rowLower: Float64Array.from([...rowLower, ...repeat(q, 0), ...repeat(goals.length, -Infinity)]),
      rowUpper: Float64Array.from([...rowUpper, ...repeat(q, 0), ...this.levels]),
      columnLower: Float64Array.from([...columnLower, ...repeat(q, -Infinity), ...slackFloors]),
      columnUpper: Float64Array.from([...columnUpper, ...repeat(this.costs.length, Infinity)]),
    });
    const objectives = new SparseBuilder();
    this.costs.forEach((_, k) => objectives.add(k, n + k, 1));
    this.model.setObjectives(objectives.build(this.costs.length, this.solution.length));
  }

  /** `weights` apply to the objectives, and then to the slacks if there are more. */
  async probe(weights: ArrayLike<number>, loosening = 0): Promise<Status> {
    this.loadBounds(loosening);
    this.model.setWeights(this.scaled(weights));
    return (this.status = await this.setting.run.solve(this.model));
  }

  /** Like `probe`, where some solution is known to meet the caps and the goals. */
  async minimize(weights: ArrayLike<number>): Promise<Status> {
    for (const loosening of LOOSENINGS) {
      const status = await this.probe(weights, loosening);
      if (status !== 'infeasible') return status;
    }
    throw new NumericalError('an LP lost a solution that another had found');
  }

  /** Moves to the optimum that is best under other weights. */
  async breakTies(weights: ArrayLike<number>): Promise<Status> {
    if (!this.model.breakTies(this.scaled(weights))) return 'optimal';
    return (this.status = await this.setting.run.solve(this.model));
  }

  /** The last optimum or, after `unbounded`, the direction of descent. */
  outcome(): Outcome {
    const { form } = this.setting;
    if (this.status === 'unbounded') this.model.readRay(this.solution);
    else this.model.readSolution(this.solution);
    return form.outcome(this.solution.subarray(0, form.C.columns));
  }

  /** Weights under which the last optimum is optimal without the caps and the goals. */
  support(): Float64Array {
    const { form, span } = this.setting;
    this.model.readDuals(this.duals);
    return span.map((length, k) => -this.duals[form.program.A.rows + k] / length);
  }

  private scaled(weights: ArrayLike<number>): Float64Array {
    const { span } = this.setting;
    return this.costs.map((_, k) => (weights[k] ?? 0) * (span[k] ?? 1));
  }

  /** Sets only the bounds that changed, which spares the engine a restart when none did. */
  private loadBounds(loosening: number): void {
    const { form, span, noise } = this.setting;
    const { rows: m, columns: n } = form.program.A;
    const q = span.length;
    const caps = this.caps.map((cap, k) => (cap + loosening * noise[k]) / span[k]);
    const levels = this.goals.map(({ weights }, g) => {
      const give = weights.reduce((sum, weight, k) => sum + weight * noise[k], 0);
      return (this.levels[g] + loosening * give) / this.goalSizes[g];
    });
    [...caps, ...levels].forEach((bound, b) => {
      if (bound === this.loaded[b]) return;
      this.loaded[b] = bound;
      if (b < q) this.model.setColumnBounds(n + b, -Infinity, bound);
      else this.model.setRowBounds(m + b, -Infinity, bound);
    });
  }
}
