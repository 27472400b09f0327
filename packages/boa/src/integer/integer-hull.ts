// The dual algorithm on an integer model, whose programs are solved only as far as the accuracy needs.
import { dot } from '@molp/core-linalg';
import type { Audit, Findings, Front, LpEngine, NormalForm, Outcome, Run } from '@molp/core-model';
import { Frame, HomogeneousPhase, type Anchor, type Recession } from '@molp/core-polyhedra';
import { NormalScalarizer, relaxed } from '@molp/scalarization/internal';
import type { Knowledge } from '../dual/checkpoint.js';
import type { Found } from '../dual/facet-lp.js';
import { InnerApproximation } from '../dual/inner-approximation.js';
import { Accuracy } from '../front/accuracy.js';
import { corners, distinct, lengthInFrame } from '../front/front.js';
import type { DualBoaOptions } from '../options.js';
import type { Setting } from '../setting.js';
import { grow, type Growth } from '../tuning/grow-hull.js';
import { describeHull, describePoints, undominated } from './describe-hull.js';
import { FacetProgram } from './facet-program.js';
import { IntegerPrograms } from './integer-programs.js';

/** A program's gap, as a share of its facet's allowance. A facet that its bound leaves open then has a solution beyond it. */
const PROGRAM_SHARE = 0.5;
/** A gap of fewer tolerances than this is not worth having, and the hull could not tell it from none. */
const LEAST_TOLERANCES = 1000;
/** Under a time limit the whole front is covered to each of these shares of its ranges before the next is begun. */
const ROUGH_SHARES = [0.1, 0.01, 0.001];

interface Task {
  readonly form: NormalForm;
  readonly run: Run;
  readonly audit: Audit;
  readonly options: DualBoaOptions;
  readonly engine: LpEngine;
  /** That of the first attempt. */
  readonly tolerance: number;
}

/** A hull with its setting, whose accuracy changes from pass to pass. */
interface Work {
  readonly hull: InnerApproximation;
  readonly setting: Setting & { accuracy: Accuracy };
}

export class IntegerHull {
  readonly programs: IntegerPrograms;
  /** Whether programs now have gaps. Workers close every program, so they are given none meanwhile. */
  loose = false;

  private readonly task: Task;
  /** The LP relaxation has the hull's directions, and its anchors bound the hull's. */
  private relaxation: Recession<Outcome> | undefined;
  private known: Knowledge | undefined;
  private work: Work | undefined;
  private stopped = false;

  constructor(task: Task) {
    this.task = task;
    this.programs = new IntegerPrograms(task.run, task.form, task.engine, task.audit);
  }

  /** Solves the relaxation, if the first programs need its ranges or a stop its bounds. */
  async prepare(known: Knowledge | undefined): Promise<void> {
    const { form, run, engine, options, tolerance } = this.task;
    const { eps, gap, timeLimit, memoryLimit, signal } = options;
    this.known = known;
    if (!((eps || gap) && this.programs.canLoosen) && (timeLimit ?? memoryLimit ?? signal) === undefined) return;
    const { weightedSum } = NormalScalarizer.during(run, form, { engine, presolve: relaxed });
    const recession = await new HomogeneousPhase(weightedSum, form.C.rows).solve(form.cone);
    if (recession.status !== 'pointed') return;
    this.relaxation = recession;
    const around = { recession, frame: new Frame(corners(recession.anchors)), tolerance };
    this.loosen({ ...around, accuracy: this.accuracyOver(recession.anchors, around, this.roughShares()[0]) });
  }

  /**
   * Grows one hull in passes, each of which starts from the margins of the last. Vertices that drop out take their share
   * of the ranges along, so a pass is repeated until every facet is close enough for the ranges of those that remain.
   */
  async grow(growth: Growth, known: Knowledge | undefined): Promise<InnerApproximation> {
    const setting = { ...growth, integer: true };
    const hull = new InnerApproximation(setting, known);
    this.work = { hull, setting };
    growth.show(hull);
    // The equations of a flat hull need programs that close.
    this.programs.gapFor = () => 0;
    await hull.takeInKnown(() => false);
    for (const rough of [...this.roughShares(), 0]) {
      for (;;) {
        const vertices = hull.extremeVertices();
        // A single vertex has no ranges, and would have every program closed at once.
        const spanning = (rough > 0 && vertices.length === 1 && this.relaxation?.anchors) || vertices;
        setting.accuracy = this.accuracyOver(spanning, setting, rough);
        if (!hull.cone.rays().some((ray) => hull.isOpen(ray))) break;
        this.loosen(setting);
        hull.complete = false;
        await grow(hull, setting, Infinity);
      }
    }
    hull.complete = true;
    return hull;
  }

