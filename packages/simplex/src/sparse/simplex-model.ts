import type { SparseMatrix } from '@molp/core-linalg';
import { NumericalError, type LinearProgram, type LpBasis, type LpModel, type LpStatus } from '@molp/core-model';
import { Basis } from '../basis.js';
import { BASIC } from '../statuses.js';
import { DualSimplex } from './dual.js';
import { fromLpBasis, toLpBasis } from '../lp-basis.js';
import { Prices } from './prices.js';
import { PrimalSimplex } from './primal.js';
import { StandardForm } from '../standard-form.js';
import { CLEARLY_INFEASIBLE, TRUSTED_CORRECTION, TRUSTED_DRIFT } from '../tolerances.js';

/** Each time that this many optima in a row fail their check, the tolerances grow tenfold, up to the limit. */
const FAILED_CHECKS_PER_RELAXATION = 4;
const MOST_TOLERANCE_FACTOR = 1000;
/** A solve starts on the last working set unless the duals have moved this many radii: its optimum is likely to be inside. */
const RADIUS_USED_AT_START = 4;
const ITERATIONS_PER_VARIABLE = 500;
const ITERATIONS_BETWEEN_PAUSES = 16;

/**
 * An LP under the bounded revised simplex method. A solve runs the dual method until the basis is feasible, which
 * after a change of bounds is all it takes, and the primal method until it is optimal, which follows a change of costs.
 */
export class SimplexModel implements LpModel {
  /** @internal */
  readonly basis: Basis;
  private readonly form: StandardForm;
  private readonly prices: Prices;
  private readonly primal: PrimalSimplex;
  private readonly dual: DualSimplex;
  /** The variables that `breakTies` holds at their bounds. */
  private readonly pinned: number[] = [];
  private boundsChanged = true;
  /** Whether a column was set free whose costs were left out because it was fixed. */
  private costsMissing = false;
  /** A variable whose bounds cross, or -1. */
  private crossed = -1;
  private phase: 'start' | 'dual' | 'primal' = 'start';
  private status: LpStatus | undefined;
  private iterations = 0;
  private failedChecks = 0;
  private refinedAtPivot = 0;

  constructor(program: LinearProgram) {
    this.form = new StandardForm(program);
    this.basis = new Basis(this.form);
    this.prices = new Prices(this.basis);
    this.primal = new PrimalSimplex(this.basis, this.prices);
    this.dual = new DualSimplex(this.basis, this.prices);
  }

  get pivots(): number {
    return this.basis.pivots;
  }

  setObjectives(objectives: SparseMatrix): void {
    if (objectives.columns !== this.form.n)
      throw new RangeError(`costs for ${objectives.columns} of ${this.form.n} columns`);
    this.reopen();
    this.prices.setObjectives(objectives);
    this.costsMissing = false;
  }

  setWeights(weights: Float64Array): void {
    this.reopen();
    this.prices.objectives.weigh(weights);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    const { rowLower, rowUpper } = this.form.program;
    this.storeBounds(rowLower, rowUpper, row, lower, upper);
    this.applyBounds(this.form.variableOfRow[row]);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    const { columnLower, columnUpper } = this.form.program;
    this.storeBounds(columnLower, columnUpper, column, lower, upper);
    this.applyBounds(column);
  }

  breakTies(weights: Float64Array): boolean {
    this.expect('optimal');
    const { set, reduced, tolerance, objectives } = this.prices;
    if (!set.narrowToTies(reduced, tolerance)) return false;
    objectives.weigh(weights);
    this.status = undefined;
    return true;
  }

  solve(shouldPause?: () => boolean): LpStatus {
    if (this.phase === 'start' && !this.start()) return (this.status = 'infeasible');
    const limit = ITERATIONS_PER_VARIABLE * (this.basis.status.length + 20);
    for (;;) {
      const status = this.phase === 'dual' ? this.iterateDual() : this.iteratePrimal();
      if (status !== 'running') {
        this.phase = 'start';
        return (this.status = status);
      }
      if (++this.iterations > limit) this.fail(`did not finish in ${limit} iterations`);
      if (this.iterations % ITERATIONS_BETWEEN_PAUSES === 0 && shouldPause?.()) return (this.status = 'paused');
    }
  }

  readSolution(x: Float64Array): void {
    if (this.status !== 'unbounded') this.expect('optimal');
    this.basis.readSolution(x);
  }

