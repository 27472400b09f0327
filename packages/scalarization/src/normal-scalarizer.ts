import type { Audit, LinearProgram, LpEngine, LpModel, NormalForm, Run } from '@molp/core-model';
import { countInRun } from '@molp/core-model/internal';
import { simplex } from '@molp/simplex';
import type { Extent } from './extent.js';
import { ObjectiveLp, type Goal } from './lp/objective-lp.js';
import type { LpContext } from './lp/scalar-lp.js';
import { WeightedSumLp } from './lp/weighted-sum-lp.js';
import { unreduced, type Presolve, type Reduction } from './presolve.js';

interface Options {
  readonly engine?: LpEngine;
  readonly audit?: Audit;
  readonly presolve?: Presolve;
}

/** An `ObjectiveLp`, with its shape as text. */
interface Kept {
  readonly key: string;
  readonly lp: ObjectiveLp;
}

/**
 * A problem in the normal form, loaded for questions. Weighted sums go to an LP of the feasible set alone, which is the
 * quickest. Every other question needs the objectives as rows: that LP is loaded when it is first asked for, and starts
 * from the other's basis.
 */
export class NormalScalarizer implements LpContext {
  readonly form: NormalForm;
  readonly engine: LpEngine;
  readonly audit: Audit | undefined;
  readonly reduction: Reduction;
  /** It counts the LPs and can stop them. A scalarizer that outlives it is given another before the next question. */
  run: Run;

  private readonly models = new Set<LpModel>();
  private disposedPivots = 0;
  private plain: WeightedSumLp | undefined;
  /** The LP with caps alone, and the latest with goals. Searches alternate between the two. */
  private readonly kept: { caps?: Kept; goals?: Kept } = {};

  /** One that ends with the run. */
  static during(run: Run, form: NormalForm, options?: Options): NormalScalarizer {
    const scalarizer = new NormalScalarizer(run, form, options);
    countInRun(run, scalarizer);
    return scalarizer;
  }

  constructor(run: Run, form: NormalForm, { engine = simplex, audit, presolve = unreduced }: Options = {}) {
    this.run = run;
    this.form = form;
    this.engine = engine;
    this.audit = audit;
    this.reduction = presolve(form);
  }

  /** Those of all its LPs, since it was made. */
  get pivots(): number {
    return [...this.models].reduce((sum, model) => sum + model.pivots, this.disposedPivots);
  }

  get weightedSum(): WeightedSumLp {
    return (this.plain ??= new WeightedSumLp(this, this.load(this.reduction.program)));
  }

  /**
   * The LP with caps on the objectives, some goals, and a slack variable for each of the lower bounds in `floors`. If
   * it is the last one again it is as that was left, with its caps and levels; otherwise the last one is disposed of.
   */
  withObjectives(
    { span: given, noise }: Pick<Extent, 'span' | 'noise'>,
    goals: readonly Goal[] = [],
    floors: readonly number[] = [],
  ): ObjectiveLp {
    // Dividing by a power of two keeps whole and decimal costs recognisable, for a search that prunes by their step.
    const span = this.reduction.program.integer ? given.map((length) => 2 ** Math.round(Math.log2(length))) : given;
    const slot = goals.length === 0 ? 'caps' : 'goals';
    const key = [span, floors, ...goals.flatMap(({ weights, rates, exact }) => [weights, rates, exact])].join(';');
    let kept = this.kept[slot];
    if (kept?.key !== key) {
      const lp = new ObjectiveLp(this, { span, goals, floors }, (program) => this.load(program));
      const basis = this.plain?.model.readBasis?.();
      if (basis) lp.startFrom(basis);
      if (kept) this.unload(kept.lp.model);
      kept = this.kept[slot] = { key, lp };
    }
    kept.lp.noise = noise;
    return kept.lp;
  }

  dispose(): void {
    for (const model of this.models) this.unload(model);
  }

  private load(program: LinearProgram): LpModel {
    const model = this.engine.load(program);
    this.models.add(model);
    return model;
  }

  private unload(model: LpModel): void {
    this.models.delete(model);
    this.disposedPivots += model.pivots;
    model.dispose();
  }
}
