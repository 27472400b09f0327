import { NumericalError, type LinearProgram, type LpBasis, type LpModel, type LpStatus } from '@molp/core-model';
import { HighsLp } from './highs-lp.js';
import { NativeModel, TOLERANCE, type Matrix, type Runtime } from './native-model.js';

/** How far from whole a value may be in the search: first HiGHS's usual, and if that proves too loose, nearly its least. */
const INTEGRALITY = [1e-6, 1e-9];
/** Two optimal values agree if they are within this share of their terms' magnitudes. */
const AGREEMENT = 1e-9;

interface Level {
  readonly weights: Float64Array;
  /** Set once the level is solved. */
  optimum?: number;
}

/** The limits of the run, as `LpModel.solve` receives them. */
interface Limits {
  readonly mustStop?: () => boolean;
  readonly secondsLeft?: () => number;
}

/**
 * A program with integer columns, solved to a MIP gap of 0.
 *
 * The LP relaxation comes first: it has the same rays, and often an optimum that is whole. Otherwise HiGHS's branch and
 * cut chooses the integers. These are rounded and fixed, and an LP finds the other values, so that a solution is exactly
 * whole and as accurate as a basic one. The search cannot be resumed, so it heeds `mustStop` but never pauses.
 */
export class HighsMip implements LpModel {
  private readonly lp: HighsLp;
  private readonly search: NativeModel;
  private readonly integers: number[];
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private objectives: Matrix;
  /** The weights, then those of each tie-break. */
  private levels: Level[] = [{ weights: new Float64Array(0) }];
  private solution: Float64Array;
  /** The relaxation's basis before the last search. Fixing and releasing the integers leaves the LP without one. */
  private relaxedBasis: LpBasis | undefined;

  constructor(highs: Runtime, program: LinearProgram) {
    const { columns } = program.A;
    this.integers = [...(program.integer ?? [])].flatMap((whole, j) => (whole ? j : []));
    this.lower = program.columnLower.slice();
    this.upper = program.columnUpper.slice();
    this.solution = new Float64Array(columns);
    this.objectives = {
      rows: 0,
      columns,
      start: new Int32Array(columns + 1),
      index: new Int32Array(0),
      value: new Float64Array(0),
    };
    this.lp = new HighsLp(highs, program);
    this.search = new NativeModel(highs, program, true);
    this.search.model.options.set({ mip_rel_gap: 0, mip_abs_gap: 0 });
    for (const j of this.integers) this.setColumnBounds(j, this.lower[j], this.upper[j]);
  }

  get pivots(): number {
    return this.lp.pivots + this.search.pivots;
  }

  setObjectives(objectives: Matrix): void {
    this.lp.setObjectives((this.objectives = objectives));
    this.setWeights(new Float64Array(objectives.rows).fill(1));
  }

  setWeights(weights: Float64Array): void {
    this.levels = [{ weights: weights.slice() }];
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.setWeights(this.levels[this.levels.length - 1].weights);
    for (const model of [this.lp, this.search]) model.setRowBounds(row, lower, upper);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.setWeights(this.levels[this.levels.length - 1].weights);
    const whole = this.search.program.integer?.[column];
    this.lower[column] = whole ? Math.ceil(lower - TOLERANCE) : lower;
    this.upper[column] = whole ? Math.floor(upper + TOLERANCE) : upper;
    for (const model of [this.lp, this.search]) model.setColumnBounds(column, this.lower[column], this.upper[column]);
  }

  breakTies(weights: Float64Array): boolean {
    this.levels.push({ weights: weights.slice() });
    return true;
  }

  solve(_shouldPause?: () => boolean, mustStop?: () => boolean, secondsLeft?: () => number): LpStatus {
    const limits = { mustStop, secondsLeft };
    const relaxed = this.solveLevels(limits);
    if (relaxed === 'infeasible' || relaxed === 'paused') return relaxed;
    if (relaxed === 'unbounded' && this.levels.length > 1) return relaxed;
    const x = new Float64Array(this.solution.length);
    this.lp.readSolution(x);
    if (relaxed === 'optimal' && this.integers.every((j) => Math.abs(x[j] - Math.round(x[j])) <= 1e-3 * TOLERANCE))
      return this.accept(x);

    this.relaxedBasis = this.lp.readBasis();
    for (const integrality of INTEGRALITY) {
      // An unbounded relaxation leaves only the question whether any whole solution exists.
      const found = this.branchAndCut(relaxed === 'optimal', integrality, limits);
      if (found === 'paused' || (found === 'infeasible' && this.levels.length === 1)) return found;
      if (typeof found === 'string') continue;
      if (relaxed === 'unbounded') {
        this.solution = found;
        return relaxed;
      }
      const completed = this.complete(found, x, limits);
      if (completed === 'paused') return completed;
      if (completed === 'optimal' && this.keepsOptima(x, found)) return this.accept(x);
    }
    throw new NumericalError('HiGHS found no integer solution that holds once it is rounded');
  }

