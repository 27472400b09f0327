import { dot, sumAbs, type SparseMatrix } from '@molp/core-linalg';
import { dataDoubt, roughly } from './data-doubt.js';
import { NearTies } from './near-ties.js';
import type { LpModel } from '../lp/lp-engine.js';
import { naturalSizes, type NaturalSizes } from './natural-sizes.js';
import type { NormalForm, Outcome } from '../normal-form/normal-form.js';
import type { Doubt } from '../result/result.js';
import { Support } from '../normal-form/support.js';

/** A solution may break a bound by this share of the terms and the natural size of its row or variable. */
const RESIDUAL = 1e-7;
/** Near ties are looked for until so many entries were visited. A longer run meets them by chance. */
const MOST_ENTRIES = 50_000;
/** Duals are rounded relative to the largest, so a column's terms count as at least this share of the largest column's. */
const LEAST_TERMS = 0.1;
/** An objective may range over this many of its ordinary steps. Beyond that the tolerances swallow whole steps. */
const MOST_STEPS = 3e7;
/** The LPs' rounding makes an objective as coarse as a range of this share of its terms' magnitudes would. */
const MAGNITUDE_SHARE = 0.01;
/** A cost that is never paid hides the ordinary ones from this many steps on. */
const MOST_IDLE_STEPS = 1e13;

/** The checks of one run. They use the problem's own numbers and none of the engine's, so they serve any engine. */
export class Audit {
  private readonly form: NormalForm;
  private readonly sizes: NaturalSizes;
  private readonly activity: Float64Array;
  private readonly terms: Float64Array;
  private readonly duals: Float64Array;
  private readonly support: Support;
  /** The variables whose bounds exclude 0. */
  private readonly neverZero: Support;
  private readonly ties = new NearTies();
  private entriesLeft = MOST_ENTRIES;
  private unresolved: string | undefined;

  constructor(form: NormalForm) {
    const { A, columnLower, columnUpper } = form.program;
    const { rows } = A;
    this.support = new Support(A.columns);
    this.neverZero = new Support(A.columns).of(columnLower.map((lower, j) => +(lower > 0 || columnUpper[j] < 0)));
    this.form = form;
    this.sizes = naturalSizes(form.program);
    this.activity = new Float64Array(rows);
    this.terms = new Float64Array(rows);
    this.duals = new Float64Array(rows);
  }

  /** Whether near ties are still looked for. */
  get watching(): boolean {
    return this.entriesLeft > 0;
  }

  /** How a solution that is to be reported breaks the constraints, if it does. */
  faultOf(x: Float64Array): string | undefined {
    return this.faultOn(this.support.of(x), x);
  }

  /** @internal */
  faultOn(support: Support, x: Float64Array): string | undefined {
    const { activity, terms, sizes } = this;
    const { problem, program } = this.form;
    const { A, rowLower, rowUpper, columnLower, columnUpper } = program;
    const watching = this.spend(A.rows + A.columns);
    for (let j = 0; watching && j < x.length; j++)
      this.watchSlacks(x[j], Math.abs(x[j]), columnLower[j], columnUpper[j]);
    const j = this.strayAmong(support, x) ?? this.strayAmong(this.neverZero, x);
    if (j !== undefined) {
      const miss = Math.max(columnLower[j] - x[j], x[j] - columnUpper[j]);
      return `a solution breaks a bound of ${problem.variables[j].name} by ${roughly(miss)}`;
    }
    sumRows(A, support, x, activity, false);
    // The terms are summed only if they are needed, and most rows hold without them.
    for (let i = 0, summed = false; i < activity.length; i++) {
      const allowance = RESIDUAL * sizes.row[i];
      if (!watching && rowLower[i] - activity[i] <= allowance && activity[i] - rowUpper[i] <= allowance) continue;
      if (!summed) sumRows(A, support, x, terms, true);
      summed = true;
      if (watching) this.watchSlacks(activity[i], terms[i], rowLower[i], rowUpper[i]);
      const miss = Math.max(rowLower[i] - activity[i], activity[i] - rowUpper[i]);
      if (!(miss <= RESIDUAL * (terms[i] + sizes.row[i])))
        return `a solution breaks ${problem.constraints[i].name} by ${roughly(miss)}`;
    }
    return undefined;
  }

