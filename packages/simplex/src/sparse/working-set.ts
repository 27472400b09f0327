import { NumericalError } from '@molp/core-model';
import type { Basis } from '../basis.js';
import { FREE } from '../statuses.js';
import { addRows } from './products.js';
import type { Objectives } from './objectives.js';

/** With fewer nonbasic variables than this, screening costs more than it saves. */
const LEAST_TO_SCREEN = 100;
/** The set aims at this share of the nonbasic variables. */
const SHARE = 0.1;
const LEAST_SIZE = 20;
/** Where ties alone overfill the set, a smaller radius would not shrink it. */
const LEAST_RADIUS = 1e-5;

/**
 * The nonbasic variables that the primal simplex looks at: those whose reduced costs are smallest.
 *
 * The others are provably unattractive for a while. A reduced cost is a product of its column with the duals and the
 * weights, so if none of these has moved by more than δ, it has moved by at most δ times the column's 1-norm. Until δ
 * reaches the `radius` of the last screening, an optimum over the set is an optimum of the LP. Between the neighbouring
 * LPs of a front that is often the case, and a solve then never touches most columns.
 */
export class WorkingSet {
  readonly members: Int32Array;
  count = 0;
  /** The entries of the members' columns, at the last screening. */
  entries = 0;
  /** `Infinity` if no variable is left out. */
  radius = 0;
  /** Whether `narrowToTies` is in force. */
  narrowed = false;
  /** Whether a screening leaves no variable out. */
  whole = false;

  private readonly basis: Basis;
  private readonly objectives: Objectives;
  private readonly worthScreening: boolean;
  private readonly inverseNorm: Float64Array;
  private readonly score: Float64Array;
  private readonly screenedDuals: Float64Array;
  private readonly screenedWeights: Float64Array;
  /** The basis's `revision` that the members belong to. */
  private revision = -1;
  private fullCount = 0;
  /** The radius of the next screening, steered so that the set has about the wanted size. */
  private nextRadius = 0.01;

  constructor(basis: Basis, objectives: Objectives) {
    const size = basis.status.length;
    this.basis = basis;
    this.objectives = objectives;
    // Among many small blocks, following the weights costs as much as pricing.
    this.worthScreening = basis.form.n >= LEAST_TO_SCREEN && objectives.partWeight.length < basis.form.n / 2;
    this.members = new Int32Array(size);
    this.score = new Float64Array(size);
    this.screenedDuals = new Float64Array(basis.head.length);
    this.screenedWeights = new Float64Array(objectives.partWeight.length);
    this.inverseNorm = new Float64Array(size).map((_, j) => {
      let norm = 0;
      for (const { start, value } of [basis.form.matrix, objectives.parts]) {
        for (let p = start[j]; p < start[j + 1]; p++) norm += Math.abs(value[p]);
      }
      return 1 / (norm || 1);
    });
  }

  /** How much of the radius the duals and weights have used up; from 1 on, a variable outside may be attractive. */
  radiusUsed(duals: Float64Array, tolerance: number): number {
    if (this.revision !== this.basis.revision) return Infinity;
    if (this.radius === Infinity || this.narrowed) return 0;
    if (this.whole) return Infinity;
    const moved = Math.max(
      distance(duals, this.screenedDuals),
      distance(this.objectives.partWeight, this.screenedWeights),
    );
    return (moved + tolerance) / this.radius;
  }

  /** Prices every column, and chooses the members anew. All that are attractive or tied are among them. */
  screen(duals: Float64Array, tolerance: number): void {
    const { score, inverseNorm, objectives } = this;
    const { move, form } = this.basis;
    if (this.whole || !this.worthScreening) return this.includeAll();
    score.fill(0);
    addRows(objectives.byPart, objectives.partWeight, 1, 0, score);
    addRows(form.byRow, duals, -1, 0, score);
    const radius = Math.max(this.nextRadius, 4 * tolerance);
    this.begin(radius);
    for (let j = 0; j < score.length; j++) {
      const slope = move[j] * score[j];
      if (slope * inverseNorm[j] <= radius || slope <= tolerance) this.admit(j);
    }
    const shortfall = Math.max(LEAST_SIZE, SHARE * form.n) / (this.count + 1);
    this.nextRadius = Math.min(Math.max(radius * Math.min(Math.max(Math.sqrt(shortfall), 0.7), 1.4), LEAST_RADIUS), 1);
    this.screenedDuals.set(duals);
    this.screenedWeights.set(objectives.partWeight);
  }

  /** Makes the next `compute` screen a set that holds every variable, if screening pays at this size. */
  shrinkSoon(): void {
    if (this.radius === Infinity && !this.narrowed && !this.whole && this.worthScreening) this.revision = -1;
  }

  includeAll(): void {
    if (this.radius === Infinity && this.revision === this.basis.revision) return;
    this.begin(Infinity);
    for (let j = 0; j < this.members.length; j++) this.admit(j);
  }

  /**
   * Shuts out every variable whose reduced cost is not zero, until `reopen`: what is left spans the optimal solutions.
   * Returns false, changing nothing, if there are no ties.
   */
  narrowToTies(reduced: Float64Array, tolerance: number): boolean {
    const { members } = this;
    const { move, status } = this.basis;
    let ties = 0;
    for (let s = 0; s < this.count; s++) {
      const j = members[s];
      if (move[j] === 0 ? status[j] !== FREE : move[j] * reduced[j] > tolerance) continue;
      members[s] = members[ties];
      members[ties++] = j;
    }
    if (ties === 0) return false;
    if (!this.narrowed) this.fullCount = this.count;
    this.narrowed = true;
    this.count = ties;
    return true;
  }

  reopen(): void {
    if (this.narrowed) this.count = this.fullCount;
    this.narrowed = false;
  }

  /** Follows a pivot. */
  exchange(entering: number, leaving: number): void {
    const { members } = this;
    let s = 0;
    while (members[s] !== entering) s++;
    members[s] = leaving;
  }

  private begin(radius: number): void {
    if (this.narrowed) throw new NumericalError('the simplex method met a singular basis while breaking a tie');
    this.count = 0;
    this.entries = 0;
    this.radius = radius;
    this.revision = this.basis.revision;
  }

  private admit(variable: number): void {
    const { move, status, form } = this.basis;
    if (move[variable] === 0 && status[variable] !== FREE) return;
    this.members[this.count++] = variable;
    this.entries += form.matrix.start[variable + 1] - form.matrix.start[variable];
  }
}

function distance(a: Float64Array, b: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) {
    const apart = Math.abs(a[i] - b[i]);
    if (apart > largest) largest = apart;
  }
  return largest;
}
