import {
  describeFront,
  describeNoFront,
  distinctVertices,
  NumericalError,
  sortedBy,
  type Audit,
  type Findings,
  type Front,
  type Method,
  type NormalForm,
  type Run,
  type Vertex,
} from '@molp/core-model';
import { Frame, HomogeneousPhase } from '@molp/core-polyhedra';
import { weightedSums } from '@molp/scalarization';
import { openDictionary, simplex, type WarmStart } from '@molp/simplex';
import { outerCorners } from './region.js';
import { Walk } from './walk.js';

export interface PsaVertex extends Vertex {
  /**
   * The corners of the vertex's region of weights, each scaled like `weights`: it is optimal exactly for their
   * mixtures. In a `partial` result a region may be only a part of the true one.
   */
  readonly region: readonly (readonly number[])[];
}

type Vertices = { readonly vertices: readonly PsaVertex[] };

/** The homogeneous problem gives the status, the directions and the first weights; the walk gives the rest. */
export class ParametricSimplex implements Method<Vertices> {
  private readonly form: NormalForm;
  private readonly run: Run;
  private readonly audit: Audit;
  private readonly start: WarmStart | undefined;
  private anchors: Front['vertices'] = [];
  private state: { walk: Walk; frame: Frame; directions: Front['directions'] } | undefined;

  constructor(form: NormalForm, run: Run, audit: Audit, start: WarmStart | undefined) {
    this.form = form;
    this.run = run;
    this.audit = audit;
    this.start = start;
  }

  async solve(): Promise<Findings & Vertices> {
    const { form, run, audit, start } = this;
    const model = run.load(simplex, form.program);
    const phase = new HomogeneousPhase(weightedSums(form, model, run, audit), form.C.rows);
    this.anchors = phase.anchors;
    const recession = await phase.solve(form.cone);
    if (recession.status !== 'pointed') return { ...describeNoFront(form, recession), vertices: [] };

    const { directions, interior } = recession;
    const anchors = recession.anchors.map(({ outcome }) => outcome);
    const outcomes = await Frame.settle(anchors, async (frame) => {
      const dictionary = await openDictionary({ form, run, model, weights: interior, unit: frame.unit, start });
      const walk = new Walk({ form, run, audit, dictionary, frame, directions });
      this.state = { walk, frame, directions };
      await walk.complete();
      return walk.vertices.map(({ outcome }) => outcome);
    });
    if (!outcomes)
      throw new NumericalError('the regions of weights are too close to the limits of floating point to be told apart');
    audit.measureFront(outcomes);
    return { status: 'solved', ...this.partial(), gap: 0, relativeGap: 0 };
  }

  partial(): Omit<Findings, 'status'> & Vertices {
    const { form } = this;
    if (!this.state?.walk.vertices.length) {
      const vertices = distinctVertices(this.anchors);
      const regions = vertices.map(({ weights }) => ({ region: [form.userWeights(weights)] }));
      return describeFront(form, { vertices, directions: [] }, regions);
    }
    const { walk, frame, directions } = this.state;
    const regions = walk.vertices.map(({ corners, dictionaries }) =>
      dictionaries > 1 ? outerCorners(corners) : corners,
    );
    const vertices = walk.vertices.map(({ outcome }, v) => {
      const centre = new Float64Array(form.C.rows);
      for (const corner of regions[v]) for (let k = 0; k < centre.length; k++) centre[k] += corner[k];
      return { outcome, weights: frame.weights(centre, centre) };
    });
    const extras = regions.map((corners) => {
      const region = corners.map((corner) => form.userWeights(frame.weights(corner)));
      return { region: sortedBy(region, (corner) => corner).items };
    });
    return describeFront(form, { vertices, directions }, extras);
  }

  progress(): { vertices: number } {
    return { vertices: this.state?.walk.vertices.length ?? 0 };
  }
}
