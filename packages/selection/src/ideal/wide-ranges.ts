// A second opinion on the best values, for a model with bounds of 1e15 or costs of 1e11 beside numbers near 1. An LP's
// tolerances are shares of the largest numbers in it, so the small ones get LPs without the large.
import { maxAbs, SparseBuilder, sumAbs, type SparseMatrix } from '@molp/core-linalg';
import { NumericalError, type LinearProgram, type LpModel, type Outcome } from '@molp/core-model';
import type { NormalScalarizer } from '@molp/scalarization/internal';
import { brokenBound } from '../efficiency/feasibility.js';

/** Numbers are remote from the others if they are this many times as large, and bounds only from this size on. */
const REMOTE_RATIO = 1e7;
const REMOTE_BOUND = 1e9;
/** Terms of this many times an objective's ordinary size leave too few digits for it. */
const SWAMPING = 1e11;
/** Shares of the terms' magnitudes: within which two LPs agree, by which an answer may break a row, and that is noise. */
const AGREEMENT = 1e-9;
const FEASIBILITY = 1e-6;
const ROUNDING = 1e-13;
const TOO_FAR_APART = "the model's numbers are too far apart";

/** The checks that such a model needs. */
export class WideRanges {
  private readonly scalarizer: NormalScalarizer;
  /** The program without its remote bounds, if it has any. */
  private readonly near: LinearProgram | undefined;
  /** For each objective, the least of its remote costs; infinite if it has none. */
  private readonly remoteCosts: readonly number[];

  /** Nothing for a model whose numbers are of like sizes. */
  static of(scalarizer: NormalScalarizer): WideRanges | undefined {
    const { program, C } = scalarizer.form;
    const costs = Array.from({ length: C.rows }, (): number[] => []);
    C.value.forEach((cost, p) => costs[C.index[p]].push(cost));
    const remoteCosts = costs.map((row) => leastRemote(row, 0));
    const near = withoutRemoteBounds(program);
    return near || remoteCosts.some(Number.isFinite) ? new WideRanges(scalarizer, near, remoteCosts) : undefined;
  }

  private constructor(scalarizer: NormalScalarizer, near: LinearProgram | undefined, remoteCosts: readonly number[]) {
    this.scalarizer = scalarizer;
    this.near = near;
    this.remoteCosts = remoteCosts;
  }

  /** The best values, corrected where remote bounds have blurred them. Throws a `NumericalError` if one is in doubt. */
  async confirmBest(best: Float64Array): Promise<Float64Array> {
    const { form, run, engine } = this.scalarizer;
    const whole = run.load(engine, form.program);
    const near = this.near && run.load(engine, this.near);
    const confirmed = best.slice();
    for (let k = 0; k < best.length; k++) {
      const inside = near && (await this.minimize(near, k));
      if (inside && !this.faultOf(inside, AGREEMENT)) {
        confirmed[k] = form.outcome(inside).y[k];
        if (best[k] === -Infinity) throw this.doubt(k);
        continue;
      }
      const x = await this.minimize(whole, k);
      if ((x === undefined) !== (best[k] === -Infinity)) throw this.doubt(k);
      if (!x) continue;
      const { y, magnitude } = form.outcome(x);
      if (this.isSwamped(k, Math.abs(y[k]), magnitude[k]) || Math.abs(y[k] - best[k]) > AGREEMENT * magnitude[k])
        throw this.doubt(k);
    }
    return confirmed;
  }

  /** Throws a `NumericalError` unless some direction improves an objective and worsens none, not even slightly. */
  async confirmUnbounded(): Promise<void> {
    if (!this.remoteCosts.some(Number.isFinite)) return;
    const { unit } = this.scalarizer.form;
    const zero = unit.map(() => 0);
    const { weightedSum } = this.scalarizer;
    await weightedSum.minimize(zero);
    const lp = this.scalarizer.withObjectives({ span: unit.map(() => 1), noise: zero });
    lp.caps.set(weightedSum.y);
    const ray = (await lp.probe(unit.map(() => 1))) === 'unbounded' ? lp.outcome() : undefined;
    if (ray?.y.every((change) => change <= 0) && ray.y.some((change) => change < 0)) return;
    throw new NumericalError(`${TOO_FAR_APART} to tell whether any solution is efficient`);
  }

