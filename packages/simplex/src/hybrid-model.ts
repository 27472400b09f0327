import type { SparseMatrix } from '@molp/core-linalg';
import type { LinearProgram, LpBasis, LpStatus } from '@molp/core-model';
import type { Basis } from './basis.js';
import { AVERAGED_SOLVES, LONG_SOLVE } from './pricing-constants.js';
import { SimplexModel } from './sparse/simplex-model.js';
import { SimdSimplex } from './simd/simd-simplex.js';

/** The SIMD method takes over after this many pivots and solves that it could have made: about what it costs to set up. */
const HAND_OVER_DELAY = 50;
/** The first time it waits only for pivots that add up to this many entries of the matrix: they run in code that is cold. */
const COLD_ENTRIES = 10_000;
/** It looks at the clock after about this many operations. */
const WORK_BETWEEN_PAUSES = 4e6;
/** A solve is handed back after this many pivots for each variable, or this many inverses in a row with no pivot between. */
const PIVOTS_PER_VARIABLE = 20;
const MOST_REFACTORIZATIONS_IN_A_ROW = 2;
/** A candidate list pays with this many columns to the row, unless solves are so short that confirming it is most of their work. */
const WIDE = 5;
const FEW_PIVOTS = 2;

/**
 * A `SimplexModel` that gives a run of solves which differ only in their weights to the `SimdSimplex`. It takes the
 * basis back for everything else: changed bounds, an unbounded edge, and any numerical doubt.
 */
export class HybridModel extends SimplexModel {
  private objectives: SparseMatrix | undefined;
  /** Built for the present objectives. */
  private built: SimdSimplex | undefined;
  /** The same, while it has the basis. */
  private simd: SimdSimplex | undefined;
  private optimal = false;
  /** The weights, then those of each tie-break in force; and how many of them the sparse method has been given. */
  private readonly levels: Float64Array[] = [];
  private depth = 0;
  private given = 0;
  /** The pivots and solves so far at which the SIMD method takes over, and how long it waits when it has lost the basis. */
  private handOverAt: number;
  private handOverDelay: number;
  private solves = 0;
  private solvePivots = 0;
  private averagePivots = 0;
  private exactWeights = false;
  /** Whether a solve has ended or a basis was given. An infeasible basis is then a few dual steps from optimal. */
  private warm = false;

  constructor(
    program: LinearProgram,
    handOverDelay = Math.min(HAND_OVER_DELAY, COLD_ENTRIES / program.A.value.length),
  ) {
    super(program);
    this.handOverAt = this.handOverDelay = handOverDelay;
  }

  override setObjectives(objectives: SparseMatrix): void {
    this.beforeChange();
    super.setObjectives(objectives);
    this.built = undefined;
    this.objectives = objectives;
    this.levels.length = 0;
    this.record(0, new Float64Array(objectives.rows).fill(1));
  }

  override setWeights(weights: Float64Array): void {
    if (this.simd && this.fits(weights)) this.simd.setWeights(weights);
    else {
      this.takeBack();
      super.setWeights(weights);
    }
    this.record(0, weights);
  }

  override setRowBounds(row: number, lower: number, upper: number): void {
    this.beforeChange();
    super.setRowBounds(row, lower, upper);
  }

  override setColumnBounds(column: number, lower: number, upper: number): void {
    this.beforeChange();
    super.setColumnBounds(column, lower, upper);
  }

  override breakTies(weights: Float64Array): boolean {
    if (!(this.optimal && this.fits(weights))) this.settleSparsely();
    const tied = this.simd ? this.simd.breakTies(weights) : super.breakTies(weights);
    if (tied) this.record(this.depth, weights);
    return tied;
  }

  override solve(shouldPause?: () => boolean): LpStatus {
    this.solves++;
    for (;;) {
      if (!this.simd && this.shouldHandOver()) this.handOver(this.saveBasis());
      const status = this.simd ? this.solveWithSimd(this.simd, shouldPause) : this.solveSparsely(shouldPause);
      if (status && status !== 'paused') this.warm = true;
      if (status) return status;
    }
  }

  override readSolution(x: Float64Array): void {
    if (this.simd && this.optimal) return this.simd.readSolution(x);
    this.takeBack();
    super.readSolution(x);
  }

  override readDuals(duals: Float64Array): void {
    const { simd, objectives } = this;
    if (simd && objectives && this.optimal) {
      this.basis.form.unscaleDuals(simd.scaledDuals(), duals, { objectives, weights: this.levels[this.depth - 1] });
    } else {
      this.takeBack();
      super.readDuals(duals);
    }
  }

  override saveBasis(): Uint8Array {
    return this.simd?.status.slice() ?? super.saveBasis();
  }

  override restoreBasis(basis: Uint8Array): void {
    this.endTieBreaks();
    if (this.simd) this.handOver(basis);
    else super.restoreBasis(basis);
  }

  override startFrom(basis: LpBasis): void {
    super.startFrom(basis);
    this.warm = true;
  }

