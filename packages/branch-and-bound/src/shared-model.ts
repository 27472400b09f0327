import type { SparseMatrix } from '@molp/core-linalg';
import {
  NumericalError,
  type LinearProgram,
  type LpEngine,
  type LpModel,
  type LpStatus,
  type SearchLimits,
} from '@molp/core-model';
import { IntegerModel } from './integer-model.js';

/** Another engine for integer programs, and when it is to take one over. */
export interface Rival {
  /** How many seconds branch and bound has for the next search. */
  allowance(): number;
  /** The engine, if it is ready and can be believed on this program. It is asked again while it is not. */
  engineFor(program: LinearProgram, objectives: SparseMatrix): LpEngine | undefined;
  /** Hears who has finished a search, and how long that one took. */
  hear?(winner: 'own' | 'rival', seconds: number): void;
}

interface Level {
  readonly weights: Float64Array;
  limits: SearchLimits;
}

/** One of the two models, and how far it is through the levels of the present question. */
interface Side {
  readonly model: LpModel;
  solved: number;
  /** Whether it has been given the next level. */
  asked: boolean;
  seconds: number;
}

type Controls = Parameters<LpModel['solve']>;

/**
 * An integer program that branch and bound searches until its allowance is spent, and a rival from then on, starting
 * from the best solution so far. A search that the rival fails on comes back for good.
 */
export class SharedModel implements LpModel {
  private readonly program: LinearProgram;
  private readonly rival: Rival;
  private readonly own: Side;
  private other: Side | undefined;
  private active: Side;
  private objectives: SparseMatrix | undefined;
  /** The weights, then those of each tie-break. */
  private levels: Level[] = [{ weights: new Float64Array(0), limits: {} }];
  private usedLimits: SearchLimits | undefined;
  private rivalFailed = false;

  constructor(program: LinearProgram, rival: Rival) {
    const rows = { rowLower: program.rowLower.slice(), rowUpper: program.rowUpper.slice() };
    const columns = { columnLower: program.columnLower.slice(), columnUpper: program.columnUpper.slice() };
    this.program = { ...program, ...rows, ...columns };
    this.rival = rival;
    this.active = this.own = { model: new IntegerModel(program), solved: 0, asked: false, seconds: 0 };
  }

  get pivots(): number {
    return this.own.model.pivots + (this.other?.model.pivots ?? 0);
  }

  setObjectives(objectives: SparseMatrix): void {
    this.objectives = objectives;
    this.own.model.setObjectives(objectives);
    this.other?.model.setObjectives(objectives);
    this.setWeights(new Float64Array(objectives.rows).fill(1));
  }

  setWeights(weights: Float64Array): void {
    this.levels = [{ weights: weights.slice(), limits: {} }];
    this.rivalFailed = false;
    this.active = restarted(this.own);
    if (this.other) restarted(this.other);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.program.rowLower[row] = lower;
    this.program.rowUpper[row] = upper;
    this.own.model.setRowBounds(row, lower, upper);
    this.other?.model.setRowBounds(row, lower, upper);
    this.setWeights(this.last.weights);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.program.columnLower[column] = lower;
    this.program.columnUpper[column] = upper;
    this.own.model.setColumnBounds(column, lower, upper);
    this.other?.model.setColumnBounds(column, lower, upper);
    this.setWeights(this.last.weights);
  }

  breakTies(weights: Float64Array): boolean {
    this.levels.push({ weights: weights.slice(), limits: {} });
    this.active.seconds = 0;
    return true;
  }

  limitSearch(limits: SearchLimits): void {
    // A copy, since limits that are given anew are told from used ones by their identity.
    this.last.limits = { ...limits };
    this.active.asked = false;
  }

  solve(...controls: Controls): LpStatus {
    if (this.active.solved === this.levels.length) this.askAgain();
    const { own, rival } = this;
    if (this.active === own && !this.rivalFailed && own.seconds >= rival.allowance()) this.handOver();
    const side = this.active;
    const started = performance.now();
    let status: LpStatus;
    try {
      status = this.advance(side, controls);
    } catch (error) {
      if (side === own || !(error instanceof NumericalError)) throw error;
      this.rivalFailed = true;
      this.active = own;
      return this.solve(...controls);
    }
    side.seconds += (performance.now() - started) / 1000;
    if (status !== 'paused') rival.hear?.(side === own ? 'own' : 'rival', side.seconds);
    return status;
  }

  readSolution(x: Float64Array): void {
    this.active.model.readSolution(x);
  }

  readRay(direction: Float64Array): void {
    this.active.model.readRay(direction);
  }

  readDuals(duals: Float64Array): void {
    this.active.model.readDuals(duals);
  }

  readBound(): number {
    return Math.max(-Infinity, ...this.atLastLevel().map(({ model }) => model.readBound?.() ?? -Infinity));
  }

  readIncumbent(x: Float64Array): boolean {
    return this.atLastLevel().some(({ model }) => model.readIncumbent?.(x));
  }

  /** A search keeps its own bases. */
  saveBasis(): Uint8Array {
    return new Uint8Array(0);
  }

  restoreBasis(): void {}

  dispose(): void {
    this.other?.model.dispose();
  }

  private get last(): Level {
    return this.levels[this.levels.length - 1];
  }

  /** The sides whose bound and solution are for the last level, the active one first. */
  private atLastLevel(): Side[] {
    const sides = this.active === this.own ? [this.own] : [this.active, this.own];
    return sides.filter(({ solved, asked }) => solved + Number(asked) === this.levels.length);
  }

  /** Limits hold for one solve, so they go unless they were given anew. */
  private askAgain(): void {
    if (this.last.limits === this.usedLimits) this.last.limits = {};
    this.active = restarted(this.own);
    if (this.other) restarted(this.other);
  }

  private handOver(): void {
    const { program, objectives } = this;
    const engine = objectives && this.rival.engineFor(program, objectives);
    if (!engine) return;
    if (!this.other) {
      this.other = { model: engine.load(program), solved: 0, asked: false, seconds: 0 };
      this.other.model.setObjectives(objectives);
    }
    const start = new Float64Array(program.A.columns);
    if (this.readIncumbent(start)) for (const level of this.levels) level.limits = { ...level.limits, start };
    this.active = this.other;
  }

  /** A side that joins a tie-break solves the levels before it first. */
  private advance(side: Side, controls: Controls): LpStatus {
    const { model } = side;
    for (;;) {
      const { weights, limits } = this.levels[side.solved];
      if (!side.asked) {
        if (side.solved === 0) model.setWeights(weights);
        else model.breakTies(weights);
        model.limitSearch?.(limits);
        side.asked = true;
      }
      const status = model.solve(...controls);
      if (status === 'paused') return status;
      side.asked = false;
      this.usedLimits = limits;
      if (++side.solved === this.levels.length) return status;
      if (status !== 'optimal') throw new NumericalError(`a program that had an optimum came out ${status}`);
    }
  }
}

function restarted(side: Side): Side {
  side.solved = side.seconds = 0;
  side.asked = false;
  return side;
}
