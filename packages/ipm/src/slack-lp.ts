import { maxAbs, multiplyTransposed, SparseBuilder } from '@molp/core-linalg';
import { NumericalError, type LinearProgram, type LpEngine, type LpModel, type Run } from '@molp/core-model';
import { boundsOf, quantitiesOf, type StandardForm } from './standard-form.js';
import { moved } from './vectors.js';

/** A slack is real above this many of its coordinate's units, plus this share of the magnitudes that it comes from. */
const LEAST_SLACK = 1e-9;
const ROUNDING = 1e-12;

/** A finite bound of a coordinate. `way` is 1 for the lower and -1 for the upper: the sign of a move off it. */
interface Side {
  readonly coordinate: number;
  readonly way: 1 | -1;
}

/** Learns the shape of a feasible set from LPs that maximise slacks. */
export class SlackLp {
  private readonly program: LinearProgram;
  private readonly form: StandardForm;
  private readonly run: Run;
  private readonly model: LpModel;
  private readonly sides: readonly Side[];

  constructor(program: LinearProgram, form: StandardForm, run: Run, engine: LpEngine) {
    this.program = program;
    this.form = form;
    this.run = run;
    this.model = run.load(engine, program);
    this.sides = form.quantity.flatMap((_, coordinate): Side[] => [
      ...(form.lower[coordinate] > -Infinity ? [{ coordinate, way: 1 } as const] : []),
      ...(form.upper[coordinate] < Infinity ? [{ coordinate, way: -1 } as const] : []),
    ]);
  }

  /** Whether every slack has a largest value, so that there is an analytic centre. */
  async isBounded(): Promise<boolean> {
    const open = this.sides.filter(({ coordinate }) => this.form.upper[coordinate] === Infinity);
    return open.length === 0 || (await this.widen(open)) === 'optimal';
  }

  /**
   * The same set with the bounds that no solution leaves turned into equations, and a solution that leaves all others:
   * the mean of optima that each free some more.
   */
  async relativeInterior(): Promise<{ program: LinearProgram; x: Float64Array }> {
    const { A } = this.program;
    let tight = this.sides;
    let sum: Float64Array = new Float64Array(A.columns);
    let count = 0;
    for (let before = Infinity; count === 0 || (tight.length > 0 && tight.length < before); count++) {
      const x = this.farSolution(await this.widen(tight));
      before = tight.length;
      tight = this.touched(tight, x);
      sum = moved(sum, 1, x);
    }
    const { lower, upper } = boundsOf(this.program);
    for (const { coordinate, way } of tight) {
      const i = this.form.quantity[coordinate];
      if (way * this.form.unit[coordinate] > 0) upper[i] = lower[i];
      else lower[i] = upper[i];
    }
    const columns = { columnLower: lower.slice(0, A.columns), columnUpper: upper.slice(0, A.columns) };
    const rows = { rowLower: lower.slice(A.columns), rowUpper: upper.slice(A.columns) };
    return { program: { A, ...columns, ...rows }, x: sum.map((value) => value / count) };
  }

  /** Maximises the sum of some slacks. */
  private async widen(sides: readonly Side[]): Promise<'optimal' | 'unbounded'> {
    const { A } = this.program;
    const costs = new Float64Array(A.columns + A.rows);
    for (const { coordinate, way } of sides) costs[this.form.quantity[coordinate]] -= way / this.form.unit[coordinate];
    const throughRows = multiplyTransposed(A, costs.subarray(A.columns), new Float64Array(A.columns));
    const objective = new SparseBuilder();
    throughRows.forEach((cost, j) => {
      const total = cost + costs[j];
      if (Math.abs(total) > ROUNDING * Math.abs(cost)) objective.add(0, j, total);
    });
    this.model.setObjectives(objective.build(1, A.columns));
    const status = await this.run.solve(this.model);
    if (status === 'infeasible') throw new NumericalError('the LPs disagree on whether the problem is feasible');
    return status;
  }

  /** The optimum or, if there is none, a solution one unit out along the ray. */
  private farSolution(status: 'optimal' | 'unbounded'): Float64Array {
    const { quantity, unit } = this.form;
    const x = new Float64Array(this.program.A.columns);
    this.model.readSolution(x);
    if (status === 'optimal') return x;
    const ray = new Float64Array(x.length);
    this.model.readRay(ray);
    const change = quantitiesOf(this.program.A, ray);
    return moved(x, 1 / maxAbs(unit.map((length, j) => change[quantity[j]] / length)), ray);
  }

  private touched(sides: readonly Side[], x: Float64Array): Side[] {
    const { form, program } = this;
    const z = form.coordinates(quantitiesOf(program.A, x));
    const magnitude = quantitiesOf({ ...program.A, value: program.A.value.map(Math.abs) }, x.map(Math.abs));
    return sides.filter(({ coordinate: j, way }) => {
      const slack = way > 0 ? z[j] : form.upper[j] - z[j];
      return slack <= LEAST_SLACK + (ROUNDING * magnitude[form.quantity[j]]) / Math.abs(form.unit[j]);
    });
  }
}
