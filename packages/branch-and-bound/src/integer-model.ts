import { SparseBuilder, type SparseMatrix } from '@molp/core-linalg';
import type { LinearProgram, LpModel, LpStatus, SearchLimits } from '@molp/core-model';
import { Searches, type Search } from './searches.js';

/** A program with integer columns. It keeps the caller's changes, and turns each solve into a search. */
export class IntegerModel implements LpModel {
  private readonly program: LinearProgram;
  private objectives: SparseMatrix;
  /** The weights, then those of each tie-break. */
  private levels: Float64Array[] = [new Float64Array(0)];
  private limits: SearchLimits = {};
  /** What the searches of these objectives share. */
  private searches: Searches | undefined;
  private spentPivots = 0;
  /** The last one, and whether it still answers what is asked. */
  private search: Search | undefined;
  private current = false;

  constructor({ A, integer, rowLower, rowUpper, columnLower, columnUpper }: LinearProgram) {
    const rows = { rowLower: rowLower.slice(), rowUpper: rowUpper.slice() };
    this.program = { A, integer, ...rows, columnLower: columnLower.slice(), columnUpper: columnUpper.slice() };
    this.objectives = new SparseBuilder().build(0, A.columns);
  }

  get pivots(): number {
    return this.spentPivots + (this.searches?.pivots ?? 0);
  }

  setObjectives(objectives: SparseMatrix): void {
    this.objectives = objectives;
    this.startAfresh();
    this.setWeights(new Float64Array(objectives.rows).fill(1));
  }

  setWeights(weights: Float64Array): void {
    this.levels = [weights.slice()];
    this.current = false;
    this.limits = {};
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    if (this.searches?.formulation.outlasts(row) === false) this.startAfresh();
    this.program.rowLower[row] = lower;
    this.program.rowUpper[row] = upper;
    this.setWeights(this.levels[this.levels.length - 1]);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.program.columnLower[column] = lower;
    this.program.columnUpper[column] = upper;
    this.setWeights(this.levels[this.levels.length - 1]);
  }

  breakTies(weights: Float64Array): boolean {
    this.levels.push(weights.slice());
    this.current = false;
    this.limits = {};
    return true;
  }

  limitSearch(limits: SearchLimits): void {
    this.limits = limits;
    this.current = false;
  }

  solve(shouldPause?: () => boolean): LpStatus {
    if (!this.current || !this.search) {
      this.searches ??= new Searches(this.program, this.objectives);
      this.search = this.searches.begin(this.levels, this.limits, this.search);
      this.limits = {};
    }
    const status = this.search.run(shouldPause);
    this.current = status === 'paused';
    return status;
  }

  readSolution(x: Float64Array): void {
    if (!this.search?.readIncumbent(x)) throw new Error('this needs a solution, and the search has none');
  }

  readIncumbent(x: Float64Array): boolean {
    return this.current && this.search?.readIncumbent(x) === true;
  }

  readBound(): number {
    return this.search?.answers(this.levels) ? this.search.bound() : -Infinity;
  }

  readDuals(): void {
    throw new Error('a program with integer columns has no duals');
  }

  readRay(direction: Float64Array): void {
    if (!this.search?.ray) throw new Error('this needs the status unbounded');
    direction.set(this.search.ray);
  }

  /** A search keeps its own bases. */
  saveBasis(): Uint8Array {
    return new Uint8Array(0);
  }

  restoreBasis(): void {}

  dispose(): void {}

  private startAfresh(): void {
    this.spentPivots = this.pivots;
    this.searches = this.search = undefined;
  }
}
