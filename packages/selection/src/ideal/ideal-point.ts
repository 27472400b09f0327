import {
  checkProblem,
  describeNoFront,
  InputError,
  NumericalError,
  relax,
  WeightedSum,
  type Findings,
  type LpEngine,
  type NormalForm,
  type Outcome,
  type Problem,
  type Run,
} from '@molp/core-model';
import { Frame, HomogeneousPhase, type Anchor } from '@molp/core-polyhedra';
import { simplex } from '@molp/simplex';
import type { LpOptions } from '../request/options.js';
import { WideRanges } from './wide-ranges.js';

/** Values of an objective that differ by less than this share of its terms' magnitudes are the same. */
const ROUNDING = 1e-13;

/** A solution in the normal form, with weights under which it is optimal among all solutions. */
export type Supported = Anchor<Outcome>;

/** The sizes of a front, for each objective in the normal form. Every tolerance is a share of one of them. */
export interface Extent {
  /** The range over some points of the front; 0 if they agree. */
  readonly range: Float64Array;
  /** The range, or a guess if that is 0. */
  readonly span: Float64Array;
  /** What rounding alone can do to a value. */
  readonly noise: Float64Array;
}

/** Where the LPs of a run come from. */
export interface Workspace {
  readonly form: NormalForm;
  readonly run: Run;
  readonly engine: LpEngine;
}

/** What is known of a problem with efficient solutions after about one LP an objective. */
export interface Survey extends Workspace, Extent {
  readonly weightedSum: WeightedSum;
  /** Each objective's least value, or `-Infinity`. */
  readonly best: Float64Array;
  /** Some efficient points, at least one. */
  readonly points: readonly Outcome[];
  /** Positive weights with a finite minimum. */
  readonly interior: Float64Array;
  /** Present if the model's numbers are so far apart that answers need a check. */
  readonly wide: WideRanges | undefined;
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

export function extentOf(points: readonly Outcome[]): Extent {
  const { unit } = new Frame(points);
  const most = (values: (point: Outcome) => number): number =>
    points.reduce((largest, point) => Math.max(largest, values(point)), -Infinity);
  const magnitudes = unit.map((_, k) => most(({ magnitude }) => magnitude[k]));
  const noise = magnitudes.map((magnitude, k) => ROUNDING * (magnitude || unit[k]));
  const range = magnitudes.map((magnitude, k) => {
    const width = most(({ y }) => y[k]) + most(({ y }) => -y[k]);
    return width > 10 * ROUNDING * magnitude ? width : 0;
  });
  return { range, span: range.map((width, k) => width || unit[k]), noise };
}

/**
 * An objective may be at its best wherever another is, and still vary on the front. If only some objectives have a
 * range, these are weights under which the others are likely to show theirs.
 */
export function balancedWeights(range: Float64Array): Float64Array | undefined {
  return range.includes(0) && range.some((width) => width > 0) ? range.map((width) => width && 1 / width) : undefined;
}

export function axis(length: number, k: number): Float64Array {
  return new Float64Array(length).fill(1, k, k + 1);
}

/** Classifies a problem and finds its ideal point. */
export class Surveyor {
  readonly workspace: Workspace;
  private phase: HomogeneousPhase<Outcome> | undefined;

  constructor(form: NormalForm, run: Run, { engine = simplex }: LpOptions) {
    this.workspace = { form, run, engine };
  }

  /** Findings if no solution is efficient. */
  async survey(): Promise<Survey | Findings> {
    const { form, run, engine } = this.workspace;
    const q = form.C.rows;
    const wide = WideRanges.of(this.workspace);
    if (wide) form.keepsSolutions = true;
    const weightedSum = new WeightedSum(form, run.load(engine, form.program), run);
    this.phase = new HomogeneousPhase(weightedSum, q);
    const found = await this.phase.solve(form.cone);
    if (found.status === 'unbounded') await wide?.confirmUnbounded(weightedSum);
    if (found.status !== 'pointed' && found.status !== 'no-vertex') return describeNoFront(form, found);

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
    return { ...this.workspace, ...extent, weightedSum, best, points, interior, wide };
  }

  /** The efficient solutions met so far, for a run that is stopped. */
  found(): Pick<Findings, 'points'> {
    const points = (this.phase?.anchors ?? []).map(({ outcome }) => this.workspace.form.userPoint(outcome));
    return { points: [...new Map(points.map((point) => [point.y.join(), point])).values()] };
  }

  progress(): { vertices: number } {
    return { vertices: this.found().points?.length ?? 0 };
  }
}

export function isAtBest({ best, span }: Survey, { y, magnitude }: Outcome, k: number): boolean {
  return y[k] - best[k] <= ROUNDING * magnitude[k] + Number.EPSILON * span[k];
}

/** For an LP that must have an optimum. */
export function expectOptimal(status: string, what: string): void {
  if (status !== 'optimal') throw new NumericalError(`the LP for ${what} came out ${status}`);
}