  /** @internal Looks for near ties among the reduced costs of a model that is optimal for the weights. */
  watchOptimum(model: Pick<LpModel, 'readDuals'>, weights: Float64Array): void {
    const { duals, sizes } = this;
    const { C, program } = this.form;
    const { A } = program;
    if (program.integer || !this.spend(A.value.length + C.value.length)) return;
    model.readDuals(duals);
    const columns: { reduced: number; magnitude: number }[] = [];
    let largest = 0;
    for (let j = 0; j < A.columns; j++) {
      let reduced = 0;
      let magnitude = 0;
      for (let p = C.start[j]; p < C.start[j + 1]; p++) {
        reduced += weights[C.index[p]] * C.value[p];
        magnitude += Math.abs(weights[C.index[p]] * C.value[p]);
      }
      for (let p = A.start[j]; p < A.start[j + 1]; p++) {
        reduced -= duals[A.index[p]] * A.value[p];
        magnitude += Math.abs(duals[A.index[p]] * A.value[p]);
      }
      columns.push({ reduced, magnitude });
      if (sizes.column[j] < Infinity) largest = Math.max(largest, magnitude * sizes.column[j]);
    }
    columns.forEach(({ reduced, magnitude }, j) =>
      this.ties.add(reduced, Math.max(magnitude, (LEAST_TERMS * largest) / sizes.column[j])),
    );
  }

  /** The same for a basis whose reduced costs are at hand: `slopes` has, edge by edge, entries of at most 1. */
  watchSlopes(slopes: Float64Array, edges: number, weights: Float64Array): void {
    const q = weights.length;
    if (!this.spend(edges * q)) return;
    for (let edge = 0; edge < edges; edge++) this.ties.add(dot(weights, slopes.subarray(edge * q)), sumAbs(weights));
  }

  /** Takes note of a finished front: tolerances are shares of its extent, and must still resolve the model's steps. */
  measureFront(outcomes: readonly Outcome[]): void {
    this.unresolved = undefined;
    this.stepsByObjective().forEach((steps, k) => {
      if (steps.length === 0) return;
      let [low, high, largest] = [Infinity, -Infinity, 0];
      for (const { y, magnitude } of outcomes) {
        low = Math.min(low, y[k]);
        high = Math.max(high, y[k]);
        largest = Math.max(largest, magnitude[k]);
      }
      const ordinary = steps[(steps.length - 1) >> 2];
      const [extent, longest] = [Math.max(high - low, MAGNITUDE_SHARE * largest), steps[steps.length - 1]];
      if (extent <= MOST_STEPS * ordinary && longest <= MOST_IDLE_STEPS * ordinary) return;
      const span = roughly(Math.max(high - low, largest, longest) / ordinary);
      const { name } = this.form.problem.objectives[k];
      this.unresolved ??= `${name} has terms ${span} times as large as its ordinary ones, too far apart for floating point`;
    });
  }

  /** @internal Slight doubts concern only an answer that claims to be `whole`. */
  doubt(whole: boolean): Doubt | undefined {
    if (this.unresolved) return { reason: this.unresolved, grave: true };
    if (!whole) return undefined;
    const tie = this.watching ? this.ties.closest() : undefined;
    const reason =
      dataDoubt(this.form) ?? (tie && `a slack or a reduced cost is zero but for ${roughly(tie)} of its terms`);
    return reason ? { reason, grave: false } : undefined;
  }

  /** A variable that breaks its bounds. */
  private strayAmong({ index, count }: Support, x: Float64Array): number | undefined {
    const { columnLower, columnUpper } = this.form.program;
    for (let s = 0; s < count; s++) {
      const j = index[s];
      if (x[j] >= columnLower[j] && x[j] <= columnUpper[j]) continue;
      const miss = Math.max(columnLower[j] - x[j], x[j] - columnUpper[j]);
      if (!(miss <= RESIDUAL * (Math.abs(x[j]) + this.sizes.column[j]))) return j;
    }
    return undefined;
  }

  /** How much each objective changes as each of its variables moves by its natural size, ascending. */
  private stepsByObjective(): Float64Array[] {
    const { rows, columns, start, index, value } = this.form.C;
    const steps = Array.from({ length: rows }, (): number[] => []);
    for (let j = 0; j < columns; j++) {
      const size = this.sizes.column[j];
      for (let p = start[j]; p < start[j + 1] && size < Infinity; p++) steps[index[p]].push(Math.abs(value[p]) * size);
    }
    return steps.map((list) => new Float64Array(list).sort());
  }

  private watchSlacks(level: number, magnitude: number, lower: number, upper: number): void {
    if (lower > -Infinity) this.ties.add(level - lower, magnitude + Math.abs(lower));
    if (upper < Infinity) this.ties.add(level - upper, magnitude + Math.abs(upper));
  }

  /** Whether the search for near ties can still afford so many entries. */
  private spend(entries: number): boolean {
    return this.watching && (this.entriesLeft -= entries) > 0;
  }
}

/** `A x`, or the sums of its terms' `magnitudes`. */
function sumRows(A: SparseMatrix, support: Support, x: Float64Array, sums: Float64Array, magnitudes: boolean): void {
  const { start, index, value } = A;
  sums.fill(0);
  for (let s = 0; s < support.count; s++) {
    const j = support.index[s];
    const level = x[j];
    const end = start[j + 1];
    if (magnitudes) for (let p = start[j]; p < end; p++) sums[index[p]] += Math.abs(value[p] * level);
    else for (let p = start[j]; p < end; p++) sums[index[p]] += value[p] * level;
  }
}
