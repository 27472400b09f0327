import type { LinearProgram, LpEngine, LpModel, LpStatus } from '@molp/core-model';

/**
 * An engine that tells whether the latest weights have been searched at all. A run can stop before a search begins, and
 * a tie-break may need none: the model's bound is then still that of other weights.
 */
export class WatchedEngine implements LpEngine {
  readonly name: string;
  readonly solvesIntegers = true;
  /** What the last `solve` returned, unless weights were given since. */
  status: LpStatus | undefined;

  private readonly engine: LpEngine;

  constructor(engine: LpEngine) {
    this.engine = engine;
    this.name = engine.name;
  }

  load(program: LinearProgram): LpModel {
    const model = this.engine.load(program);
    return {
      get pivots() {
        return model.pivots;
      },
      setWeights: (weights) => {
        this.status = undefined;
        model.setWeights(weights);
      },
      breakTies: (weights) => {
        this.status = undefined;
        return model.breakTies(weights);
      },
      solve: (...limits) => {
        this.status = undefined;
        return (this.status = model.solve(...limits));
      },
      setObjectives: model.setObjectives.bind(model),
      setRowBounds: model.setRowBounds.bind(model),
      setColumnBounds: model.setColumnBounds.bind(model),
      readSolution: model.readSolution.bind(model),
      readDuals: model.readDuals.bind(model),
      readRay: model.readRay.bind(model),
      saveBasis: model.saveBasis.bind(model),
      restoreBasis: model.restoreBasis.bind(model),
      limitSearch: model.limitSearch?.bind(model),
      readBound: model.readBound?.bind(model),
      readIncumbent: model.readIncumbent?.bind(model),
      dispose: model.dispose.bind(model),
    };
  }
}