  /** @internal */
  protected override optimalWeights(): Float64Array | undefined {
    if (!this.simd) return super.optimalWeights();
    return this.optimal ? this.levels[this.depth - 1] : undefined;
  }

  /** @internal */
  override ownBasis(): Basis {
    this.settleSparsely();
    return super.ownBasis();
  }

  /** Nothing if the basis has gone back to the sparse method. */
  private solveWithSimd(simd: SimdSimplex, shouldPause?: () => boolean): LpStatus | undefined {
    const { basis } = this;
    const { n, m, matrix } = basis.form;
    const iterations = Math.ceil(WORK_BETWEEN_PAUSES / (100 * m + matrix.value.length + n + 100));
    for (let refactorizations = 0; ;) {
      const progress = simd.iterate(iterations);
      const pivots = simd.takePivots();
      basis.pivots += pivots;
      this.solvePivots += pivots;
      if (progress === 'optimal') {
        this.optimal = true;
        return 'optimal';
      }
      if (pivots > 0) refactorizations = 0;
      if (progress === 'failed' || this.solvePivots > PIVOTS_PER_VARIABLE * (n + m + 20)) break;
      if (progress === 'refactorize' && (++refactorizations > MOST_REFACTORIZATIONS_IN_A_ROW || !simd.refactorize()))
        break;
      if (this.solvePivots > 4 * LONG_SOLVE) this.useExactWeights(true);
      if (shouldPause?.()) return 'paused';
    }
    this.takeBack();
    return undefined;
  }

  /** Nothing if it is the SIMD method's turn. Tie-breaks that were in force there are made again, one after another. */
  private solveSparsely(shouldPause?: () => boolean): LpStatus | undefined {
    let turn = false;
    const pause = (): boolean => (turn = this.shouldHandOver()) || shouldPause?.() === true;
    for (;;) {
      const status = super.solve(pause);
      if (status === 'paused' && turn) return undefined;
      if (status !== 'optimal' || this.given === this.depth) return status;
      if (!super.breakTies(this.levels[this.given++])) this.given = this.depth;
    }
  }

  private shouldHandOver(): boolean {
    const { basis } = this;
    return this.depth === 1 && basis.pivots + this.solves >= this.handOverAt && (!this.warm || basis.isFeasible());
  }

  /** Makes a basis the SIMD method's if that can take it, and otherwise the sparse one's. */
  private handOver(status: Uint8Array): void {
    const { basis, objectives } = this;
    super.restoreBasis(status);
    const suits = objectives && basis.toleranceFactor === 1 && !basis.lower.some((lower, j) => lower > basis.upper[j]);
    if (this.built?.lacksCosts()) this.built = undefined;
    this.simd = suits ? (this.built ??= SimdSimplex.create(basis, objectives)) : undefined;
    if (!this.simd?.load(this.levels[0], this.exactWeights)) this.resumeSparsely();
  }

  private takeBack(): void {
    if (!this.simd) return;
    super.restoreBasis(this.simd.status);
    this.resumeSparsely();
  }

  private resumeSparsely(): void {
    this.simd = undefined;
    this.optimal = false;
    super.setWeights(this.levels[0]);
    this.given = 1;
    this.handOverDelay = 2 * this.handOverDelay + 1;
    this.postpone();
  }

  /** Takes the basis back, and if it was optimal has the sparse method find that too. */
  private settleSparsely(): void {
    const wasOptimal = this.simd && this.optimal;
    this.takeBack();
    while (wasOptimal && !this.solveSparsely()) this.postpone();
  }

  private beforeChange(): void {
    this.takeBack();
    this.endTieBreaks();
    this.postpone();
  }

  private postpone(): void {
    this.handOverAt = this.basis.pivots + this.solves + this.handOverDelay + 1;
  }

  /** The last weights stay, on the whole feasible set. */
  private endTieBreaks(): void {
    if (this.depth > 1) this.setWeights(this.levels[this.depth - 1]);
    this.optimal = false;
  }

  private record(level: number, weights: Float64Array): void {
    (this.levels[level] ??= new Float64Array(weights.length)).set(weights);
    this.depth = this.given = level + 1;
    this.optimal = false;
    if (level > 0) return;
    this.averagePivots += (Math.min(this.solvePivots, 4 * LONG_SOLVE) - this.averagePivots) / AVERAGED_SOLVES;
    this.solvePivots = 0;
    if (this.averagePivots < LONG_SOLVE / 2) this.useExactWeights(false);
    const { n, m } = this.basis.form;
    if (this.simd) this.simd.partialPricing = n >= WIDE * (m + 30) && this.averagePivots > FEW_PIVOTS;
  }

  private useExactWeights(exact: boolean): void {
    if (exact === this.exactWeights) return;
    this.exactWeights = exact;
    if (exact) this.averagePivots = 4 * LONG_SOLVE;
    if (this.simd) this.simd.exactWeights = exact;
  }

  private fits(weights: Float64Array): boolean {
    let finite = weights.length === this.objectives?.rows;
    for (let k = 0; k < weights.length; k++) finite &&= Number.isFinite(weights[k]);
    return finite;
  }
}
