import {
  describeFront,
  describeNoFront,
  NumericalError,
  WeightedSum,
  type Audit,
  type Findings,
  type Front,
  type LpEngine,
  type Method,
  type NormalForm,
  type Outcome,
  type Run,
} from '@molp/core-model';
import { Frame, HomogeneousPhase, PointIndex } from '@molp/core-polyhedra';
import { simplex } from '@molp/simplex';
import { Accuracy } from './front/accuracy.js';
import type { DualBoaOptions } from './boa.js';
import { fromCheckpoint, toCheckpoint, type Knowledge } from './dual/checkpoint.js';
import { CutPace } from './workers/cut-pace.js';
import { FacetLp } from './facet-lp.js';
import { corners, distinct } from './front/front.js';
import { incidencesHold } from './front/incidences.js';
import { InnerHull } from './dual/inner-hull.js';
import { growHull } from './tuning/rival-hull.js';
import { OuterHull } from './primal/outer-hull.js';
import { Scouts } from './workers/scouts.js';
import type { Approximation, Setting } from './setting.js';

/**
 * The tolerance of each attempt, as a share of the front's extent. Incidences go wrong when some distance happens to
 * fall near the tolerance, so another one is the cure.
 */
const TOLERANCES = [1e-11, 1e-10, 1e-9, 1e-12, 1e-8];
/** A front of this many vertices has features that are close by chance, so a finer tolerance is tried first. */
const MANY_VERTICES = 10_000;
const FINER_FIRST = [1e-11, 1e-12, 1e-10, 1e-9, 1e-8];
const CHECKPOINT_SECONDS = 30;
/** The time between checkpoints is at least this many times what one takes. */
const CHECKPOINT_SPACING = 20;

/** The frame that both variants share: the homogeneous phase, then an approximation that is refined and checked. */
export class Benson implements Method {
  readonly honoursIntegers: boolean;

  private readonly variant: 'boa' | 'dual-boa';
  private readonly engine: LpEngine;
  private readonly form: NormalForm;
  private readonly run: Run;
  private readonly audit: Audit;
  private readonly options: DualBoaOptions;
  private phase: HomogeneousPhase<Outcome> | undefined;
  private approximation: Approximation | undefined;
  private readonly pace: CutPace;
  private scouts: Scouts | undefined;
  private nextSave: number;

  constructor(variant: 'boa' | 'dual-boa', form: NormalForm, run: Run, audit: Audit, options: DualBoaOptions) {
    this.variant = variant;
    this.form = form;
    this.run = run;
    this.audit = audit;
    this.options = run.watchCallbacks(options);
    this.nextSave = Math.min(options.checkpointSeconds ?? CHECKPOINT_SECONDS, 1);
    this.engine = options.engine ?? simplex;
    this.pace = new CutPace(run, options.pool);
    // The dual variant needs nothing but optima of weighted sums; the primal needs duals.
    this.honoursIntegers = variant === 'dual-boa' && this.engine.solvesIntegers === true;
  }

  async solve(): Promise<Findings> {
    try {
      return { ...this.circumstances(), ...(await this.findFront()) };
    } finally {
      this.scouts?.close();
      this.pace.close();
      await this.save(true);
    }
  }

