import {
  NumericalError,
  type LinearProgram,
  type LpBasis,
  type LpModel,
  type LpStatus,
  type SearchLimits,
} from '@molp/core-model';
import { CostUnits } from './cost-units.js';
import { meetsRows, rounded } from './feasibility.js';
import { HighsLp } from './highs-lp.js';
import { NativeModel, TOLERANCE, type Matrix, type Runtime } from './native-model.js';

/** How far from whole a value may be in the search: first HiGHS's usual, and if that proves too loose, nearly its least. */
const INTEGRALITY = [1e-6, 1e-9];
/** Two optimal values agree if they are within this share of their terms' magnitudes. */
const AGREEMENT = 1e-9;
/** A cutoff is met to this share of the terms' magnitudes. */
const ROUNDING = 1e-13;
/** After a stop, the LP that completes the search's last solution may take this long. */
const COMPLETION_SECONDS = 0.2;
const NO_SOLUTION_HOLDS = 'HiGHS found no integer solution that holds once it is rounded';

interface Level {
  readonly weights: Float64Array;
  /** Set once the level is solved. */
  optimum?: number;
  /** Whether a gap ended its search, so that better solutions may exist. */
  loose?: boolean;
}

/** The limits of the run, as `LpModel.solve` receives them. */
interface Limits {
  readonly mustStop?: () => boolean;
  readonly secondsLeft?: () => number;
}

/**
 * A program with integer columns, solved to a MIP gap of 0 unless `limitSearch` allows more.
 *
 * The LP relaxation comes first: it has the same rays, and often an optimum that is whole. Otherwise HiGHS's branch and
 * cut chooses the integers. These are rounded and fixed, and an LP finds the other values, so that a solution is exactly
 * whole and as accurate as a basic one. The search cannot be resumed, so it heeds `mustStop` but never pauses.
 * It asks `mustStop` after each better solution too, and `readBound` and `readIncumbent` may be called from there.
 */
export class HighsMip implements LpModel {
  private readonly lp: HighsLp;
  private readonly search: NativeModel;
  private readonly integers: number[];
  /** In the caller's units, with the present bounds. */
  private readonly program: LinearProgram;
  private objectives: Matrix;
  /** The weights, then those of each tie-break. */
  private levels: Level[] = [{ weights: new Float64Array(0) }];
  private solution: Float64Array;
  /** The relaxation's basis before the last search. Fixing and releasing the integers leaves the LP without one. */
  private relaxedBasis: LpBasis | undefined;
  private wanted: SearchLimits = {};
  /** Whether a `solve` has used `wanted`. */
  private begun = false;
  /** What is known of the last level. */
  private bound = -Infinity;
  private incumbent: Float64Array | undefined;

  constructor(highs: Runtime, program: LinearProgram) {
    const { columns } = program.A;
    this.integers = [...(program.integer ?? [])].flatMap((whole, j) => (whole ? j : []));
    this.program = {
      ...program,
      rowLower: program.rowLower.slice(),
      rowUpper: program.rowUpper.slice(),
      columnLower: program.columnLower.slice(),
      columnUpper: program.columnUpper.slice(),
    };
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
    for (const j of this.integers) this.setColumnBounds(j, program.columnLower[j], program.columnUpper[j]);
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
    this.beginLevel({});
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.dropTies();
    this.program.rowLower[row] = lower;
    this.program.rowUpper[row] = upper;
    for (const model of [this.lp, this.search]) model.setRowBounds(row, lower, upper);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.dropTies();
    const { columnLower, columnUpper, integer } = this.program;
    columnLower[column] = integer?.[column] ? Math.ceil(lower - TOLERANCE) : lower;
    columnUpper[column] = integer?.[column] ? Math.floor(upper + TOLERANCE) : upper;
    for (const model of [this.lp, this.search]) model.setColumnBounds(column, columnLower[column], columnUpper[column]);
  }

  breakTies(weights: Float64Array): boolean {
    this.levels.push({ weights: weights.slice() });
    this.beginLevel({});
    this.incumbent = this.solution;
    return true;
  }

  limitSearch(limits: SearchLimits): void {
    this.wanted = { ...limits, start: limits.start?.slice() };
    this.begun = false;
  }

  solve(_shouldPause?: () => boolean, mustStop?: () => boolean, secondsLeft?: () => number): LpStatus {
    const { wanted } = this;
    this.begun = true;
    let status: LpStatus | undefined;
    try {
      return (status = this.solveWithin(wanted, { mustStop, secondsLeft }));
    } finally {
      if (status !== 'paused') this.wanted = {};
    }
  }

  readBound(): number {
    return Math.min(this.bound, this.incumbent ? this.costOf(this.incumbent) : Infinity);
  }

