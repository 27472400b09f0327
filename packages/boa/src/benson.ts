import {
  describeFront,
  describeNoFront,
  InputError,
  NumericalError,
  type Audit,
  type Findings,
  type Front,
  type Method,
  type NormalForm,
  type Outcome,
  type Run,
} from '@molp/core-model';
import { CheckpointSaver, Stopped } from '@molp/core-model/internal';
import { Frame, HomogeneousPhase, PointIndex, type Recession } from '@molp/core-polyhedra';
import { FacetDuals, NormalScalarizer, Projection } from '@molp/scalarization/internal';
import { fromCheckpoint, toCheckpoint, type Checkpoint, type Knowledge } from './dual/checkpoint.js';
import { FacetLp } from './dual/facet-lp.js';
import { InnerApproximation } from './dual/inner-approximation.js';
import { Accuracy } from './front/accuracy.js';
import { corners, distinct } from './front/front.js';
import { isPlausible } from './front/incidences.js';
import { describeHull, markOf } from './integer/describe-hull.js';
import { FacetProgram } from './integer/facet-program.js';
import { IntegerHull } from './integer/integer-hull.js';
import type { DualBoaOptions } from './options.js';
import { OuterApproximation } from './primal/outer-approximation.js';
import { primalBenson } from './primal/primal-benson.js';
import type { Approximation, Setting } from './setting.js';
import { growHull, type Growth } from './tuning/grow-hull.js';
import type { Tuning } from './tuning/tuning.js';
import { Scheduler } from './workers/scheduler.js';

/**
 * The tolerance of each attempt, as a share of the front's extent. Incidences go wrong when some distance happens to
 * fall near the tolerance, so another one is the cure.
 */
const TOLERANCES = [1e-11, 1e-10, 1e-9, 1e-12, 1e-8];
/** A front of this many vertices has features that are close by chance, so a finer tolerance is tried first. */
const MANY_VERTICES = 10_000;
const FINER_FIRST = [1e-11, 1e-12, 1e-10, 1e-9, 1e-8];

export type Variant = 'boa' | 'dual-boa';

interface Task {
  readonly variant: Variant;
  readonly form: NormalForm;
  readonly run: Run;
  readonly audit: Audit;
  readonly options: DualBoaOptions;
  readonly tuning: Tuning;
}

/** What both variants share: the homogeneous phase, then an approximation that is refined and checked. */
export class Benson implements Method {
  readonly honoursIntegers: boolean;

  private readonly task: Task;
  private readonly scalarizer: NormalScalarizer;
  private readonly saver: CheckpointSaver<Checkpoint>;
  private readonly integers: IntegerHull | undefined;
  private phase: HomogeneousPhase<Outcome> | undefined;
  private duals: FacetDuals | undefined;
  private approximation: Approximation | undefined;
  /** The most vertices that an attempt found before its front failed the checks. */
  private earlier: Front['vertices'] = [];

  constructor(task: Task) {
    const { variant, form, run, audit } = task;
    const options = run.watchCallbacks(task.options);
    this.task = { ...task, options };
    const { engine } = options;
    this.saver = new CheckpointSaver(options, task.tuning.clock);
    // The dual variant needs nothing but optima of weighted sums; the primal needs duals.
    this.honoursIntegers = variant === 'dual-boa' && engine?.solvesIntegers === true;
    if (engine && this.honoursIntegers && form.program.integer)
      this.integers = new IntegerHull({ form, run, audit, options, engine, tolerance: TOLERANCES[0] });
    this.scalarizer = this.integers?.programs.scalarizer ?? NormalScalarizer.during(run, form, { engine, audit });
    if (options.duals && this.integers)
      throw new InputError('options.duals', 'a problem with integer variables has none');
  }

  async solve(): Promise<Findings> {
    try {
      return { ...this.circumstances(), ...(await this.findFront()) };
    } catch (error) {
      if (error instanceof Stopped && this.integers)
        this.approximation = this.integers.conclude(this.phase?.anchors ?? []);
      throw error;
    } finally {
      if (this.approximation instanceof InnerApproximation) await this.save(this.approximation);
    }
  }

  partial(): Omit<Findings, 'status'> {
    const { approximation, earlier } = this;
    const { form } = this.task;
    if (this.integers) return { ...this.circumstances(), ...this.integers.partial(this.phase?.anchors ?? []) };
    const front = approximation?.front() ?? { vertices: this.distinctAnchors(), directions: [] };
    if (earlier.length > front.vertices.length)
      return { ...this.circumstances(), ...describeFront(form, { vertices: earlier, directions: front.directions }) };
    return { ...this.circumstances(), ...describeFront(form, front), ...approximation?.gaps() };
  }

  progress(): { vertices: number; gap?: number } {
    const { approximation } = this;
    if (!approximation) return { vertices: this.distinctAnchors().length };
    return { vertices: approximation.vertexCount, gap: approximation.gaps().gap };
  }

