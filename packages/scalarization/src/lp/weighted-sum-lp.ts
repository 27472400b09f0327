import { andThen, type Eager, type LpModel } from '@molp/core-model';
import { ScalarLp, type LpContext, type Status } from './scalar-lp.js';

/** The weighted sum P1(w): minimise `w · C x` over the feasible set. From one to the next only the costs change. */
export class WeightedSumLp<Model extends LpModel = LpModel> extends ScalarLp<Model> {
  /** Is called at each optimum, before its ties are broken. */
  onOptimum: ((weights: Float64Array) => void) | undefined;

  private readonly weights: Float64Array;

  /** `model` must hold the context's reduced program. */
  constructor(context: LpContext, model: Model) {
    const { program, C } = context.reduction;
    super(context, model, program.A);
    this.weights = new Float64Array(C.rows);
    model.setObjectives(C);
  }

  minimizeEagerly(weights: Float64Array): Eager<Status> {
    this.model.setWeights(weights);
    this.weights.set(weights);
    return andThen(this.solveModel(), this.watch);
  }

  supportingWeights(): Float64Array {
    return this.weights.slice();
  }

  protected costsOf(weights: Float64Array): Float64Array {
    return weights;
  }

  protected repeat(): Eager<Status> {
    return this.minimizeEagerly(this.weights);
  }

  private readonly watch = (status: Status): Status => {
    if (status !== 'optimal') return status;
    this.solution.watchOptimum(this, this.weights);
    this.onOptimum?.(this.weights);
    return status;
  };
}
