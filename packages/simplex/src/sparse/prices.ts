import { maxAbs, SparseBuilder, type SparseMatrix } from '@molp/core-linalg';
import type { Basis } from '../basis.js';
import { addRows, dotColumns, rowEntries } from './products.js';
import { Objectives } from './objectives.js';
import { LARGE_COST_RATIO, LEAST_COST_SCALE, NOISE, OPTIMALITY } from '../tolerances.js';
import { WorkingSet } from './working-set.js';

/**
 * The dual side of a basis: costs, duals, reduced costs and the pivot row that updates them.
 * The arrays are indexed by variable, but hold values only for the working set, and costs for the basic variables too.
 */
export class Prices {
  objectives: Objectives;
  set: WorkingSet;
  /** The costs in use, which the dual simplex may have shifted. */
  readonly cost: Float64Array;
  readonly dual: Float64Array;
  readonly reduced: Float64Array;
  /** Row `r` of `B⁻¹`, and row `r` of the tableau, for the `r` last given to `computeRow`. */
  readonly inverseRow: Float64Array;
  readonly row: Float64Array;
  /** A reduced cost within this is zero. */
  tolerance = 0;
  /** How far updates may have carried `reduced` from the truth: 1 for each ordinary pivot since it was computed. */
  drift = 0;
  /** Whether `cost` holds shifts. Setting it to false drops them at the next `compute`. */
  shifted = false;

  private readonly basis: Basis;
  /** The largest cost that was basic since the duals were computed. */
  private largestCost = 0;

  constructor(basis: Basis) {
    const { n, m } = basis.form;
    this.basis = basis;
    this.cost = new Float64Array(n + m);
    this.reduced = new Float64Array(n + m);
    this.row = new Float64Array(n + m);
    this.dual = new Float64Array(m);
    this.inverseRow = new Float64Array(m);
    this.objectives = new Objectives(new SparseBuilder().build(1, n), basis);
    this.set = new WorkingSet(basis, this.objectives);
  }

  setObjectives(objectives: SparseMatrix): void {
    this.objectives = new Objectives(objectives, this.basis);
    this.set = new WorkingSet(this.basis, this.objectives);
  }

  /** Duals and reduced costs from scratch. The working set is screened anew if `radiusUsed` has reached `mostRadiusUsed`. */
  compute(mostRadiusUsed = 1): void {
    this.computeDuals();
    if (this.radiusUsed() >= mostRadiusUsed) this.set.screen(this.dual, this.tolerance);
    this.computeReduced();
  }

  /** Fresh factors, values and reduced costs. */
  refactorize(): void {
    this.basis.refactorize();
    this.compute();
  }

  computeDuals(): void {
    const { cost, dual } = this;
    const { head, lu, toleranceFactor } = this.basis;
    if (!this.shifted) this.objectives.readCosts(head, head.length, cost);
    for (let i = 0; i < head.length; i++) dual[i] = cost[head[i]];
    this.largestCost = maxAbs(dual);
    lu.solveTransposed(dual);
    this.tolerance = toleranceFactor * OPTIMALITY * Math.max(LEAST_COST_SCALE, this.largestCost, maxAbs(dual));
  }

  /** Follows a pivot that brought a variable into the basis. */
  admitCost(entering: number): void {
    this.largestCost = Math.max(this.largestCost, Math.abs(this.cost[entering]));
    this.tolerance = Math.max(this.tolerance, OPTIMALITY * this.largestCost);
  }

  /** Whether a large cost, a penalty say, has left the basis: the tolerance and the rounding that it caused hide the rest. */
  lostLargeCost(): boolean {
    const { head } = this.basis;
    for (let i = 0; i < head.length; i++)
      if (Math.abs(this.cost[head[i]]) * LARGE_COST_RATIO >= this.largestCost) return false;
    return head.length > 0;
  }

  /** How much of the working set's radius the duals last computed have used up. */
  radiusUsed(): number {
    return this.set.radiusUsed(this.dual, this.tolerance);
  }

  computeInverseRow(r: number): void {
    const { inverseRow } = this;
    inverseRow.fill(0);
    inverseRow[r] = 1;
    this.basis.lu.solveTransposed(inverseRow);
  }

  computeRow(r: number): void {
    this.computeInverseRow(r);
    this.timesColumns(this.inverseRow, NOISE, this.row);
  }

  /** Changes a nonbasic variable's cost so that its reduced cost is `target`. */
  shift(variable: number, target: number): void {
    this.cost[variable] += target - this.reduced[variable];
    this.reduced[variable] = target;
    this.shifted = true;
  }

  private computeReduced(): void {
    const { cost, reduced } = this;
    const { members, count } = this.set;
    if (!this.shifted) this.objectives.readCosts(members, count, cost);
    this.timesColumns(this.dual, 0, reduced);
    for (let s = 0; s < count; s++) reduced[members[s]] = cost[members[s]] - reduced[members[s]];
    this.drift = 0;
  }

  /** The product of a vector with each column of the working set, by whichever way visits fewer entries. */
  private timesColumns(vector: Float64Array, negligible: number, out: Float64Array): void {
    const { matrix, byRow } = this.basis.form;
    const { members, count, entries } = this.set;
    if (entries <= 1.5 * rowEntries(byRow, vector, negligible) + out.length / 8)
      dotColumns(matrix, vector, members, count, out);
    else addRows(byRow, vector, 1, negligible, out.fill(0));
  }
}
