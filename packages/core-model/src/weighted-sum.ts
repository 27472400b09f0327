import type { LpModel, LpStatus } from './lp-engine.js';
import type { NormalForm, Outcome } from './normal-form.js';
import type { Run } from './run.js';

/** The weighted-sum scalarisation, `minimise weights · C x` over the feasible set, on a model that stays warm. */
export class WeightedSum {
  readonly model: LpModel;
  /** The objective values of the last optimum; the next solve overwrites them. */
  readonly y: Float64Array;

  private readonly form: NormalForm;
  private readonly run: Run;
  private readonly x: Float64Array;
  private readonly magnitude: Float64Array;
  private unbounded = false;

  /** `model` must hold `form.program`. */
  constructor(form: NormalForm, model: LpModel, run: Run) {
    this.form = form;
    this.model = model;
    this.run = run;
    this.x = new Float64Array(form.C.columns);
    model.setObjectives(form.C);
    this.y = new Float64Array(form.C.rows);
    this.magnitude = new Float64Array(form.C.rows);
  }

  async minimize(weights: Float64Array): Promise<Exclude<LpStatus, 'paused'>> {
    this.model.setWeights(weights);
    return this.read(await this.run.solve(this.model));
  }

  /** Moves to the optimum that is best under other weights. With generic weights that is a vertex of the image. */
  async breakTies(weights: Float64Array): Promise<Exclude<LpStatus, 'paused'>> {
    return this.model.breakTies(weights) ? this.read(await this.run.solve(this.model)) : 'optimal';
  }

  /** The last optimum or, after `unbounded`, the direction of descent. */
  outcome(): Outcome {
    if (this.unbounded) this.model.readRay(this.x);
    return this.form.outcome(this.x);
  }

  private read<Status extends LpStatus>(status: Status): Status {
    this.unbounded = status === 'unbounded';
    if (status === 'optimal') {
      this.model.readSolution(this.x);
      this.form.evaluate(this.x, this.y, this.magnitude);
    }
    return status;
  }
}