  readDuals(duals: Float64Array): void {
    this.expect('optimal');
    if (this.prices.drift > 0) this.prices.computeDuals();
    const { given, weights, blockSize } = this.prices.objectives;
    const { block, n } = this.form;
    const scaled = this.prices.dual.map((dual, i) =>
      this.basis.status[n + i] === BASIC ? 0 : dual * blockSize[block[n + i]],
    );
    this.form.unscaleDuals(scaled, duals, { objectives: given, weights });
  }

  readRay(direction: Float64Array): void {
    this.expect('unbounded');
    this.basis.readEdge(this.primal.entering, this.primal.way, direction);
  }

  /**
   * After `infeasible`: Farkas's proof, one multiplier a row. Within the column bounds, `ray · A x` stays below the
   * least value that the row bounds allow it. It is all zeros where a row's or column's own two bounds cross.
   */
  readDualRay(ray: Float64Array): void {
    this.expect('infeasible');
    const sign = Math.sign(this.dual.violation);
    if (this.crossed < 0)
      return this.form.unscaleDuals(
        this.prices.inverseRow.map((entry) => entry * sign),
        ray,
      );
    ray.fill(0);
    if (this.crossed >= this.form.n) return;
    this.form.creditBoundRow(this.crossed, 1, ray);
    this.form.creditBoundRow(this.crossed, -1, ray);
  }

  saveBasis(): Uint8Array {
    return this.basis.status.slice();
  }

  restoreBasis(basis: Uint8Array): void {
    this.reopen();
    this.basis.restore(basis);
  }

  readBasis(): LpBasis {
    let duals: Float64Array | undefined;
    const reducedCost = (column: number): number => {
      const weights = this.optimalWeights();
      if (!weights) return 0;
      const { program, variableOfRow } = this.form;
      if (!duals) this.readDuals((duals = new Float64Array(program.A.rows)));
      const withoutBoundRows = (row: number): number =>
        variableOfRow[row] === column ? 0 : (duals as Float64Array)[row];
      return (
        dotColumn(this.prices.objectives.given, column, (k) => weights[k]) -
        dotColumn(program.A, column, withoutBoundRows)
      );
    };
    return toLpBasis(this.basis, this.saveBasis(), reducedCost);
  }

  /** A wrong number of basic variables, a singular basis and statuses that do not fit the bounds are repaired. */
  startFrom(basis: LpBasis): void {
    this.restoreBasis(fromLpBasis(this.basis, basis));
  }

  dispose(): void {}

  /** @internal After `optimal`: the weights that the duals belong to. Otherwise nothing. */
  protected optimalWeights(): Float64Array | undefined {
    return this.status === 'optimal' ? this.prices.objectives.weights : undefined;
  }

  /** @internal After `optimal`: the basis, for the caller to pivot on. */
  ownBasis(): Basis {
    return this.basis;
  }

  /** False if bounds cross. */
  private start(): boolean {
    const { basis } = this;
    if (this.boundsChanged) {
      this.crossed = basis.lower.findIndex((lower, j) => lower > basis.upper[j]);
      if (this.crossed >= 0) return false;
    }
    if (this.boundsChanged || basis.toleranceFactor > 1) {
      basis.toleranceFactor = 1;
      basis.computeValues();
    }
    if (this.costsMissing) {
      const { given, weights } = this.prices.objectives;
      this.setObjectives(given);
      this.setWeights(weights);
    }
    if (!this.prices.set.narrowed) this.primal.plan();
    if (!this.boundsChanged) this.prices.set.shrinkSoon();
    this.boundsChanged = false;
    this.iterations = 0;
    this.failedChecks = 0;
    this.prices.shifted = false;
    this.enterPhase(RADIUS_USED_AT_START);
    return true;
  }

  private enterPhase(mostRadiusUsed = 1): 'running' {
    this.phase = this.basis.isFeasible() ? 'primal' : 'dual';
    if (this.phase === 'primal') {
      this.prices.compute(mostRadiusUsed);
      this.primal.start();
    } else {
      if (this.prices.set.narrowed) this.pinNonMembers();
      this.dual.start();
    }
    return 'running';
  }

  /** Keeps a tie-break among the optimal solutions by bounds, for when the working set cannot: it must be rebuilt. */
  private pinNonMembers(): void {
    const { basis } = this;
    const { set } = this.prices;
    const inside = new Set(set.members.subarray(0, set.count));
    basis.move.forEach((move, j) => {
      if (move === 0 || inside.has(j)) return;
      basis.lower[j] = basis.upper[j] = basis.value[j];
      basis.move[j] = 0;
      this.pinned.push(j);
    });
    basis.revision++;
    set.reopen();
  }