  private async findFront(): Promise<Findings> {
    const { form, run, audit, options, engine } = this;
    if (options.onCheckpoint) form.keepsSolutions = true;
    let known = options.resume && fromCheckpoint(form, options.resume);
    const weightedSum = new WeightedSum(form, run.load(engine, form.program), run, audit);
    this.scouts = Scouts.start(options.pool, form, engine.name, weightedSum, run);
    this.phase = new HomogeneousPhase(this.scouts ?? weightedSum, form.C.rows);
    const recession = await this.phase.solve(form.cone);
    if (recession.status !== 'pointed') return describeNoFront(form, recession);

    let frame = new Frame(corners(recession.anchors));
    const facetLp = new FacetLp(weightedSum, recession.interior, frame.unit);
    const hooks = {
      pool: this.scouts ?? options.pool,
      pace: this.pace,
      announce: this.announcer(frame),
      save: options.onCheckpoint && (() => this.save(false)),
    };
    const shared = {
      form,
      run,
      engine,
      weightedSum,
      facetLp,
      recession,
      timeLimit: options.timeLimit ?? Infinity,
      ...hooks,
    };
    for (let attempt = 0, refits = 0, tolerances = TOLERANCES; attempt < TOLERANCES.length;) {
      const tolerance = tolerances[attempt];
      const accuracy = new Accuracy(form, recession.ordering, frame, options);
      const setting = { ...shared, frame, tolerance, accuracy };
      const approximation = await this.approximate(setting, known);
      const front = approximation.front();
      if (attempt === 0 && front.vertices.length > MANY_VERTICES) tolerances = FINER_FIRST;
      const box = corners(front.vertices);
      if (!frame.suits(box) && refits++ < TOLERANCES.length) frame = new Frame(box);
      else if (!approximation.isConsistent() || !isPlausible(front, setting)) attempt++;
      else {
        audit.measureFront(box);
        return {
          status: accuracy.exact ? 'solved' : 'approximate',
          ...describeFront(form, front),
          ...approximation.gaps(),
        };
      }
      // The vertices are right whatever the tolerance, so the next attempt need not look for them again.
      if (this.variant === 'dual-boa')
        known = { vertices: (approximation as InnerHull).knowledge().vertices, facets: [] };
    }
    throw new NumericalError('the front has features too close to the limits of floating point to be told apart');
  }

  partial(): Omit<Findings, 'status'> {
    const { form, approximation } = this;
    const front = approximation?.front() ?? { vertices: this.distinctAnchors(), directions: [] };
    return { ...this.circumstances(), ...describeFront(form, front), ...approximation?.gaps() };
  }

  progress(): { vertices: number; gap?: number } {
    const { approximation } = this;
    if (!approximation) return { vertices: this.distinctAnchors().length };
    return { vertices: approximation.vertexCount, gap: approximation.gaps().gap };
  }

  /**
   * An outer polyhedron that stops short of the image has infeasible vertices. So an approximate primal run ends by
   * spanning a hull of true vertices, one on each of its cuts, and proves the gap of that hull.
   */
  private async approximate(setting: Setting, known: Knowledge | undefined): Promise<Approximation> {
    if (this.variant === 'boa') {
      const outer = (this.approximation = new OuterHull(setting));
      await outer.refine();
      if (setting.accuracy.exact) return outer;
      known = { vertices: await outer.verticesOnCuts(), facets: [] };
    }
    return growHull(
      setting,
      (other = known) => new InnerHull(setting, other),
      (hull) => (this.approximation = hull),
    );
  }

  private announcer(frame: Frame): Setting['announce'] {
    const { form } = this;
    const { onVertex } = this.options;
    const announced = new PointIndex(frame, TOLERANCES[0]);
    return (
      onVertex &&
      (({ outcome, weights }) => {
        if (announced.size === announced.add(outcome.y))
          onVertex({ ...form.userPoint(outcome), weights: form.userWeights(weights) });
      })
    );
  }

  private async save(now: boolean): Promise<void> {
    const { form, run, approximation } = this;
    const { onCheckpoint, checkpointSeconds = CHECKPOINT_SECONDS } = this.options;
    const before = run.stats().seconds;
    if (!onCheckpoint || !(approximation instanceof InnerHull) || !(now || before >= this.nextSave)) return;
    await onCheckpoint(toCheckpoint(form, approximation.knowledge()));
    const after = run.stats().seconds;
    this.nextSave = after + Math.max(Math.min(checkpointSeconds, after), CHECKPOINT_SPACING * (after - before));
  }

  private circumstances(): Pick<Findings, 'engine' | 'integerHull'> {
    return { engine: this.engine.name, ...(this.form.program.integer && { integerHull: true }) };
  }

  private distinctAnchors(): Front['vertices'] {
    const anchors = this.phase?.anchors ?? [];
    return anchors.length > 0 ? distinct(anchors, new Frame(corners(anchors)), TOLERANCES[0]) : [];
  }
}

function isPlausible(front: Front, setting: Setting): boolean {
  const { frame, tolerance, accuracy } = setting;
  if (distinct(front.vertices, frame, tolerance).length < front.vertices.length) return false;
  return !accuracy.exact || incidencesHold(front, setting);
}
