import { maxAbs } from '@molp/core-linalg';
import {
  describeFront,
  describeNoFront,
  distinctVertices,
  InputError,
  type Findings,
  type Front,
  type LpModel,
  type Method,
  type NormalForm,
  type Outcome,
  type Run,
} from '@molp/core-model';
import { withObjectiveRows } from '@molp/core-model/internal';
import { HomogeneousPhase, type Recession } from '@molp/core-polyhedra';
import { extentOf, NormalScalarizer, type ObjectiveLp } from '@molp/scalarization/internal';
import { simplex } from '@molp/simplex';
import { capsAround, leastValues, payoffRanges } from './extents.js';
import { cleanUp, crossOver } from './crossover.js';
import type { InteriorFindings } from './interior-result.js';
import { findInteriorStart } from './interior-start.js';
import type { StepOptions } from './options.js';
import { Search, type Walk } from './search.js';

/** What tells one interior method from another. */
export interface Plan {
  readonly walk: Walk;
  /** What the result says about the preferences behind the walk. */
  readonly preferences?: Pick<InteriorFindings, 'priorities' | 'consistencyRatio'>;
}

/** The frame of the three methods: the problem's status and ideal point, a start, the walk, and the crossover. */
export class InteriorMethod implements Method<InteriorFindings> {
  private readonly form: NormalForm;
  private readonly run: Run;
  private readonly options: StepOptions;
  private readonly plan: Plan;
  private readonly scalarizer: NormalScalarizer;
  private phase: HomogeneousPhase<Outcome> | undefined;
  private ideal: readonly number[] | undefined;
  private search: Search | undefined;

  constructor(form: NormalForm, run: Run, options: StepOptions, plan: Plan) {
    if (form.problem.cone) {
      const reason = 'the interior methods weigh each objective by itself and take no ordering cone; boa does';
      throw new InputError('cone', reason);
    }
    this.form = form;
    this.run = run;
    this.options = options;
    this.plan = plan;
    this.scalarizer = NormalScalarizer.during(run, form, { engine: options.engine });
  }

  async solve(): Promise<Findings & InteriorFindings> {
    const { form } = this;
    const sum = this.scalarizer.weightedSum;
    this.phase = new HomogeneousPhase(sum, form.C.rows);
    const recession = await this.phase.solve(form.cone);
    if (recession.status !== 'pointed') return describeNoFront(form, recession);

    const search = (this.search = await this.begin(recession));
    const estimate = search.objectives.length > 0 ? await this.plan.walk(search) : new Float64Array(0);
    const efficient = await cleanUp(search, this.cappedLp(recession), estimate);
    const { corner, confirmed } = await crossOver(search, sum, efficient, recession.interior);

    const end = search.values(search.path[search.iterations]);
    const point = form.userPoint(this.options.crossover ? corner : confirmed);
    const weights = form.userWeights(efficient.weights);
    const distance = this.ideal && Math.hypot(...this.ideal.map((best, k) => point.y[k] - best));
    const basis = this.simplexBasis();
    return {
      status: 'solved',
      preferred: { ...point, ...(Number.isFinite(distance) && { distance }), weights },
      ...this.known(),
      cleanUp: maxAbs(search.objectives.map((k, i) => (confirmed.y[k] - end[k]) / search.spans[i])),
      ...(basis && { start: { weights: [...weights], basis: [...basis] } }),
    };
  }

  partial(): Omit<Findings, 'status'> & InteriorFindings {
    const { form, search } = this;
    return {
      ...describeFront(form, { vertices: this.vertices(), directions: [] }),
      ...this.known(),
      ...(search && { lastIterate: search.userPoint(search.z) }),
    };
  }

  progress(): { vertices: number } {
    return { vertices: this.vertices().length };
  }

  /** Without a finite ideal point, the search keeps to a bounded part of the front. */
  private async begin(recession: Recession<Outcome>): Promise<Search> {
    const { form, run, scalarizer } = this;
    const { anchors, directions } = recession;
    const vertices = anchors.map(({ outcome }) => outcome);
    // A direction with magnitudes came from an LP; the others are the objectives' own axes.
    const hasIdeal = directions.every((direction) => !('magnitude' in direction));
    const caps = capsAround(vertices);
    const program = hasIdeal ? form.program : withObjectiveRows(form, { rowUpper: caps });
    const best = hasIdeal
      ? vertices[0].y.map((_, k) => Math.min(...vertices.map(({ y }) => y[k])))
      : await leastValues(this.cappedLp(recession, caps));
    if (hasIdeal) this.ideal = form.userPoint({ y: best, magnitude: best }).y;
    // Caps keep the start near the front by themselves.
    const ranges = hasIdeal ? await payoffRanges(scalarizer.weightedSum) : new Float64Array(best.length);
    const start = await findInteriorStart(program, { C: form.C, best, ranges }, run, scalarizer.engine);
    return new Search(start, best, form, run, this.options);
  }

  private cappedLp({ anchors }: Recession<Outcome>, caps?: Float64Array): ObjectiveLp {
    const lp = this.scalarizer.withObjectives(extentOf(anchors.map(({ outcome }) => outcome)));
    lp.caps.forEach((_, k) => (lp.caps[k] = caps?.[k] ?? Infinity));
    return lp;
  }

  /** The last basis as molp's simplex saves it, which is what a walk starts from. An engine may be unable to pass it on. */
  private simplexBasis(): Uint8Array | undefined {
    const { engine, weightedSum } = this.scalarizer;
    if (engine === simplex) return weightedSum.model.saveBasis();
    const basis = weightedSum.model.readBasis?.();
    if (!basis) return undefined;
    const model: LpModel = simplex.load(this.form.program);
    model.startFrom?.(basis);
    return model.saveBasis();
  }

  private known(): Pick<Findings, 'ideal' | 'engine'> & InteriorFindings {
    const { ideal, search } = this;
    return {
      engine: this.scalarizer.engine.name,
      ...(ideal && { ideal }),
      ...this.plan.preferences,
      ...(search && { path: search.path.map((regrets) => search.userValues(regrets)) }),
    };
  }

  /** The vertices that the LPs for the ideal point have met, each once. */
  private vertices(): Front['vertices'] {
    return distinctVertices(this.phase?.anchors ?? []);
  }
}
