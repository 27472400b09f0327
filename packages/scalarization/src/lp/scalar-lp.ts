import {
  andThen,
  NumericalError,
  type Audit,
  type Eager,
  type LpModel,
  type LpStatus,
  type NormalForm,
  type Outcome,
  type Run,
  type SearchLimits,
} from '@molp/core-model';
import { Solution } from '@molp/core-model/internal';
import { minimizeAtBoundary, type WeightedSumOracle } from '@molp/core-polyhedra';
import type { Reduction } from '../presolve.js';

export type Status = Exclude<LpStatus, 'paused'>;

/** What the LPs of one scalarizer share. */
export interface LpContext {
  readonly form: NormalForm;
  readonly reduction: Reduction;
  /** The run that the present question belongs to. */
  readonly run: Run;
  /** If there is one, the solution that `breakTies` ends on is checked. */
  readonly audit: Audit | undefined;
}

/**
 * An LP with one objective, made from a problem with several, on a model that stays warm. Its first columns and rows
 * are the reduced problem's. A retry that serves every such LP is here.
 */
export abstract class ScalarLp<Model extends LpModel = LpModel> implements WeightedSumOracle<Outcome> {
  readonly model: Model;
  /** The objective values of the last optimum; the next solve overwrites them. */
  readonly y: Float64Array;

  protected readonly context: LpContext;
  protected readonly solution: Solution;
  /** One entry for each of the model's columns, and rows. */
  private readonly values: Float64Array;
  private readonly modelDuals: Float64Array;
  /** Absent while a solve is under way, or was stopped. */
  private status: Status | undefined;
  private limits: SearchLimits | undefined;

  protected constructor(context: LpContext, model: Model, size: { readonly rows: number; readonly columns: number }) {
    const { form, audit, reduction } = context;
    this.context = context;
    this.model = model;
    this.solution = new Solution(form, audit);
    this.y = this.solution.y;
    const isOwn = !reduction.postsolve && size.columns === form.C.columns;
    this.values = isOwn ? this.solution.x : new Float64Array(size.columns);
    this.modelDuals = new Float64Array(size.rows);
  }

  /** Weights under which the last optimum is optimal among all solutions. Ties must not have been broken since. */
  abstract supportingWeights(): Float64Array;

  /** `minimize`, with no promise unless the run pauses. */
  abstract minimizeEagerly(weights: Float64Array): Eager<Status>;

  /** The model's weights for the caller's. */
  protected abstract costsOf(weights: Float64Array): Float64Array;

  /** Solves the last `minimize` again. */
  protected abstract repeat(): Eager<Status>;

  async minimize(weights: Float64Array): Promise<Status> {
    return this.minimizeEagerly(weights);
  }

  /**
   * For weights on the boundary of those with a finite minimum, which rounding can put just outside. While the sum is
   * unbounded they are nudged towards `interior`.
   */
  minimizeAtBoundary(weights: Float64Array, interior: Float64Array): Eager<Status> {
    return andThen(this.minimizeEagerly(weights), (status) =>
      status === 'unbounded' ? minimizeAtBoundary(this, weights, interior) : status,
    );
  }

  /** Moves to the optimum that is best under other weights. With generic weights that is a vertex of the image. */
  async breakTies(weights: Float64Array): Promise<Status> {
    return this.breakTiesEagerly(weights);
  }

  /** `breakTies`, with no promise unless the run pauses. A solution that fails its audit gets a second try. */
  breakTiesEagerly(weights: Float64Array, refactorized = false): Eager<Status> {
    const { model } = this;
    return andThen(model.breakTies(this.costsOf(weights)) ? this.solveModel() : 'optimal', (status) => {
      const fault = status === 'optimal' ? this.solution.fault() : undefined;
      if (!fault) return status;
      if (refactorized) throw new NumericalError(fault);
      // Restoring a basis factorises it afresh, which rids it of the rounding of all the pivots before.
      model.restoreBasis(model.saveBasis());
      return andThen(this.repeat(), (again) => {
        if (again !== 'optimal') throw new NumericalError(fault);
        return this.breakTiesEagerly(weights, true);
      });
    });
  }

  /** The last optimum or, after `unbounded`, the direction of descent. */
  outcome(): Outcome {
    if (this.status !== 'unbounded') return this.solution.outcome();
    this.model.readRay(this.values);
    return this.context.form.outcome(this.restored('ray'));
  }

  /**
   * Lets the next search for integers end sooner, in the units of its weights. An engine may ignore that, and give an
   * optimum beyond the cutoff.
   */
  limitSearch(limits: Omit<SearchLimits, 'start'>): void {
    this.limits = limits;
  }

  /** After an optimum or a stop: a weighted sum that no solution is below. Nothing if the engine finds only true optima. */
  bound(): number | undefined {
    return this.model.readBound?.() ?? (this.status === undefined ? -Infinity : undefined);
  }

  /** If the run was stopped in this LP's search for integers: the best solution that it had. */
  incumbent(): Outcome | undefined {
    if (this.status !== undefined || !this.model.readIncumbent?.(this.values)) return undefined;
    return this.context.form.outcome(this.restored('solution'));
  }

  /** One for each of the problem's rows, for the `supportingWeights`. */
  readDuals(duals: Float64Array): void {
    const { postsolve } = this.context.reduction;
    if (postsolve) postsolve.duals(this.supportingWeights(), this.allDuals(), duals);
    else duals.set(this.allDuals().subarray(0, duals.length));
  }

  protected allDuals(): Float64Array {
    this.model.readDuals(this.modelDuals);
    return this.modelDuals;
  }

  protected solveModel(): Eager<Status> {
    if (this.limits) this.model.limitSearch?.(this.limits);
    this.status = this.limits = undefined;
    return andThen(this.context.run.solveEagerly(this.model), this.read);
  }

  private readonly read = (status: Status): Status => {
    this.status = status;
    if (status !== 'optimal') return status;
    this.model.readSolution(this.values);
    this.restored('solution');
    this.solution.evaluate();
    return status;
  };

  /** Brings `values` to the problem's own columns. */
  private restored(kind: 'solution' | 'ray'): Float64Array {
    const { values } = this;
    const { x } = this.solution;
    const { postsolve } = this.context.reduction;
    if (postsolve) postsolve[kind](values, x);
    else if (values !== x) x.set(values.subarray(0, x.length));
    return x;
  }
}

/** For an LP that must have an optimum. */
export function expectOptimal(status: Status, what: string): void {
  if (status !== 'optimal') throw new NumericalError(`the LP for ${what} came out ${status}`);
}
