import type { Audit } from '../audit/audit.js';
import { andThen, type Eager } from '../run/eager.js';
import { NumericalError } from '../errors.js';
import type { LpModel, LpStatus } from '../lp/lp-engine.js';
import type { NormalForm, Outcome } from '../normal-form/normal-form.js';
import type { Run } from '../run/run.js';
import { Solution } from '../lp/solution.js';

/**
 * The weighted-sum scalarisation, `minimise weights · C x` over the feasible set, on a model that stays warm.
 *
 * @deprecated Use `weightedSums` from `@molp/scalarization`, which takes the same arguments, or its `Scalarizer`.
 */
export class WeightedSum {
  readonly model: LpModel;
  /** The objective values of the last optimum; the next solve overwrites them. */
  readonly y: Float64Array;

  private readonly form: NormalForm;
  private readonly run: Run;
  /** The weights of the last `minimize`. */
  private readonly weights: Float64Array;
  private readonly solution: Solution;
  private unbounded = false;

  /** `model` must hold `form.program`. With an `audit`, the solution that `breakTies` ends on is checked. */
  constructor(form: NormalForm, model: LpModel, run: Run, audit?: Audit) {
    this.form = form;
    this.model = model;
    this.run = run;
    this.weights = new Float64Array(form.C.rows);
    this.solution = new Solution(form, audit);
    this.y = this.solution.y;
    model.setObjectives(form.C);
  }

  async minimize(weights: Float64Array): Promise<Exclude<LpStatus, 'paused'>> {
    return this.minimizeEagerly(weights);
  }

  /** Moves to the optimum that is best under other weights. With generic weights that is a vertex of the image. */
  async breakTies(weights: Float64Array): Promise<Exclude<LpStatus, 'paused'>> {
    return this.breakTiesEagerly(weights);
  }

  /** `minimize`, with no promise unless the run pauses. */
  minimizeEagerly(weights: Float64Array): Eager<Exclude<LpStatus, 'paused'>> {
    this.model.setWeights(weights);
    this.weights.set(weights);
    return andThen(this.run.solveEagerly(this.model), (status) => {
      this.read(status);
      if (status === 'optimal') this.solution.watchOptimum(this.model, weights);
      return status;
    });
  }

  /** `breakTies`, with no promise unless the run pauses. */
  breakTiesEagerly(weights: Float64Array): Eager<Exclude<LpStatus, 'paused'>> {
    return this.settle(weights, false);
  }

  /** The last optimum or, after `unbounded`, the direction of descent. */
  outcome(): Outcome {
    if (!this.unbounded) return this.solution.outcome();
    this.model.readRay(this.solution.x);
    return this.form.outcome(this.solution.x);
  }

  /** Breaks the ties and audits the solution. One that fails gets a second try from `fresh` factors. */
  private settle(weights: Float64Array, fresh: boolean): Eager<Exclude<LpStatus, 'paused'>> {
    const { model } = this;
    const tied = model.breakTies(weights);
    return andThen(tied ? this.run.solveEagerly(model) : 'optimal', (status) => {
      if (tied) this.read(status);
      const fault = status === 'optimal' ? this.solution.fault() : undefined;
      if (!fault) return status;
      if (fresh) throw new NumericalError(fault);
      // Restoring a basis factorises it afresh, which rids it of the rounding of all the pivots before.
      model.restoreBasis(model.saveBasis());
      return this.minimize(this.weights).then((again) => {
        if (again !== 'optimal') throw new NumericalError(fault);
        return this.settle(weights, true);
      });
    });
  }

  private read(status: LpStatus): void {
    this.unbounded = status === 'unbounded';
    if (status === 'optimal') {
      this.model.readSolution(this.solution.x);
      this.solution.evaluate();
    }
  }
}
