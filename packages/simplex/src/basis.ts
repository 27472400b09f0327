import { multiply, SparseLu } from '@molp/core-linalg';
import type { StandardForm } from './standard-form.js';
import { AT_LOWER, AT_UPPER, BASIC, FREE } from './statuses.js';
import { FEASIBILITY, FEASIBILITY_FLOOR, NOISE } from './tolerances.js';

const MOST_UPDATES = 100;
/** The factors are renewed when updates have made them this many times as large. */
const MOST_GROWTH = 3;

/** A basis with its factors and its primal solution. `head[i]` is the variable that is basic in row `i`. */
export class Basis {
  readonly form: StandardForm;
  readonly lu: SparseLu;
  readonly head: Int32Array;
  readonly status: Uint8Array;
  /** The way a variable may move: 1 from its lower bound, -1 from its upper, 0 if it is basic, fixed or `FREE`. */
  readonly move: Int8Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly value: Float64Array;
  /** `B⁻¹ a` for the variable last given to `computeColumn`: raising it by t lowers the basics by t times this. */
  readonly column: Float64Array;
  /** For each block, by how much a bound may be broken. */
  readonly tolerance: Float64Array;
  /** How many variables are `FREE`. */
  freeCount = 0;
  /** Multiplies the tolerances. It grows when rounding keeps a solve from settling. */
  toleranceFactor = 1;
  /** Pivots and bound flips so far. */
  pivots = 0;
  /** Counts the changes, other than by a pivot, in which variables can move and which way. */
  revision = 0;
  /** Counts the changes of basis that the primal method did not make. */
  externalChanges = 0;

  private readonly smallestBound: Float64Array;
  private readonly largestValue: Float64Array;
  private readonly residual: Float64Array;
  private freshEntries = 0;

  /** Starts from the basis of all logical variables. */
  constructor(form: StandardForm) {
    const { n, m, blocks } = form;
    this.form = form;
    this.lu = new SparseLu(m);
    this.head = new Int32Array(m).map((_, i) => n + i);
    this.status = new Uint8Array(n + m).fill(FREE, 0, n);
    this.freeCount = n;
    this.move = new Int8Array(n + m);
    this.lower = new Float64Array(n + m);
    this.upper = new Float64Array(n + m);
    this.value = new Float64Array(n + m);
    this.column = new Float64Array(m);
    this.residual = new Float64Array(m);
    this.tolerance = new Float64Array(blocks);
    this.largestValue = new Float64Array(blocks);
    this.smallestBound = new Float64Array(blocks).fill(Infinity);
    for (let j = 0; j < n + m; j++) {
      this.resetBounds(j);
      this.measureBounds(j);
    }
    this.refactorize();
  }

  /** Takes a variable's bounds from the standard form again. The basic values must be recomputed if it moved. */
  resetBounds(variable: number): void {
    this.form.readBounds(variable, this.lower, this.upper);
    if (this.smallestBound[this.form.block[variable]] === Infinity) this.measureBounds(variable);
    if (this.status[variable] === BASIC) return;
    const move = this.move[variable];
    const { freeCount } = this;
    this.rest(variable, this.nearestRest(variable));
    if (move !== this.move[variable] || freeCount !== this.freeCount) this.revision++;
  }

  /** Makes a variable nonbasic at the given place. */
  rest(variable: number, status: number): void {
    if (this.status[variable] === FREE) this.freeCount--;
    if (status === FREE) this.freeCount++;
    this.status[variable] = status;
    this.value[variable] = status === FREE ? 0 : status === AT_LOWER ? this.lower[variable] : this.upper[variable];
    const immobile = status === FREE || this.lower[variable] === this.upper[variable];
    this.move[variable] = immobile ? 0 : status === AT_LOWER ? 1 : -1;
  }

  /** Sends a nonbasic variable to its other bound. */
  flip(variable: number): void {
    this.rest(variable, this.status[variable] === AT_LOWER ? AT_UPPER : AT_LOWER);
  }

  computeColumn(variable: number): void {
    const { start, index, value } = this.form.matrix;
    const { column } = this;
    column.fill(0);
    for (let p = start[variable], end = start[variable + 1]; p < end; p++) column[index[p]] = value[p];
    this.lu.solveEntering(column);
  }

  /** Changes the variable of the current `column` by `step`, and the basic variables with it. */
  advance(variable: number, step: number): void {
    if (step === 0) return;
    const { head, value, column } = this;
    for (let i = 0; i < head.length; i++) value[head[i]] -= step * column[i];
    value[variable] += step;
  }

  /**
   * Swaps the variable of the current `column` for the one basic in `row`, which comes to rest at `status`.
   * Returns false if the factors are now too large or inaccurate: the caller must then `refactorize`.
   */
  exchange(entering: number, row: number, status: number): boolean {
    this.rest(this.head[row], status);
    this.makeBasic(entering);
    this.head[row] = entering;
    this.pivots++;
    const { lu } = this;
    return (
      lu.update(row, this.column[row]) && lu.updates < MOST_UPDATES && lu.entries < MOST_GROWTH * this.freshEntries
    );
  }

  /** Fresh factors and basic values. Logical variables replace columns that have become dependent. Reorders `head`. */
  refactorize(): void {
    const { head, status, form } = this;
    while (this.lu.factorize(form.matrix, head) < form.m) {
      this.revision++;
      for (let j = 0; j < status.length; j++) if (status[j] === BASIC) this.rest(j, this.nearestRest(j));
      for (let i = 0; i < form.m; i++) {
        if (head[i] < 0) head[i] = form.n + i;
        this.makeBasic(head[i]);
      }
    }
    this.freshEntries = this.lu.entries + form.m;
    this.computeValues();
  }