  private async findFront(): Promise<Findings> {
    const { scalarizer, saver, integers } = this;
    const { form, run, options, tuning } = this.task;
    const started = tuning.clock();
    if (options.onCheckpoint) form.keepsSolutions = true;
    const known = options.resume && fromCheckpoint(form, options.resume);
    if (options.duals) this.duals = new FacetDuals(scalarizer);
    if (integers) await integers.prepare(known);
    this.phase = new HomogeneousPhase<Outcome>(integers?.programs ?? scalarizer.weightedSum, form.C.rows);
    const recession = await this.phase.solve(form.cone);
    if (recession.status !== 'pointed') return describeNoFront(form, recession);

    const frame = new Frame(corners(recession.anchors));
    const facetLp = integers
      ? new FacetProgram(integers.programs, recession.interior, frame.unit)
      : new FacetLp(scalarizer.weightedSum, recession.interior, frame.unit);
    const scheduler = new Scheduler({
      run,
      facetLp,
      started,
      get pool() {
        return integers?.loose ? undefined : options.pool;
      },
      clock: tuning.clock,
      setup: () => ({
        problem: form.problem,
        engine: scalarizer.engine.name,
        basis: scalarizer.weightedSum.model.saveBasis(),
        solutions: form.keepsSolutions,
        interior: recession.interior,
        unit: frame.unit,
        scale: form.unit,
      }),
      onTick: async () => {
        if (saver.isDue()) await this.save(this.approximation as InnerApproximation);
      },
    });
    try {
      return await this.refineAndCheck({ recession, frame, facetLp, scheduler }, known);
    } finally {
      scheduler.close();
    }
  }

  /** A front is found again, in a frame that suits it or with another tolerance, until it passes the checks. */
  private async refineAndCheck(
    start: { recession: Recession<Outcome>; frame: Frame; facetLp: FacetLp; scheduler: Scheduler },
    known: Knowledge | undefined,
  ): Promise<Findings> {
    const { form, run, audit, options, tuning } = this.task;
    const shared = {
      ...start,
      run,
      tuning,
      scalarizer: this.scalarizer,
      pace: start.scheduler,
      announce: this.announcer(start.frame),
      timeLimit: options.timeLimit ?? Infinity,
      show: (hull: Approximation) => (this.approximation = hull),
    };
    for (let attempt = 0, refits = 0, tolerances = TOLERANCES, { frame } = start; attempt < TOLERANCES.length;) {
      const accuracy = new Accuracy(form, start.recession.ordering, frame, options);
      const growth = { ...shared, frame, tolerance: tolerances[attempt], accuracy };
      const approximation = await this.approximate(growth, known);
      const front = approximation.front();
      if (attempt === 0 && front.vertices.length > MANY_VERTICES) tolerances = FINER_FIRST;
      const box = corners(front.vertices);
      if (!frame.suits(box) && refits++ < TOLERANCES.length) frame = new Frame(box);
      else if (!approximation.isConsistent() || !isPlausible(front, growth)) attempt++;
      else {
        audit.measureFront(box);
        const gaps = approximation.gaps();
        // A hull without a gap is the image, whichever programs its vertices came from.
        const described = this.integers && gaps.gap !== 0 ? describeHull(form, front) : describeFront(form, front);
        const facets = await this.duals?.addTo(described.facets ?? [], start.recession.interior);
        const status = accuracy.exact ? 'solved' : 'approximate';
        return { status, ...described, ...(facets && { facets }), ...gaps };
      }
      // The vertices are right whatever the tolerance, so the dual variant need not look for them again.
      if (approximation instanceof InnerApproximation) known = { ...approximation.knowledge(), facets: [] };
      else if (front.vertices.length > this.earlier.length)
        this.earlier = distinct(front.vertices, growth.frame, growth.tolerance);
    }
    throw new NumericalError('the front has features too close to the limits of floating point to be told apart');
  }

  /**
   * An outer polyhedron that stops short of the image has infeasible vertices. So an approximate primal run ends by
   * spanning a hull of true vertices, one on each of its cuts, and proves the gap of that hull.
   */
  private async approximate(growth: Growth, known: Knowledge | undefined): Promise<Approximation> {
    if (this.integers) return this.integers.grow(growth, known);
    if (this.task.variant === 'dual-boa' || known) return growHull(growth, known);
    const polyhedron = (this.approximation = new OuterApproximation(growth));
    const p2 = new Projection(this.scalarizer, growth.recession.ordering, growth.frame.unit, this.duals);
    await primalBenson(polyhedron, p2);
    polyhedron.complete = growth.accuracy.exact;
    return polyhedron.complete
      ? polyhedron
      : growHull(growth, { vertices: await polyhedron.verticesOnCuts(), facets: [] });
  }

  private announcer(frame: Frame): Setting['announce'] {
    const { form, options } = this.task;
    const { onVertex } = options;
    const announced = new PointIndex(frame, TOLERANCES[0]);
    return (
      onVertex &&
      (({ outcome, weights }) => {
        if (announced.size === announced.add(outcome.y))
          onVertex({ ...form.userPoint(outcome), weights: form.userWeights(weights), ...markOf(outcome) });
      })
    );
  }

  private save(hull: InnerApproximation): Promise<void> {
    return this.saver.save(() => toCheckpoint(this.task.form, hull.knowledge()));
  }

  private circumstances(): Pick<Findings, 'engine' | 'integerHull'> {
    return { engine: this.scalarizer.engine.name, ...(this.task.form.program.integer && { integerHull: true }) };
  }

  private distinctAnchors(): Front['vertices'] {
    const anchors = this.phase?.anchors ?? [];
    return anchors.length > 0 ? distinct(anchors, new Frame(corners(anchors)), TOLERANCES[0]) : [];
  }
}
