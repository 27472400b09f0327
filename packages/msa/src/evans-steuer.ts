import {
  describeFront,
  describeNoFront,
  distinctVertices,
  NumericalError,
  type Audit,
  type Findings,
  type Front,
  type Method,
  type NormalForm,
  type Run,
} from '@molp/core-model';
import { Frame, HomogeneousPhase } from '@molp/core-polyhedra';
import { weightedSums } from '@molp/scalarization';
import { openDictionary, simplex, type WarmStart } from '@molp/simplex';
import { describeWalk, verticesOf } from './describe-walk.js';
import type { EmsaResult, MsaResult } from './result.js';
import { Walk } from './walk.js';

interface WalkOptions {
  readonly faces?: boolean;
  readonly start?: WarmStart;
}

type Lists = Pick<MsaResult, 'points' | 'edges' | 'faces' | 'feasibleLines'> & Partial<Pick<EmsaResult, 'images'>>;

/** The three phases of Algorithm 3; `extended`, those of Algorithm 4. */
export class EvansSteuer implements Method<Lists> {
  private readonly form: NormalForm;
  private readonly run: Run;
  private readonly audit: Audit;
  private readonly options: WalkOptions;
  private readonly extended: boolean;
  private walk: Walk | undefined;
  private anchors: Front['vertices'] = [];
  private directions: Front['directions'] = [];
  private feasibleLines: MsaResult['feasibleLines'];

  constructor(form: NormalForm, run: Run, audit: Audit, options: WalkOptions, extended: boolean) {
    this.form = form;
    this.run = run;
    this.audit = audit;
    this.options = options;
    this.extended = extended;
  }

  async solve(): Promise<Findings & Lists> {
    const { form, run, audit, extended } = this;
    const { start, faces = false } = this.options;
    // Phase I finds a feasible basis, and phase II positive weights with a finite optimum, or there are none.
    const model = run.load(simplex, form.program);
    const homogeneous = new HomogeneousPhase(weightedSums(form, model, run, audit), form.C.rows);
    this.anchors = homogeneous.anchors;
    const phase = await homogeneous.solve(form.cone);
    if (phase.status !== 'pointed' && phase.status !== 'no-vertex')
      return { ...this.lists(true), ...describeNoFront(form, phase) };
    const pointed = phase.status === 'pointed';
    if (pointed) this.directions = phase.directions;

    const first = pointed ? phase.anchors.map(({ outcome }) => outcome) : [phase.point];
    const outcomes = await Frame.settle(first, async (frame) => {
      const dictionary = await openDictionary({ form, run, model, weights: phase.interior, unit: frame.unit, start });
      if (dictionary.lines.length > 0)
        this.feasibleLines = dictionary.lines.map((line) => form.userDirection(form.outcome(line)));

      // Phase III. Without extreme points only the image's vertices are left to find.
      const vertices = extended && pointed;
      if (!vertices && this.feasibleLines) return first;
      const ordering = phase.ordering.extremeRays;
      this.walk = new Walk({ form, run, audit, dictionary, frame, ordering, vertices, faces });
      await this.walk.complete();
      return this.walk.points;
    });
    if (!outcomes)
      throw new NumericalError('the front has features too close to the limits of floating point to be told apart');
    audit.measureFront(outcomes);
    const lists = this.lists(true);
    if (pointed) return { status: 'solved', ...this.front(), ...lists, ...(extended && { gap: 0, relativeGap: 0 }) };
    const found = describeNoFront(form, phase);
    return { ...found, ...lists, points: this.feasibleLines ? (found.points ?? []) : lists.points };
  }

  partial(): Omit<Findings, 'status'> & Lists {
    const early = this.extended && !this.walk?.vertexCount;
    const front = early
      ? describeFront(this.form, { vertices: distinctVertices(this.anchors), directions: [] })
      : this.front();
    return { ...front, ...this.lists(false) };
  }

  progress(): { vertices: number; points: number } {
    return { vertices: this.walk?.vertexCount ?? 0, points: this.walk?.points.length ?? 0 };
  }

  private front(): Omit<Findings, 'status'> {
    const { form, walk, directions } = this;
    return this.extended && walk ? describeFront(form, { vertices: verticesOf(walk), directions }) : {};
  }

  private lists(complete: boolean): Lists {
    const { form, walk, feasibleLines } = this;
    const none = {
      points: [],
      edges: [],
      images: [],
      ...(complete && this.options.faces && !feasibleLines && { faces: [] }),
    };
    const { images, ...lists } = walk && !feasibleLines ? describeWalk(form, walk, complete) : none;
    return { ...lists, ...(this.extended && { images }), ...(feasibleLines && { feasibleLines }) };
  }
}