  /** Takes the statuses of a saved basis. One that does not fit the present bounds is moved to where it does. */
  restore(saved: Uint8Array): void {
    const { status, head, lower, upper } = this;
    if (saved.length !== status.length || saved.reduce((basics, s) => basics + +(s === BASIC), 0) !== head.length) {
      throw new RangeError('the basis was saved from another program');
    }
    for (let j = 0, row = 0; j < status.length; j++) {
      if (saved[j] === BASIC) this.makeBasic((head[row++] = j));
      else if (saved[j] === AT_LOWER && lower[j] > -Infinity) this.rest(j, AT_LOWER);
      else if (saved[j] === AT_UPPER && upper[j] < Infinity) this.rest(j, AT_UPPER);
      else this.rest(j, this.nearestRest(j));
    }
    this.revision++;
    this.externalChanges++;
    this.refactorize();
  }

  /** Solves for the basic values from the nonbasic ones alone. */
  computeValues(): void {
    for (let i = 0; i < this.head.length; i++) this.value[this.head[i]] = 0;
    this.refineValues();
    this.refineValues();
  }

  /** One step of iterative refinement. Returns its largest correction, in tolerances. */
  refineValues(): number {
    const { head, value, residual, largestValue, tolerance } = this;
    const { block, matrix } = this.form;
    if (head.length === 0) return 0;
    this.lu.solve(multiply(matrix, value, residual));
    largestValue.fill(0);
    for (let i = 0; i < head.length; i++) {
      const size = Math.abs((value[head[i]] -= residual[i]));
      if (size > largestValue[block[head[i]]]) largestValue[block[head[i]]] = size;
    }
    let correction = 0;
    for (let i = 0; i < head.length; i++) {
      const b = block[head[i]];
      tolerance[b] = this.toleranceFactor * Math.max(FEASIBILITY * this.unitOf(b), FEASIBILITY_FLOOR * largestValue[b]);
      correction = Math.max(correction, Math.abs(residual[i]) / tolerance[b]);
    }
    return correction;
  }

  /** By how much a variable is above its upper bound (positive) or below its lower (negative); 0 within tolerance. */
  violation(variable: number): number {
    const tolerance = this.tolerance[this.form.block[variable]];
    const above = this.value[variable] - this.upper[variable];
    if (above > tolerance) return above;
    const below = this.value[variable] - this.lower[variable];
    return below < -tolerance ? below : 0;
  }

  isFeasible(): boolean {
    for (let i = 0; i < this.head.length; i++) if (this.violation(this.head[i]) !== 0) return false;
    return true;
  }

  /** Writes the columns' values in the program's units. A value that only rounding keeps off a bound, or 0, is put on it. */
  readSolution(x: Float64Array): void {
    const { n, scale, block } = this.form;
    const { head, value, lower, upper } = this;
    for (let j = 0; j < n; j++) x[j] = value[j] * scale[j];
    for (let i = 0; i < head.length; i++) {
      const j = head[i];
      if (j >= n) continue;
      const noise = NOISE * Math.max(this.largestValue[block[j]], this.unitOf(block[j]));
      if (value[j] <= lower[j] + noise) x[j] = lower[j] * scale[j];
      else if (value[j] >= upper[j] - noise) x[j] = upper[j] * scale[j];
      else if (Math.abs(value[j]) <= noise) x[j] = 0;
    }
  }

  /** Writes how the columns change, in the program's units, as the variable of the current `column` moves `way`. */
  readEdge(variable: number, way: number, direction: Float64Array): void {
    const { n, scale } = this.form;
    const { head, column } = this;
    let largest = 1;
    for (let i = 0; i < head.length; i++) largest = Math.max(largest, Math.abs(column[i]));
    direction.fill(0);
    if (variable < n) direction[variable] = way * scale[variable];
    for (let i = 0; i < head.length; i++) {
      if (head[i] < n && Math.abs(column[i]) > NOISE * largest) direction[head[i]] = -way * column[i] * scale[head[i]];
    }
  }

  private makeBasic(variable: number): void {
    if (this.status[variable] === FREE) this.freeCount--;
    this.status[variable] = BASIC;
    this.move[variable] = 0;
  }

  /** Where a variable can rest: where it does if that bound exists, else at the bound nearest to its value. */
  private nearestRest(variable: number): number {
    const below = this.value[variable] - this.lower[variable];
    const above = this.upper[variable] - this.value[variable];
    if (below === Infinity) return above === Infinity ? FREE : AT_UPPER;
    if (above === Infinity) return AT_LOWER;
    const status = this.status[variable];
    if (status === AT_LOWER || status === AT_UPPER) return status;
    return below <= above ? AT_LOWER : AT_UPPER;
  }

  /** The size to which a block's tolerances refer. */
  unitOf(block: number): number {
    return this.smallestBound[block] < Infinity ? this.smallestBound[block] : 1;
  }

  private measureBounds(variable: number): void {
    const b = this.form.block[variable];
    const lower = Math.abs(this.lower[variable]) || Infinity;
    const upper = Math.abs(this.upper[variable]) || Infinity;
    this.smallestBound[b] = Math.min(this.smallestBound[b], lower, upper);
  }
}