  /** Throws a `NumericalError` if the large numbers have spoilt a solution. `range` is that of the front. */
  confirmSolution({ x, y, magnitude }: Outcome, range: Float64Array): void {
    const dense = new Float64Array(this.scalarizer.form.C.columns);
    x?.index.forEach((j, p) => (dense[j] = x.value[p]));
    const broken = this.faultOf(dense, FEASIBILITY);
    if (broken) throw new NumericalError(`${TOO_FAR_APART}: at the chosen solution, ${broken}`);
    const swamped = y.findIndex((value, k) => this.isSwamped(k, Math.max(Math.abs(value), range[k]), magnitude[k]));
    if (swamped >= 0) throw this.doubt(swamped);
  }

  /** A solution that is best in one objective; none if that has no end. */
  private async minimize(model: LpModel, k: number): Promise<Float64Array | undefined> {
    const { form, run } = this.scalarizer;
    const optimum = async (): Promise<Float64Array | undefined> => {
      const status = await run.solve(model);
      if (status === 'infeasible') throw this.doubt(k);
      if (status === 'unbounded') return undefined;
      const x = new Float64Array(form.C.columns);
      model.readSolution(x);
      return x;
    };
    model.setObjectives(splitCosts(form.C, k, this.remoteCosts[k]));
    const together = await optimum();
    if (!together || this.remoteCosts[k] === Infinity) return together;

    // The large costs first, and then the small ones alone, which the sum may not have felt.
    model.setWeights(Float64Array.of(1, 0));
    if (!(await optimum()) || !model.breakTies(Float64Array.of(0, 1))) return together;
    const inTurn = await optimum();
    return inTurn && (form.outcome(inTurn).y[k] < form.outcome(together).y[k] ? inTurn : together);
  }

  /** Whether terms at remote bounds dwarf both the `size` of an objective and what it can be within the near ones. */
  private isSwamped(k: number, size: number, magnitude: number): boolean {
    if (!this.near) return false;
    const { index, value } = this.scalarizer.form.C;
    const costs = sumAbs(value.filter((_, p) => index[p] === k));
    const reach = maxAbs(boundsOf(this.near).filter(Number.isFinite));
    return magnitude > SWAMPING * Math.max(size, costs * reach);
  }

  private faultOf(x: Float64Array, tolerance: number): string | undefined {
    // A value that should be 0 carries the rounding of the others, but not of those at a remote bound.
    const largest = x.reduce((most, value) => Math.max(most, Math.abs(value) < REMOTE_BOUND ? Math.abs(value) : 0), 0);
    return brokenBound(this.scalarizer.form.problem, x, tolerance, ROUNDING * largest);
  }

  private doubt(k: number): NumericalError {
    const { name } = this.scalarizer.form.problem.objectives[k];
    const cure = this.near ? 'leave out the bounds that stand for no limit' : 'bring its costs closer together';
    return new NumericalError(`the value of ${JSON.stringify(name)} is lost in rounding; ${cure}`);
  }
}

/** The least magnitude, of at least `floor`, that is remote from all below it; infinite if there is none. */
function leastRemote(numbers: readonly number[], floor: number): number {
  const sizes = Float64Array.from(numbers, Math.abs)
    .filter((size) => size > 0)
    .sort();
  return sizes.find((size, i) => i > 0 && size >= Math.max(floor, REMOTE_RATIO * sizes[i - 1])) ?? Infinity;
}

function boundsOf({ rowLower, rowUpper, columnLower, columnUpper }: LinearProgram): number[] {
  return [...rowLower, ...rowUpper, ...columnLower, ...columnUpper];
}

function withoutRemoteBounds(program: LinearProgram): LinearProgram | undefined {
  const { rowLower, rowUpper, columnLower, columnUpper } = program;
  const remote = leastRemote(boundsOf(program), REMOTE_BOUND);
  if (remote === Infinity) return undefined;
  const lowered = (bounds: Float64Array): Float64Array => bounds.map((bound) => (bound <= -remote ? -Infinity : bound));
  const raised = (bounds: Float64Array): Float64Array => bounds.map((bound) => (bound >= remote ? Infinity : bound));
  return {
    ...program,
    rowLower: lowered(rowLower),
    rowUpper: raised(rowUpper),
    columnLower: lowered(columnLower),
    columnUpper: raised(columnUpper),
  };
}

/** Row `k` of `C` as two rows: its costs from the magnitude `remote` on, and the others. */
function splitCosts({ columns, start, index, value }: SparseMatrix, k: number, remote: number): SparseMatrix {
  const parts = new SparseBuilder();
  for (let j = 0; j < columns; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) {
      if (index[p] === k) parts.add(Math.abs(value[p]) >= remote ? 0 : 1, j, value[p]);
    }
  }
  return parts.build(2, columns);
}
