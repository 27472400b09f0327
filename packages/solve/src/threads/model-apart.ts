import {
  NumericalError,
  type LinearProgram,
  type LpBasis,
  type LpModel,
  type LpStatus,
  type SearchLimits,
} from '@molp/core-model';
import type { Bounds, SearchAnswer, SearchLevel, SearchOutcome, SearchQuestion } from './messages.js';
import type { Search, SearchThread } from './search-thread.js';

type Matrix = LinearProgram['A'];

/**
 * An integer program that is searched on another thread. It keeps all that it was told, so that it can be loaded again
 * after that thread was ended, and otherwise sends only what has changed.
 */
export class ModelApart implements LpModel {
  pivots = 0;

  private readonly thread: SearchThread;
  private readonly id: number;
  private readonly program: LinearProgram;
  private objectives: Matrix | undefined;
  /** The weights of the last level, after the `earlier` ones whose ties it breaks. */
  private weights: Float64Array = new Float64Array(0);
  private earlier: SearchLevel[] = [];
  private limits: SearchLimits = {};

  /** The generation of the thread that has the model, what it has not been told, and how many levels it has solved. */
  private generation: number | undefined;
  private unsent = { objectives: false, rows: new Set<number>(), columns: new Set<number>() };
  private basis: Uint8Array | LpBasis | undefined;
  private solvedLevels = 0;
  private remotePivots = 0;

  private search: Search | undefined;
  private controls: { mustStop?: () => boolean; secondsLeft?: () => number } = {};
  /** An answer that `solve` has not yet returned. */
  private answer: SearchAnswer | undefined;
  private outcome: SearchOutcome | undefined;
  /** The limits under which the last level was solved. */
  private usedLimits: SearchLimits = {};
  private bound = -Infinity;
  private incumbent: Float64Array | undefined;

  constructor(thread: SearchThread, program: LinearProgram) {
    this.thread = thread;
    this.id = thread.open();
    this.program = {
      A: program.A,
      integer: program.integer,
      rowLower: program.rowLower.slice(),
      rowUpper: program.rowUpper.slice(),
      columnLower: program.columnLower.slice(),
      columnUpper: program.columnUpper.slice(),
    };
  }

  setObjectives(objectives: Matrix): void {
    this.setWeights(new Float64Array(objectives.rows).fill(1));
    this.objectives = objectives;
    this.unsent.objectives = true;
  }

  setWeights(weights: Float64Array): void {
    this.dropTies();
    this.weights = weights.slice();
    this.limits = {};
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.dropTies();
    this.program.rowLower[row] = lower;
    this.program.rowUpper[row] = upper;
    this.unsent.rows.add(row);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.dropTies();
    this.program.columnLower[column] = lower;
    this.program.columnUpper[column] = upper;
    this.unsent.columns.add(column);
  }

  breakTies(weights: Float64Array): boolean {
    const start = this.outcome?.solution;
    this.abandon();
    this.earlier.push({ weights: this.weights, limits: { ...this.usedLimits, start } });
    this.weights = weights.slice();
    this.limits = {};
    this.incumbent = start;
    return true;
  }

  limitSearch(limits: SearchLimits): void {
    if (this.search) this.abandon();
    this.limits = { ...limits, start: limits.start?.slice() };
    // The thread tells of it again if it is within the cutoff.
    if (limits.cutoff !== undefined) this.incumbent = undefined;
  }

  solve(_shouldPause?: () => boolean, mustStop?: () => boolean, secondsLeft?: () => number): LpStatus {
    this.controls = { mustStop, secondsLeft };
    if (!this.answer) this.thread.advance((this.search ??= this.newSearch()));
    const { answer } = this;
    if (!answer) return 'paused';
    this.usedLimits = this.limits;
    this.limits = {};
    this.answer = this.search = undefined;
    if ('failure' in answer) throw new (answer.numerical ? NumericalError : Error)(answer.failure);
    return answer.status;
  }

  readSolution(x: Float64Array): void {
    if (this.outcome) x.set(this.outcome.solution);
  }

  readDuals(): void {
    throw new Error('a program with integer columns has no duals');
  }

  readRay(direction: Float64Array): void {
    if (!this.outcome?.ray) throw new Error('this needs the status unbounded');
    direction.set(this.outcome.ray);
  }

  readBound(): number {
    if (this.search) this.thread.collect();
    return this.bound;
  }

  readIncumbent(x: Float64Array): boolean {
    if (this.search) this.thread.collect();
    if (this.incumbent) x.set(this.incumbent);
    return this.incumbent !== undefined;
  }

  saveBasis(): Uint8Array {
    return this.outcome?.saved ?? new Uint8Array(0);
  }

  restoreBasis(basis: Uint8Array): void {
    this.basis = basis.slice();
  }

  readBasis(): LpBasis | undefined {
    return this.outcome?.basis;
  }

  startFrom({ columns, rows }: LpBasis): void {
    this.basis = { columns: columns.slice(), rows: rows.slice() };
  }

  dispose(): void {
    this.abandon();
    this.thread.close(this.id);
  }

  private dropTies(): void {
    this.abandon();
    this.earlier = [];
    this.solvedLevels = 0;
  }

  /** Forgets the present question. Limits that no search has used yet stay. */
  private abandon(): void {
    if (this.search) {
      this.thread.end(this.search);
      this.limits = {};
    }
    this.search = this.answer = this.incumbent = undefined;
    this.bound = -Infinity;
  }

  private newSearch(): Search {
    return {
      question: (generation) => this.question(generation),
      mustStop: () => this.controls.mustStop?.() ?? false,
      onNews: ({ bound, incumbent }) => {
        this.bound = bound;
        this.incumbent = incumbent ?? this.incumbent;
      },
      onAnswer: (answer) => this.record(answer),
    };
  }

  private question(generation: number): SearchQuestion {
    const { program, unsent, earlier, basis, limits, incumbent } = this;
    const isLoaded = generation === this.generation;
    const breaksTies = isLoaded && earlier.length > 0 && this.solvedLevels === earlier.length;
    const level = { weights: this.weights, limits: { ...limits, start: limits.start ?? incumbent } };
    const changes = (indices: Set<number>, lower: Float64Array, upper: Float64Array): Bounds[] =>
      isLoaded ? [...indices].map((i) => [i, lower[i], upper[i]]) : [];
    this.generation = generation;
    this.unsent = { objectives: false, rows: new Set(), columns: new Set() };
    this.basis = undefined;
    this.solvedLevels = 0;
    if (!isLoaded) this.remotePivots = 0;
    return {
      id: this.id,
      program: isLoaded ? undefined : program,
      objectives: isLoaded && !unsent.objectives ? undefined : this.objectives,
      rows: changes(unsent.rows, program.rowLower, program.rowUpper),
      columns: changes(unsent.columns, program.columnLower, program.columnUpper),
      basis,
      levels: breaksTies ? [level] : [...earlier, level],
      breaksTies,
      seconds: this.controls.secondsLeft?.() ?? Infinity,
    };
  }

  /** A search that was stopped has no answer, and the next `solve` asks again. */
  private record(answer: SearchAnswer): void {
    if ('failure' in answer) this.generation = undefined;
    else {
      this.pivots += answer.pivots - this.remotePivots;
      this.remotePivots = answer.pivots;
      if (answer.status === 'paused') return;
      this.outcome = answer;
      if (answer.status === 'optimal') this.solvedLevels = this.earlier.length + 1;
    }
    this.answer = answer;
  }
}
