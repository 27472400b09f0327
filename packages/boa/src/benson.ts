import {
  describeFront,
  describeNoFront,
  NumericalError,
  WeightedSum,
  type Findings,
  type Front,
  type LpEngine,
  type Method,
  type NormalForm,
  type Outcome,
  type Run,
} from '@molp/core-model';
import { Frame, HomogeneousPhase, type Recession } from '@molp/core-polyhedra';
import { simplex } from '@molp/simplex';
import { Accuracy } from './accuracy.js';
import type { BoaOptions } from './boa.js';
import { distinct } from './front.js';
import { InnerHull } from './inner-hull.js';
import { OuterHull } from './outer-hull.js';
import type { Approximation, Setting } from './setting.js';

/**
 * The tolerance of each attempt, as a share of the front's extent. Incidences go wrong when some distance happens to
 * fall near the tolerance, so another one is the cure.
 */
const TOLERANCES = [1e-10, 1e-11, 1e-9, 1e-12, 1e-8];

/** The frame that both variants share: the homogeneous phase, then an approximation that is refined and checked. */
export class Benson implements Method {
  readonly honoursIntegers: boolean;

  private readonly variant: 'boa' | 'dual-boa';
  private readonly engine: LpEngine;
  private readonly form: NormalForm;
  private readonly run: Run;
  private readonly options: BoaOptions;
  private phase: HomogeneousPhase<Outcome> | undefined;
  private approximation: Approximation | undefined;

  constructor(variant: 'boa' | 'dual-boa', form: NormalForm, run: Run, options: BoaOptions) {
    this.variant = variant;
    this.form = form;
    this.run = run;
    this.options = options;
    this.engine = options.engine ?? simplex;
    // The dual variant needs nothing but optima of weighted sums; the primal needs duals.
    this.honoursIntegers = variant === 'dual-boa' && this.engine.solvesIntegers === true;
  }

  async solve(): Promise<Findings> {
    return { ...this.circumstances(), ...(await this.findFront()) };
  }

  private async findFront(): Promise<Findings> {
    const { form, run, options, engine } = this;
    const weightedSum = new WeightedSum(form, run.load(engine, form.program), run);
    this.phase = new HomogeneousPhase(weightedSum, form.C.rows);
    const recession = await this.phase.solve(form.cone);
    if (recession.status !== 'pointed') return describeNoFront(form, recession);

    const shared = { form, run, engine, weightedSum, recession };
    let frame = new Frame(outcomes(recession.anchors));
    for (let attempt = 0, refits = 0; attempt < TOLERANCES.length;) {
      const tolerance = TOLERANCES[attempt];
      const accuracy = new Accuracy(form, recession.ordering, frame, options);
      const coarseFirst = !accuracy.exact || (options.timeLimit ?? Infinity) < Infinity;
      const approximation = await this.approximate({ ...shared, frame, tolerance, accuracy, coarseFirst });
      const front = approximation.front();
      if (!frame.suits(outcomes(front.vertices)) && refits++ < TOLERANCES.length)
        frame = new Frame(outcomes(front.vertices));
      else if (!approximation.isConsistent() || !isPlausible(front, frame, tolerance)) attempt++;
      else
        return {
          status: accuracy.exact ? 'solved' : 'approximate',
          ...describeFront(form, front),
          ...approximation.gaps(),
        };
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
  private async approximate(setting: Setting): Promise<Approximation> {
    let seeds: Recession<Outcome>['anchors'] = [];
    if (this.variant === 'boa') {
      const outer = (this.approximation = new OuterHull(setting));
      await outer.refine();
      if (setting.accuracy.exact) return outer;
      seeds = await outer.verticesOnCuts();
    }
    const inner = (this.approximation = new InnerHull(setting, seeds));
    await inner.refine();
    return inner;
  }

  private circumstances(): Pick<Findings, 'engine' | 'integerHull'> {
    return { engine: this.engine.name, ...(this.form.program.integer && { integerHull: true }) };
  }

  private distinctAnchors(): Front['vertices'] {
    const anchors = this.phase?.anchors ?? [];
    return anchors.length > 0 ? distinct(anchors, new Frame(outcomes(anchors)), TOLERANCES[0]) : [];
  }
}

function outcomes(vertices: Front['vertices']): Outcome[] {
  return vertices.map(({ outcome }) => outcome);
}

function isPlausible({ vertices }: Front, frame: Frame, tolerance: number): boolean {
  return distinct(vertices, frame, tolerance).length === vertices.length;
}
