import { compress, smallVector } from '@molp/core-linalg';
import type { Audit } from '../audit/audit.js';
import { andThen, type Eager } from '../run/eager.js';
import { NumericalError } from '../errors.js';
import type { LpModel, LpStatus } from '../lp/lp-engine.js';
import type { NormalForm, Outcome } from '../normal-form/normal-form.js';
import type { Run } from '../run/run.js';
import { Support } from '../normal-form/support.js';

/** The weighted-sum scalarisation, `minimise weights · C x` over the feasible set, on a model that stays warm. */
export class WeightedSum {
  readonly model: LpModel;
  /** The objective values of the last optimum; the next solve overwrites them. */
  readonly y: Float64Array;

  private readonly form: NormalForm;
  private readonly run: Run;
  private readonly audit: Audit | undefined;
  /** The weights of the last `minimize`. */
  private readonly weights: Float64Array;
  private readonly x: Float64Array;
  private readonly support: Support;
  private readonly magnitude: Float64Array;
  private unbounded = false;

  /** `model` must hold `form.program`. With an `audit`, the solution that `breakTies` ends on is checked. */
  constructor(form: NormalForm, model: LpModel, run: Run, audit?: Audit) {
    this.form = form;
    this.model = model;
    this.run = run;
    this.audit = audit;
    this.weights = new Float64Array(form.C.rows);
    this.x = new Float64Array(form.C.columns);
    this.support = new Support(form.C.columns);
    model.setObjectives(form.C);
    this.y = new Float64Array(form.C.rows);
    this.magnitude = new Float64Array(form.C.rows);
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
      if (status === 'optimal') this.audit?.watchOptimum(this.model, weights);
      return status;
    });
  }

  /** `breakTies`, with no promise unless the run pauses. */
  breakTiesEagerly(weights: Float64Array): Eager<Exclude<LpStatus, 'paused'>> {
    return this.settle(weights, false);
  }

  /** The last optimum or, after `unbounded`, the direction of descent. */
  outcome(): Outcome {
    const { form, x } = this;
    if (!this.unbounded)
      return { y: copy(this.y), magnitude: copy(this.magnitude), x: form.keepsSolutions ? compress(x) : undefined };
    this.model.readRay(x);
    return form.outcome(x);
  }

  /** Breaks the ties and audits the solution. One that fails gets a second try from `fresh` factors. */
  private settle(weights: Float64Array, fresh: boolean): Eager<Exclude<LpStatus, 'paused'>> {
    const { model } = this;
    const tied = model.breakTies(weights);
    return andThen(tied ? this.run.solveEagerly(model) : 'optimal', (status) => {
      if (tied) this.read(status);
      const fault = status === 'optimal' ? this.audit?.faultOn(this.support, this.x) : undefined;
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
      this.model.readSolution(this.x);
      this.form.evaluateOn(this.support.of(this.x), this.x, this.y, this.magnitude);
    }
  }
}

function copy(vector: Float64Array): Float64Array {
  const lasting = smallVector(vector.length);
  for (let k = 0; k < vector.length; k++) lasting[k] = vector[k];
  return lasting;
}