  /** After a stop: the hull of every solution that was met, with what the dual bounds prove of it. */
  conclude(anchors: readonly Anchor<Found>[]): InnerApproximation | undefined {
    if (this.stopped) return this.work?.hull;
    this.stopped = true;
    const last = this.programs.takeStock();
    this.work ??= this.firstHull();
    if (!this.work) return undefined;
    const { hull, setting } = this.work;
    hull.tighten(this.relaxation?.anchors ?? []);
    hull.tighten(anchors);
    if (last) {
      const { origin } = setting.frame;
      hull.tighten([{ weights: last.weights, outcome: { y: origin, slack: dot(last.weights, origin) - last.least } }]);
    }
    hull.takeInAtOnce(this.programs.solutions);
    setting.accuracy = this.accuracyOver(hull.front().vertices, setting);
    return hull;
  }

  /** `anchors` are those of the homogeneous phase, so far. */
  partial(anchors: readonly Anchor<Found>[]): Omit<Findings, 'status'> {
    const { form, tolerance } = this.task;
    this.conclude(anchors);
    const unproved = this.programs.solutions.filter(({ outcome }) => outcome.unproved);
    if (!this.work) {
      const all = [...(this.known?.vertices ?? []), ...anchors, ...unproved];
      const vertices = all.length > 0 ? distinct(all, new Frame(corners(all)), tolerance) : [];
      return describeHull(form, { vertices, directions: [] });
    }
    const { hull, setting } = this.work;
    const front = hull.front();
    const [inside, vertices] = [distinct(unproved, setting.frame, tolerance, front.vertices), front.vertices].map(
      (list) => list.map(({ outcome }) => outcome),
    );
    const points = describePoints(form, undominated(inside, vertices, setting.recession.ordering.normals));
    return { ...describeHull(form, front), ...(points.length > 0 && { points }), ...hull.gaps() };
  }

  /** For a run that was stopped in the homogeneous phase: one solution plus the relaxation's directions. */
  private firstHull(): Work | undefined {
    const { relaxation, known, programs } = this;
    const { run, tolerance } = this.task;
    const vertices = [...(known?.vertices ?? []), ...programs.solutions];
    if (!relaxation || vertices.length === 0) return undefined;
    const frame = new Frame(corners([...vertices, ...relaxation.anchors]));
    const around = { recession: { ...relaxation, anchors: [] }, frame, tolerance };
    const setting = {
      ...around,
      run,
      integer: true,
      accuracy: this.accuracyOver([], around),
      facetLp: new FacetProgram(programs, relaxation.interior, frame.unit),
      pace: { now: () => 0, breathe: () => run.breathe(), helpers: () => [] },
    };
    return { hull: new InnerApproximation(setting, { vertices, facets: known?.facets ?? [] }), setting };
  }

  private roughShares(): readonly number[] {
    return (this.task.options.timeLimit ?? Infinity) < Infinity && this.programs.canLoosen ? ROUGH_SHARES : [];
  }

  private accuracyOver(
    vertices: Front['vertices'],
    { recession, frame }: Pick<Setting, 'recession' | 'frame'>,
    rough = 0,
  ): Accuracy {
    const accuracy = new Accuracy(this.task.form, recession.ordering, frame, this.task.options, rough);
    for (const { outcome } of vertices) accuracy.include(frame.point(outcome.y));
    return accuracy;
  }

  private loosen({ accuracy, frame: { unit }, tolerance }: Pick<Setting, 'accuracy' | 'frame' | 'tolerance'>): void {
    this.loose = !accuracy.exact && this.programs.canLoosen;
    this.programs.gapFor = (weights) => {
      const gap = PROGRAM_SHARE * accuracy.allowance(weights.map((weight, k) => weight * unit[k]));
      return gap > LEAST_TOLERANCES * tolerance * lengthInFrame(weights, unit) ? gap : 0;
    };
  }
}