  readSolution(x: Float64Array): void {
    x.set(this.solution);
  }

  readDuals(): void {
    throw new Error('a program with integer columns has no duals');
  }

  readRay(direction: Float64Array): void {
    this.lp.readRay(direction);
  }

  saveBasis(): Uint8Array {
    return this.lp.saveBasis();
  }

  restoreBasis(basis: Uint8Array): void {
    this.lp.restoreBasis(basis);
  }

  /** A basis of the relaxation. */
  readBasis(): LpBasis | undefined {
    return this.lp.readBasis() ?? this.relaxedBasis;
  }

  /** The relaxation starts from it. */
  startFrom(basis: LpBasis): void {
    this.lp.startFrom(basis);
  }

  dispose(): void {
    this.lp.dispose();
    this.search.model.dispose();
  }

  /** The LP's lexicographic optimum. */
  private solveLevels({ mustStop, secondsLeft }: Limits): LpStatus {
    const { lp, levels } = this;
    lp.setWeights(levels[0].weights);
    let status = lp.solve(mustStop, mustStop, secondsLeft);
    for (let l = 1; l < levels.length && status === 'optimal' && lp.breakTies(levels[l].weights); l++)
      status = lp.solve(mustStop, mustStop, secondsLeft);
    return status;
  }

  /** Optimises the last level, with a row that holds each earlier one at its optimum. */
  private branchAndCut(
    optimise: boolean,
    integrality: number,
    { mustStop, secondsLeft }: Limits,
  ): Float64Array | 'infeasible' | 'paused' | 'failed' {
    const { search, objectives, levels, solution } = this;
    const { model, costs, columnScale } = search;
    const incumbent = solution.map((value, j) => value / columnScale[j]);
    for (const { weights } of levels.slice(0, -1)) {
      search.setCosts(objectives, weights);
      const indices = [...costs.keys()].filter((j) => costs[j] !== 0);
      const terms = indices.map((j) => costs[j] * incumbent[j]);
      const limit = terms.reduce((sum, term) => sum + term + 1e-3 * AGREEMENT * Math.abs(term), 0);
      model.addRow(-Infinity, limit, { indices, values: indices.map((j) => costs[j]) });
    }
    search.setCosts(
      objectives,
      levels[levels.length - 1].weights.map((weight) => (optimise ? weight : 0)),
    );
    model.options.set('mip_feasibility_tolerance', integrality);
    if (levels.length > 1) model.setSolution({ colValue: incumbent });

    const status = search.run(secondsLeft?.() ?? Infinity, mustStop);
    const found = status === 'optimal' && model.getSolution().colValue.map((value, j) => value * columnScale[j]);
    const first = search.program.A.rows;
    if (levels.length > 1) model.deleteRows({ kind: 'range', from: first, to: first + levels.length - 2 });
    if (status === 'interrupted' || status === 'timeLimit') return 'paused';
    // The relaxation is bounded under these costs, so "unbounded or infeasible" is the latter.
    return found || (status === 'infeasible' || status === 'unboundedOrInfeasible' ? 'infeasible' : 'failed');
  }

  /** Writes the best solution that has the rounded integers of `found`. */
  private complete(found: Float64Array, x: Float64Array, limits: Limits): LpStatus {
    const { lp, integers } = this;
    for (const j of integers) lp.setColumnBounds(j, Math.round(found[j]), Math.round(found[j]));
    const status = this.solveLevels(limits);
    if (status === 'optimal') lp.readSolution(x);
    for (const j of integers) lp.setColumnBounds(j, this.lower[j], this.upper[j]);
    return status;
  }

  /** Whether rounding cost nothing: on earlier levels, and on the first against what the search claimed. */
  private keepsOptima(x: Float64Array, found: Float64Array): boolean {
    return this.levels.every(({ weights, optimum }, l) => {
      const { value, magnitude } = this.evaluate(weights, x);
      if (optimum !== undefined) return value <= optimum + AGREEMENT * magnitude;
      return l > 0 || value <= this.evaluate(weights, found).value + 1000 * AGREEMENT * magnitude;
    });
  }

  private accept(x: Float64Array): 'optimal' {
    for (const j of this.integers) x[j] = Math.round(x[j]) + 0;
    this.solution = x;
    for (const level of this.levels) level.optimum ??= this.evaluate(level.weights, x).value;
    return 'optimal';
  }

  /** A variable counts towards the magnitude with at least its unit, since that is what its error is a share of. */
  private evaluate(weights: Float64Array, x: Float64Array): { value: number; magnitude: number } {
    const { columns, start, index, value: entry } = this.objectives;
    let value = 0;
    let magnitude = 0;
    for (let j = 0; j < columns; j++) {
      for (let p = start[j]; p < start[j + 1]; p++) {
        value += weights[index[p]] * entry[p] * x[j];
        magnitude += Math.abs(weights[index[p]] * entry[p]) * (Math.abs(x[j]) + 1e-3 * this.search.columnScale[j]);
      }
    }
    return { value, magnitude };
  }
}