  readIncumbent(x: Float64Array): boolean {
    if (!this.incumbent || this.exceeds(this.incumbent, this.wanted)) return false;
    x.set(this.incumbent);
    return true;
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

  private get level(): Level {
    return this.levels[this.levels.length - 1];
  }

  /** Whether an earlier level is held at a value that may not be its optimum. */
  private get hasRoom(): boolean {
    return this.levels.slice(0, -1).some(({ loose }) => loose);
  }

  private beginLevel(wanted: SearchLimits): void {
    this.wanted = wanted;
    this.begun = false;
    this.bound = -Infinity;
    this.incumbent = undefined;
  }

  private dropTies(): void {
    this.levels = [{ weights: this.level.weights }];
    this.beginLevel(this.begun ? {} : this.wanted);
  }

  private solveWithin(wanted: SearchLimits, limits: Limits): LpStatus {
    const isFirst = this.levels.length === 1;
    const { columnLower, columnUpper } = this.program;
    if (wanted.cutoff === -Infinity || columnLower.some((lower, j) => lower > columnUpper[j])) return 'infeasible';
    if (wanted.start?.length === this.solution.length) this.offer(wanted.start);
    const relaxed = this.solveLevels(limits);
    if (relaxed === 'infeasible' || relaxed === 'paused') return relaxed;
    if (relaxed === 'unbounded' && !isFirst) return relaxed;
    if (relaxed === 'optimal' && !this.hasRoom) {
      const x = new Float64Array(this.solution.length);
      this.lp.readSolution(x);
      const isWhole = this.integers.every((j) => Math.abs(x[j] - Math.round(x[j])) <= 1e-3 * TOLERANCE);
      const whole = isWhole && this.checked(x);
      if (whole) return this.exceeds(whole, wanted) ? 'infeasible' : this.accept(whole, Infinity);
    }
    this.relaxedBasis = this.lp.readBasis();
    return relaxed === 'optimal' ? this.findOptimum(wanted, limits) : this.findAny(limits);
  }

  private findOptimum(wanted: SearchLimits, limits: Limits): LpStatus {
    const { gap = 0, relativeGap = 0, cutoff = Infinity } = wanted;
    const isLoose = gap > 0 || relativeGap > 0;
    for (const integrality of INTEGRALITY) {
      const found = this.branchAndCut(wanted, integrality, limits);
      if (found === 'paused') return found;
      if (found === 'infeasible' && (!this.incumbent || this.exceeds(this.incumbent, wanted))) return found;
      let x = typeof found === 'string' ? undefined : this.complete(found, limits);
      if (x === 'paused') return x;
      if (typeof found === 'string' || !x || !this.keepsClaim(x, found)) {
        // A search whose answer does not hold has proved nothing.
        this.bound = -Infinity;
        continue;
      }
      if (this.exceeds(x, wanted) && this.incumbent && !this.exceeds(this.incumbent, wanted)) x = this.incumbent;
      // Where an earlier level has room, the LP spends it on that level, and this one may be left short of its best.
      const reached = this.hasRoom ? Math.min(this.costOf(x), this.costOf(found)) : Infinity;
      if (this.exceeds(x, wanted) && reached > cutoff)
        return isLoose ? this.findOptimum({ cutoff }, limits) : 'infeasible';
      const best = Math.min(reached, this.costOf(x));
      const allowed = Math.max(gap, relativeGap * Math.abs(best));
      return this.accept(x, Math.min(best, Math.max(this.bound, best - allowed)));
    }
    throw new NumericalError(NO_SOLUTION_HOLDS);
  }

  /** An unbounded relaxation leaves only the question whether any whole solution exists. */
  private findAny(limits: Limits): LpStatus {
    for (const integrality of INTEGRALITY) {
      const found = this.incumbent ?? this.branchAndCut(undefined, integrality, limits);
      if (found === 'paused' || found === 'infeasible') return found;
      const x = found === 'failed' ? undefined : (this.checked(found) ?? this.complete(found, limits));
      if (x === 'paused') return x;
      if (!x) continue;
      this.solution = x;
      // Completing a solution replaces the relaxation's ray.
      return this.solveLevels(limits) === 'paused' ? 'paused' : 'unbounded';
    }
    throw new NumericalError(NO_SOLUTION_HOLDS);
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

  /** Optimises the last level, with a row that holds each earlier one at its optimum. Without `wanted`, any solution will do. */
  private branchAndCut(
    wanted: SearchLimits | undefined,
    integrality: number,
    { mustStop, secondsLeft }: Limits,
  ): Float64Array | 'infeasible' | 'paused' | 'failed' {
    const { search, objectives, levels, solution } = this;
    const { model, costs, columnScale } = search;
    const scaled = (x: Float64Array): Float64Array => x.map((value, j) => value / columnScale[j]);
    const unscaled = (x: Float64Array): Float64Array => x.map((value, j) => value * columnScale[j]);
    const held = scaled(solution);
    for (const { weights, optimum = -Infinity, loose } of levels.slice(0, -1)) {
      search.setCosts(objectives, weights);
      const indices = [...costs.keys()].filter((j) => costs[j] !== 0);
      const terms = indices.map((j) => costs[j] * held[j]);
      const limit = terms.reduce((sum, term) => sum + term + 1e-3 * AGREEMENT * Math.abs(term), 0);
      const room = loose ? Math.max(0, optimum - this.evaluate(weights, solution).value) * search.costFactor : 0;
      model.addRow(-Infinity, limit + room, { indices, values: indices.map((j) => costs[j]) });
    }
    search.setCosts(
      objectives,
      this.level.weights.map((weight) => (wanted ? weight : 0)),
    );
    const units = new CostUnits(search);
    model.changeObjectiveOffset(units.offset(wanted ?? {}));
    model.options.set({ ...units.options(wanted ?? {}), mip_feasibility_tolerance: integrality });
    if (this.incumbent) model.setSolution({ colValue: scaled(this.incumbent) });

    let latest: Float64Array | undefined;
    const onSolution = (values: Float64Array): void => {
      this.offer((latest = unscaled(values)));
      mustStop?.();
    };
    const onBound = (bound: number): void => {
      // What the cutoff has pruned is known only to lie above it.
      if (wanted) this.bound = Math.max(this.bound, Math.min(units.bound(bound, wanted), wanted.cutoff ?? Infinity));
    };
    const status = search.run(secondsLeft?.() ?? Infinity, mustStop ?? (() => false), { onSolution, onBound });
    const isStopped = status === 'interrupted' || status === 'timeLimit';
    const found = status === 'optimal' && unscaled(model.getSolution().colValue);
    if (found) onBound(Number(model.info.get('mip_dual_bound')));
    const first = search.program.A.rows;
    if (levels.length > 1) model.deleteRows({ kind: 'range', from: first, to: first + levels.length - 2 });
    if (isStopped && latest && !this.checked(latest)) {
      const x = this.complete(latest, { mustStop: () => true, secondsLeft: () => COMPLETION_SECONDS });
      if (x && x !== 'paused') this.offer(x);
    }
    if (isStopped) return 'paused';
    // The relaxation is bounded under these costs, so "unbounded or infeasible" is the latter.
    return found || (status === 'infeasible' || status === 'unboundedOrInfeasible' ? 'infeasible' : 'failed');
  }

  /** The best solution that has the rounded integers of `found`, if there is one that holds. */
  private complete(found: Float64Array, limits: Limits): Float64Array | 'paused' | undefined {
    const { lp, integers, program } = this;
    if (integers.length === found.length) return this.checked(found);
    const x = new Float64Array(found.length);
    for (const j of integers) lp.setColumnBounds(j, Math.round(found[j]), Math.round(found[j]));
    const status = this.solveLevels(limits);
    const isFeasible = status === 'optimal' || status === 'unbounded';
    if (isFeasible) lp.readSolution(x);
    for (const j of integers) lp.setColumnBounds(j, program.columnLower[j], program.columnUpper[j]);
    return isFeasible ? this.checked(x) : status === 'paused' ? status : undefined;
  }

  /** The values rounded, if they then meet the rows and keep the earlier levels at their optima. */
  private checked(values: Float64Array): Float64Array | undefined {
    const x = rounded(this.program, values);
    const keepsOptima = this.levels.slice(0, -1).every(({ weights, optimum = Infinity }) => {
      const { value, magnitude } = this.evaluate(weights, x);
      return value <= optimum + AGREEMENT * magnitude;
    });
    return keepsOptima && meetsRows(this.program, x, this.search.columnScale) ? x : undefined;
  }

  /** Whether rounding cost nothing on the first level, against what the search claimed. */
  private keepsClaim(x: Float64Array, found: Float64Array): boolean {
    const { value, magnitude } = this.evaluate(this.level.weights, x);
    return this.levels.length > 1 || value <= this.costOf(found) + 1000 * AGREEMENT * magnitude;
  }

  private offer(values: Float64Array): void {
    const x = this.checked(values);
    if (x && (!this.incumbent || this.costOf(x) < this.costOf(this.incumbent))) this.incumbent = x;
  }

  private exceeds(x: Float64Array, { cutoff = Infinity }: SearchLimits): boolean {
    const { value, magnitude } = this.evaluate(this.level.weights, x);
    return value > cutoff + ROUNDING * magnitude;
  }

  private accept(x: Float64Array, bound: number): 'optimal' {
    const { value, magnitude } = this.evaluate(this.level.weights, x);
    this.solution = this.incumbent = x;
    this.bound = Math.min(bound, value);
    this.level.optimum = value;
    this.level.loose = bound < value - ROUNDING * magnitude;
    return 'optimal';
  }

  private costOf(x: Float64Array): number {
    return this.evaluate(this.level.weights, x).value;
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
