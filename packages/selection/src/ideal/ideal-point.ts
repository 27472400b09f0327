import {
  checkProblem,
  describeNoFront,
  InputError,
  relax,
  type Findings,
  type NormalForm,
  type Outcome,
  type Problem,
  type Run,
} from '@molp/core-model';
import { HomogeneousPhase } from '@molp/core-polyhedra';
import { axis, expectOptimal, extentOf, NormalScalarizer, type Extent } from '@molp/scalarization/internal';
import { PoolingScalarizer } from '../integer/pooling-scalarizer.js';
import { Steps } from '../integer/steps.js';
import type { LpOptions } from '../request/options.js';
import { WideRanges } from './wide-ranges.js';

/** Values of an objective that differ by less than this share of its terms' magnitudes are the same. */
const ROUNDING = 1e-13;

/** What is known of a problem with efficient solutions after about one LP an objective. */
export interface Ideal extends Extent {
  readonly form: NormalForm;
  readonly scalarizer: NormalScalarizer;
  /** Each objective's least value, or `-Infinity`. */
  readonly best: Float64Array;
  /** Some efficient points, at least one. */
  readonly points: readonly Outcome[];
  /** Positive weights with a finite minimum. */
  readonly interior: Float64Array;
  /** Present if the model's numbers are so far apart that answers need a check. */
  readonly wide: WideRanges | undefined;
  /** Present if the model has integer variables. */
  readonly whole: { readonly steps: Steps; readonly pool: PoolingScalarizer } | undefined;
}

/** The problem to work on. Best values, shortfalls and limits are each about one objective, which a cone rules out. */
export function admitted(problem: Problem, options: LpOptions): Problem {
  checkProblem(problem);
  if (problem.cone) {
    throw new InputError(
      'cone',
      'selection compares objective by objective, so it takes no ordering cone; solve gives the front under one',
    );
  }
  return options.relax ? relax(problem) : problem;
}

/**
 * An objective may be at its best wherever another is, and still vary on the front. If only some objectives have a
 * range, these are weights under which the others are likely to show theirs.
 */
export function balancedWeights(range: Float64Array): Float64Array | undefined {
  return range.includes(0) && range.some((width) => width > 0) ? range.map((width) => width && 1 / width) : undefined;
}

/** Classifies a problem and finds its ideal point. */
export class IdealPhase {
  readonly scalarizer: NormalScalarizer;
  private readonly pool: PoolingScalarizer | undefined;
  private phase: HomogeneousPhase<Outcome> | undefined;

  constructor(form: NormalForm, run: Run, { engine }: LpOptions) {
    this.pool = form.program.integer && new PoolingScalarizer(run, form, engine);
    this.scalarizer = this.pool ?? NormalScalarizer.during(run, form, { engine });
  }

  get honoursIntegers(): boolean {
    return this.scalarizer.engine.solvesIntegers === true;
  }

  /** Findings if no solution is efficient. */
  async solve(): Promise<Ideal | Findings> {
    const { scalarizer, pool } = this;
    const { form, weightedSum } = scalarizer;
    const q = form.C.rows;
    const wide = pool ? undefined : WideRanges.of(scalarizer);
    const whole = pool && { steps: new Steps(form), pool };
    if (wide || whole) form.keepsSolutions = true;
    pool?.start();
    this.phase = new HomogeneousPhase(weightedSum, q);
    const found = await this.phase.solve(form.cone);
    if (found.status === 'unbounded') await wide?.confirmUnbounded();
    if (found.status !== 'pointed' && found.status !== 'no-vertex')
      return { ...this.engine, ...describeNoFront(form, found) };

    const points = found.status === 'pointed' ? found.anchors.map(({ outcome }) => outcome) : [found.point];
    const bounded = found.status === 'pointed' && found.directions.every(({ y }) => y.every((entry) => entry >= 0));
    const best = new Float64Array(q);
    for (let k = 0; k < q; k++) {
      if (bounded) best[k] = Math.min(...points.map(({ y }) => y[k]));
      else best[k] = (await weightedSum.minimize(axis(q, k))) === 'optimal' ? weightedSum.y[k] : -Infinity;
    }
    if (wide) best.set(await wide.confirmBest(best));
    const balanced = bounded && balancedWeights(extentOf(points).range);
    if (balanced) {
      expectOptimal(await weightedSum.minimize(balanced), 'a range');
      expectOptimal(await weightedSum.breakTies(found.interior), 'a range');
      points.push(weightedSum.outcome());
    }
    const extent = extentOf(points);
    const interior = bounded ? extent.span.map((span) => 1 / span) : found.interior;
    return { form, scalarizer, ...extent, best, points, interior, wide, whole };
  }

  /** The field of a result that names the engine. */
  get engine(): Pick<Findings, 'engine'> {
    return { engine: this.scalarizer.engine.name };
  }

  /** The solutions met so far, for a run that is stopped. They are efficient unless they are marked `unproved`. */
  found(): Pick<Findings, 'points' | 'engine'> {
    return {
      ...this.engine,
      points:
        this.pool?.points(this.anchors()) ?? this.anchors().map((outcome) => this.scalarizer.form.userPoint(outcome)),
    };
  }

  progress(): { vertices: number } {
    return { vertices: this.anchors().length };
  }

  private anchors(): Outcome[] {
    return [...new Map(this.phase?.anchors.map(({ outcome }) => [outcome.y.join(), outcome])).values()];
  }
}

export function isAtBest({ best, span }: Ideal, { y, magnitude }: Outcome, k: number): boolean {
  return y[k] - best[k] <= ROUNDING * magnitude[k] + Number.EPSILON * span[k];
}
