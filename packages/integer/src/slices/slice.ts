// A slice is the front of the LP that is left when the integer variables are fixed.
import { dot, SparseBuilder } from '@molp/core-linalg';
import { NumericalError, type Audit, type NormalForm, type Outcome } from '@molp/core-model';
import {
  denseSolution,
  axis,
  expectOptimal,
  NormalScalarizer,
  relaxed,
  type Presolve,
  type WeightedSumLp,
} from '@molp/scalarization/internal';

/** A weighted sum that differs by less than this share of its terms' magnitudes is the same. */
const ROUNDING = 1e-13;
/** Integer terms that miss a row's bound by less than this share of their magnitudes meet it. */
const CANCELLATION = 4 * Number.EPSILON;

/** The vertices, by rising first objective. There are none if the whole values leave no solution. */
export type Slice = readonly Outcome[];

/**
 * Finds slices on one warm LP, whose bounds it changes. The integer terms of a row are moved into its bounds, so that
 * the LP never adds a big M to the values beside it.
 */
export class Slicer {
  /** Those of the integer variables. */
  readonly columns: readonly number[];

  private readonly form: NormalForm;
  private readonly lp: WeightedSumLp;
  private readonly audit: Audit;
  private readonly mixedRows: readonly number[];

  constructor({ form, run, engine }: NormalScalarizer, audit: Audit) {
    this.form = form;
    this.lp = NormalScalarizer.during(run, form, { engine, presolve: withoutIntegerTerms }).weightedSum;
    this.audit = audit;
    const [whole, continuous] = [true, false].map((integer) => rowsWith(form, integer));
    this.mixedRows = [...whole].filter((i) => continuous.has(i));
    this.columns = form.problem.variables.flatMap(({ integer }, j) => (integer ? [j] : []));
  }

  /** The values of a solution's integer variables, in the order of their columns. */
  wholeValues(solution: Outcome): number[] {
    const x = denseSolution(this.form.problem, solution);
    return this.columns.map((j) => Math.round(x[j]) + 0);
  }

  /** The dichotomic search of Aneja and Nair. */
  async slice(values: readonly number[]): Promise<Slice> {
    this.fix(values);
    const first = await this.end(0, values);
    const last = first && (await this.end(1, values));
    if (!first || !last) return [];
    const vertices = [first];
    const ahead = [last];
    while (ahead.length > 0) {
      const [from, to] = [vertices[vertices.length - 1], ahead[ahead.length - 1]];
      if (from.y[0] < to.y[0] && to.y[1] < from.y[1]) {
        expectOptimal(await this.lp.minimize(normalOf(from.y, to.y)), 'an edge of a slice');
        const found = this.solution(values);
        if (isBelow(found, from, to)) {
          ahead.push(found);
          continue;
        }
      }
      ahead.pop();
      if (to.y[1] >= from.y[1]) continue;
      // A weighted sum can end inside an edge, or straight above a vertex.
      const isVertex = (at: number): boolean =>
        vertices[at].y[0] < to.y[0] && (at === 0 || isBelow(vertices[at], vertices[at - 1], to));
      while (vertices.length > 0 && !isVertex(vertices.length - 1)) vertices.pop();
      vertices.push(to);
    }
    return vertices;
  }

  private fix(values: readonly number[]): void {
    const { model } = this.lp;
    const { A, rowLower, rowUpper } = this.form.program;
    const [sums, sizes] = [new Float64Array(A.rows), new Float64Array(A.rows)];
    this.columns.forEach((j, c) => {
      model.setColumnBounds(j, values[c], values[c]);
      for (let p = A.start[j]; p < A.start[j + 1]; p++) {
        sums[A.index[p]] += A.value[p] * values[c];
        sizes[A.index[p]] += Math.abs(A.value[p] * values[c]);
      }
    });
    const rest = (bound: number, i: number): number =>
      Math.abs(bound - sums[i]) <= CANCELLATION * sizes[i] ? 0 : bound - sums[i];
    for (const i of this.mixedRows) model.setRowBounds(i, rest(rowLower[i], i), rest(rowUpper[i], i));
  }

  private async end(k: number, values: readonly number[]): Promise<Outcome | undefined> {
    const status = await this.lp.minimize(axis(2, k));
    if (status === 'infeasible') return undefined;
    expectOptimal(status, 'an end of a slice');
    expectOptimal(await this.lp.breakTies(axis(2, 1 - k)), 'an end of a slice');
    return this.solution(values);
  }

  /** The LP's optimum, which must meet the rows with exactly the whole values. */
  private solution(values: readonly number[]): Outcome {
    const x = denseSolution(this.form.problem, this.lp.outcome());
    this.columns.forEach((j, p) => (x[j] = values[p]));
    const fault = this.audit.faultOf(x);
    if (fault) throw new NumericalError(fault);
    return this.form.outcome(x);
  }
}

/** The rows that have an integer column, or a continuous one. */
function rowsWith({ program: { A }, problem }: NormalForm, integer: boolean): Set<number> {
  const rowsOf = (j: number): number[] => [...A.index.subarray(A.start[j], A.start[j + 1])];
  return new Set(problem.variables.flatMap((variable, j) => (!!variable.integer === integer ? rowsOf(j) : [])));
}

/** The relaxation with the continuous terms of each row alone. A row that has none is free, and left to the audit. */
const withoutIntegerTerms: Presolve = (form) => {
  const { A, integer, rowLower, rowUpper } = form.program;
  const terms = new SparseBuilder();
  for (let j = 0; j < A.columns; j++)
    for (let p = A.start[j]; p < A.start[j + 1] && !integer?.[j]; p++) terms.add(A.index[p], j, A.value[p]);
  const kept = rowsWith(form, false);
  const reduction = relaxed(form);
  const program = {
    ...reduction.program,
    A: terms.build(A.rows, A.columns),
    rowLower: rowLower.map((bound, i) => (kept.has(i) ? bound : -Infinity)),
    rowUpper: rowUpper.map((bound, i) => (kept.has(i) ? bound : Infinity)),
  };
  return { ...reduction, program };
};

/** Weights that sum to 1, under which two points that do not dominate each other are equal. `from` is on the left. */
export function normalOf(from: Float64Array, to: Float64Array): Float64Array {
  const [height, width] = [from[1] - to[1], to[0] - from[0]];
  return Float64Array.of(height / (height + width), width / (height + width));
}

/** Whether a point is below the line through two others by more than rounding. */
function isBelow(point: Outcome, from: Outcome, to: Outcome): boolean {
  const weights = normalOf(from.y, to.y);
  const magnitude = Math.max(...[point, from, to].map(({ magnitude }) => dot(weights, magnitude)));
  return dot(weights, from.y) - dot(weights, point.y) > ROUNDING * magnitude;
}