  private iterateDual(): 'infeasible' | 'running' {
    const { basis, prices, dual } = this;
    const status = dual.iterate();
    if (status === 'running') return status;
    if (status === 'feasible') {
      prices.shifted = false;
      return this.enterPhase();
    }
    // The violation may be an artefact of updated values, or so slight that it is the data's rounding.
    basis.computeValues();
    const miss =
      (Math.abs(basis.violation(dual.leaving)) * basis.toleranceFactor) /
      basis.tolerance[this.form.block[dual.leaving]];
    if (miss > CLEARLY_INFEASIBLE && this.pinned.length === 0) return 'infeasible';
    if (miss === 0) return 'running';
    this.relaxTolerances();
    prices.shifted = false;
    return this.enterPhase();
  }

  private iteratePrimal(): 'optimal' | 'unbounded' | 'running' {
    const { basis } = this;
    const status = this.primal.iterate();
    if (status === 'running') return status;
    if (basis.pivots !== this.refinedAtPivot) {
      this.refinedAtPivot = basis.pivots;
      if (basis.refineValues() > TRUSTED_CORRECTION && basis.lu.updates > 0) {
        basis.refactorize();
        return this.restartAfterFailedCheck();
      }
    }
    if (!basis.isFeasible()) return this.restartAfterFailedCheck();
    return status === 'unbounded' ? status : this.confirmOptimum();
  }

  /** No member of the working set is attractive. That is the optimum if its prices are sound and no outsider can be. */
  private confirmOptimum(): 'optimal' | 'running' {
    const { prices } = this;
    const lostLargeCost = prices.lostLargeCost();
    const drifted = lostLargeCost || prices.drift > TRUSTED_DRIFT;
    if (prices.drift > 0 && prices.set.radius < Infinity && !prices.set.narrowed) prices.computeDuals();
    const outgrown = prices.radiusUsed() >= 1;
    if (!drifted && !outgrown) return 'optimal';
    prices.compute();
    if (this.primal.isOptimal()) return 'optimal';
    return outgrown || lostLargeCost ? 'running' : this.restartAfterFailedCheck();
  }

  private restartAfterFailedCheck(): 'running' {
    if (++this.failedChecks % FAILED_CHECKS_PER_RELAXATION === 0) this.relaxTolerances();
    return this.enterPhase();
  }

  private relaxTolerances(): void {
    if (this.basis.toleranceFactor >= MOST_TOLERANCE_FACTOR)
      this.fail('cannot meet its tolerances: the problem is too ill-conditioned');
    this.basis.toleranceFactor *= 10;
    this.basis.refactorize();
  }

  private fail(reason: string): never {
    this.reopen();
    throw new NumericalError(`the simplex method ${reason}`);
  }

  /** Forgets the last status, and releases what `breakTies` pinned. */
  private reopen(): void {
    this.prices.set.reopen();
    while (this.pinned.length > 0) this.basis.resetBounds(this.pinned.pop() as number);
    this.status = undefined;
    this.phase = 'start';
  }

  private applyBounds(variable: number): void {
    const { basis, prices } = this;
    const wasFixed = basis.lower[variable] >= basis.upper[variable];
    basis.resetBounds(variable);
    if (!wasFixed || variable >= this.form.n || basis.lower[variable] >= basis.upper[variable]) return;
    const { start } = prices.objectives.given;
    this.costsMissing ||= start[variable] < start[variable + 1];
  }

  private storeBounds(lowers: Float64Array, uppers: Float64Array, i: number, lower: number, upper: number): void {
    if (lowers[i] === undefined) throw new RangeError(`index ${i} is not among the ${lowers.length} of the program`);
    if (!(lower < Infinity && upper > -Infinity)) throw new RangeError(`${lower} and ${upper} are not bounds`);
    this.reopen();
    lowers[i] = lower;
    uppers[i] = upper;
    this.boundsChanged = true;
  }

  private expect(status: LpStatus): void {
    if (this.status !== status)
      throw new Error(`this needs the status ${status}, but the LP is ${this.status ?? 'unsolved'}`);
  }
}

function dotColumn({ start, index, value }: SparseMatrix, column: number, factor: (row: number) => number): number {
  let sum = 0;
  for (let p = start[column]; p < start[column + 1]; p++) sum += factor(index[p]) * value[p];
  return sum;
}
