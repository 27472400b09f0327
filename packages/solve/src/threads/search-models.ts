import { NumericalError, type LpEngine, type LpModel, type LpStatus } from '@molp/core-model';
import type { SearchAnswer, SearchNews, SearchQuestion } from './messages.js';

/** A bound alone is news at most this often. */
const BOUND_MS = 20;

export interface SearchControls {
  readonly mustStop: () => boolean;
  readonly tell: (news: SearchNews) => void;
}

/** The integer models of one run, on the thread that searches. */
export class SearchModels {
  private readonly engine: LpEngine;
  private readonly models = new Map<number, { readonly model: LpModel; readonly columns: number }>();

  constructor(engine: LpEngine) {
    this.engine = engine;
  }

  /** It blocks until the search ends, and tells of better solutions and bounds meanwhile. */
  answer(question: SearchQuestion, controls: SearchControls): SearchAnswer {
    try {
      return this.search(question, controls);
    } catch (error) {
      const failure = error instanceof Error ? error.message : String(error);
      return { failure, numerical: error instanceof NumericalError };
    }
  }

  drop(id: number): void {
    this.models.get(id)?.model.dispose();
    this.models.delete(id);
  }

  private search(question: SearchQuestion, { mustStop, tell }: SearchControls): SearchAnswer {
    const { model, columns } = this.update(question);
    const deadline = performance.now() + 1000 * question.seconds;
    const secondsLeft = (): number => Math.max(0, deadline - performance.now()) / 1000;
    const x = new Float64Array(columns);
    let told: SearchNews = { bound: -Infinity };
    let toldAt = -Infinity;
    let isLast = false;
    const isOver = (): boolean => mustStop() || secondsLeft() === 0;
    const report = (isFinal: boolean): void => {
      const bound = model.readBound?.() ?? -Infinity;
      const isNew = model.readIncumbent?.(x) && x.some((value, j) => value !== told.incumbent?.[j]);
      if (!isNew && (bound === told.bound || (!isFinal && performance.now() < toldAt + BOUND_MS))) return;
      told = { bound, incumbent: isNew ? x.slice() : told.incumbent };
      toldAt = performance.now();
      tell(isNew ? told : { bound });
    };
    const watch = (): boolean => {
      if (isLast) report(false);
      return isOver();
    };

    let status: LpStatus = 'optimal';
    for (const [l, { weights, limits }] of question.levels.entries()) {
      if (status === 'paused') break;
      if (status !== 'optimal') throw new NumericalError(`a program that had an optimum came out ${status}`);
      isLast = l === question.levels.length - 1;
      if (l > 0 || question.breaksTies) model.breakTies(weights);
      else model.setWeights(weights);
      model.limitSearch?.(limits);
      status = model.solve(watch, watch, secondsLeft);
    }
    if (isLast) report(true);
    const ray = status === 'unbounded' ? new Float64Array(columns) : undefined;
    if (ray) model.readRay(ray);
    if (ray || status === 'optimal') model.readSolution(x);
    return { status, solution: x, ray, pivots: model.pivots, saved: model.saveBasis(), basis: model.readBasis?.() };
  }

  private update({ id, program, objectives, rows, columns, basis }: SearchQuestion): {
    model: LpModel;
    columns: number;
  } {
    if (program) {
      this.drop(id);
      this.models.set(id, { model: this.engine.load(program), columns: program.A.columns });
    }
    const loaded = this.models.get(id);
    if (!loaded) throw new Error('the model has not been loaded');
    const { model } = loaded;
    if (objectives) model.setObjectives(objectives);
    for (const [row, lower, upper] of rows) model.setRowBounds(row, lower, upper);
    for (const [column, lower, upper] of columns) model.setColumnBounds(column, lower, upper);
    if (basis instanceof Uint8Array) model.restoreBasis(basis);
    else if (basis) model.startFrom?.(basis);
    return loaded;
  }
}
