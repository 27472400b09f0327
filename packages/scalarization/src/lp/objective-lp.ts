import { dot, scaleMatrix, SparseBuilder } from '@molp/core-linalg';
import { NumericalError, type Eager, type LinearProgram, type LpBasis, type LpModel } from '@molp/core-model';
import { withObjectiveRows } from '@molp/core-model/internal';
import type { Extent } from '../extent.js';
import type { Reduction } from '../presolve.js';
import { ScalarLp, type LpContext, type Status } from './scalar-lp.js';

/** A cap that a known solution only just meets may be missed by rounding. It then gives way by these many noises. */
const LOOSENINGS = [0, 1e-6, 1e-4, 1e-2, 1, 10, 100, 1e3, 1e4];
/** An equation is loaded with this right side, a small share of a span, for engines that size their tolerances by it. */
const SMALL_LENGTH = 1e-2;
const [BASIC, AT_LOWER, FREE] = [0, 1, 3];

/** The row `weights · y - rates · slacks <= level`. */
export interface Goal {
  readonly weights: Float64Array;
  /** For each slack variable, how much of a miss one of its units absorbs. Default: none. */
  readonly rates?: readonly number[];
  /** Whether the row is an equation. */
  readonly exact?: boolean;
}

/** What decides the matrix of an `ObjectiveLp`. */
export interface Shape {
  readonly span: Float64Array;
  readonly goals: readonly Goal[];
  /** The lower bound of each slack variable. */
  readonly floors: readonly number[];
}

/**
 * The feasible set with the objective values as variables of their own, so that they can be capped and combined:
 *
 *     minimise weights · (y, slacks)   subject to   C x - y = 0,   y <= caps,   the goals,   x feasible
 *
 * Whatever is asked of `y`, the duals of `C x - y = 0` are weights under which the optimum is optimal among all
 * solutions. Inside, each `y` is measured in its span.
 */
export class ObjectiveLp extends ScalarLp {
  /** The caller writes these, and each solve reads them. They start infinite. */
  readonly caps: Float64Array;
  readonly levels: Float64Array;
  /** What rounding alone can do to each objective's value. */
  noise: Extent['noise'];

  private readonly shape: Shape;
  /** What each goal's row was divided by. */
  private readonly goalSizes: readonly number[];
  /** The caps and then the levels that the model has. */
  private readonly loaded: Float64Array;
  private last: { weights: Float64Array; loosening: number };

  constructor(context: LpContext, shape: Shape, load: (program: LinearProgram) => LpModel) {
    const { span, goals, floors } = shape;
    const goalSizes = goals.map(({ weights }) => Math.max(...weights.map((weight, k) => Math.abs(weight) * span[k])));
    const program = programOf(context.reduction, shape, goalSizes);
    super(context, load(program), program.A);
    this.shape = shape;
    this.goalSizes = goalSizes;
    this.caps = span.map(() => Infinity);
    this.levels = new Float64Array(goals.length).fill(Infinity);
    this.noise = span.map(() => 0);
    this.loaded = Float64Array.of(...this.caps, ...this.levels);
    this.last = { weights: this.noise, loosening: 0 };

    const added = span.length + floors.length;
    const objectives = new SparseBuilder();
    for (let k = 0; k < added; k++) objectives.add(k, program.A.columns - added + k, 1);
    this.model.setObjectives(objectives.build(added, program.A.columns));
  }

  /** Starts from a basis of the feasible set alone, if the engine can: each `y` and each goal's row join it. */
  startFrom({ columns, rows }: LpBasis): void {
    const { span, goals, floors } = this.shape;
    const joined = (first: Uint8Array, ...others: Iterable<number>[]): Uint8Array =>
      Uint8Array.from([first, ...others].flatMap((statuses) => [...statuses]));
    this.model.startFrom?.({
      columns: joined(
        columns,
        span.map(() => BASIC),
        floors.map((floor) => (floor > -Infinity ? AT_LOWER : FREE)),
      ),
      rows: joined(
        rows,
        span.map(() => AT_LOWER),
        goals.map(() => BASIC),
      ),
    });
  }

  /** One solve, with the caps and the goals loosened by so many noises. `weights` may leave out the slacks. */
  probe(weights: Float64Array, loosening = 0): Eager<Status> {
    this.last = { weights, loosening };
    this.loadBounds(loosening);
    this.model.setWeights(this.costsOf(weights));
    return this.solveModel();
  }

  /** For caps that no solution may meet. One noise of give keeps a cap at exactly an objective's best value in reach. */
  async minimizeIfFeasible(weights: Float64Array): Promise<Status> {
    const status = await this.probe(weights);
    return status === 'infeasible' ? this.probe(weights, 1) : status;
  }

  /** For caps and goals that some solution is known to meet. */
  async minimizeEagerly(weights: Float64Array): Promise<Status> {
    for (const loosening of LOOSENINGS) {
      const status = await this.probe(weights, loosening);
      if (status !== 'infeasible') return status;
    }
    throw new NumericalError('an LP lost a solution that another had found');
  }

  supportingWeights(): Float64Array {
    const duals = this.allDuals();
    const first = this.context.reduction.program.A.rows;
    return this.shape.span.map((length, k) => -duals[first + k] / length);
  }

  protected costsOf(weights: Float64Array): Float64Array {
    const { span, floors } = this.shape;
    return new Float64Array(span.length + floors.length).map((_, k) => (weights[k] ?? 0) * (span[k] ?? 1));
  }

  protected repeat(): Eager<Status> {
    return this.probe(this.last.weights, this.last.loosening);
  }

  /** Sets only the bounds that changed, which spares the engine a restart when none did. */
  private loadBounds(loosening: number): void {
    const { noise, goalSizes } = this;
    const { span, goals } = this.shape;
    const { rows: m, columns: n } = this.context.reduction.program.A;
    const q = span.length;
    const caps = this.caps.map((cap, k) => (cap + loosening * noise[k]) / span[k]);
    const levels = this.levels.map((level, g) => (level + loosening * dot(goals[g].weights, noise)) / goalSizes[g]);
    [...caps, ...levels].forEach((bound, b) => {
      if (bound === this.loaded[b]) return;
      this.loaded[b] = bound;
      if (b < q) this.model.setColumnBounds(n + b, -Infinity, bound);
      else this.model.setRowBounds(m + b, goals[b - q].exact ? bound : -Infinity, bound);
    });
  }
}

/** After the reduced problem's own come a row and a column for each objective, then the goals and the slacks. */
function programOf({ program, C, offset }: Reduction, { span, goals, floors }: Shape, sizes: number[]): LinearProgram {
  const q = span.length;
  const entries = Array.from(span, (_, k): [number, number, number] => [k, k, -1]);
  goals.forEach(({ weights, rates = [] }, g) => {
    weights.forEach((weight, k) => entries.push([q + g, k, (weight * span[k]) / sizes[g]]));
    rates.forEach((rate, s) => entries.push([q + g, q + s, -rate / sizes[g]]));
  });
  const sides = Array.from(span, (length, k) => 0 - offset[k] / length);
  const inSpans = scaleMatrix(C, { row: span.map((s) => 1 / s), column: new Float64Array(C.columns).fill(1) });
  return withObjectiveRows(
    { program, C: inSpans },
    {
      entries,
      rowLower: [...sides, ...goals.map(({ exact }) => (exact ? SMALL_LENGTH : -Infinity))],
      rowUpper: [...sides, ...goals.map(({ exact }) => (exact ? SMALL_LENGTH : Infinity))],
      columnLower: [...span.map(() => -Infinity), ...floors],
    },
  );
}
