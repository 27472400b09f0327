import {
  describeFront,
  describeNoFront,
  NumericalError,
  type Findings,
  type Method,
  type NormalForm,
  type Outcome,
  type Run,
} from '@molp/core-model';
import {
  classifyCuts,
  DoubleDescription,
  Frame,
  HomogeneousPhase,
  minimizeAtBoundary,
  type Anchor,
  type Recession,
} from '@molp/core-polyhedra';
import { weightedSums, type WeightedSums } from '@molp/scalarization';
import { simplex } from '@molp/simplex';

/** A point must lie this share of the front's extent beyond a facet to count as new. */
const TOLERANCE = 1e-10;
const MOST_ATTEMPTS = 5;

/**
 * Keeps the hull of the vertices found so far, and minimises the normal of each of its facets as a weighted sum. An
 * optimum beyond the facet joins the hull. When no facet has one, the hull is the image.
 *
 * In `form` every objective is minimised and well scaled; `describeFront` leads back to the user's units and senses.
 */
export class HullGrowth implements Method {
  private readonly form: NormalForm;
  private readonly run: Run;
  private found: Anchor<Outcome>[] = [];

  constructor(form: NormalForm, run: Run) {
    this.form = form;
    this.run = run;
  }

  async solve(): Promise<Findings> {
    const { form, run } = this;
    // Its LPs go through `run`, which counts them and heeds the limits. A long loop that solves no LP must say
    // `if (run.due()) await run.pause()` itself.
    const sums = weightedSums(form, run.load(simplex, form.program), run);
    // This settles infeasible and unbounded problems, and finds the directions and the first vertices.
    const recession = await new HomogeneousPhase(sums, form.C.rows).solve(form.cone);
    if (recession.status !== 'pointed') return describeNoFront(form, recession);

    // Tolerances are relative to a frame around the known vertices. If the front outgrows it, start again from there.
    let vertices = recession.anchors;
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const frame = new Frame(vertices.map(({ outcome }) => outcome));
      vertices = await this.grow(sums, { ...recession, anchors: vertices }, frame);
      if (frame.suits(vertices.map(({ outcome }) => outcome))) {
        return { status: 'solved', ...describeFront(form, { vertices, directions: recession.directions }), gap: 0 };
      }
    }
    throw new NumericalError('the extent of the front does not settle');
  }

  /** What a stopped run returns. */
  partial(): Omit<Findings, 'status'> {
    return describeFront(this.form, { vertices: this.found, directions: [] });
  }

  progress(): { vertices: number } {
    return { vertices: this.found.length };
  }

  private async grow(sums: WeightedSums, start: Recession<Outcome>, frame: Frame): Promise<Anchor<Outcome>[]> {
    // The cone of the inequalities that hold on the hull: each of its rays is a facet, and each point cuts it.
    const hull = new DoubleDescription(this.form.C.rows + 1, TOLERANCE);
    for (const { y } of start.directions) hull.cut(frame.direction(y));
    const firstPoint = hull.cutCount;
    this.found = start.anchors.filter(({ outcome }) => hull.cut(frame.point(outcome.y)));

    const untested = hull.rays();
    for (let facet = untested.pop(); facet !== undefined; facet = untested.pop()) {
      if (!hull.has(facet)) continue;
      const weights = frame.weights(hull.read(facet)).map((weight) => Math.max(0, weight));
      if (weights.every((weight) => weight === 0)) continue; // The facet at infinity.
      // Of the optima, the best under generic weights is a vertex.
      const optimal =
        (await minimizeAtBoundary(sums, weights, start.interior)) === 'optimal' &&
        (await sums.breakTies(start.interior)) === 'optimal';
      if (!optimal) throw new NumericalError('a facet of the hull has no best point');
      if (!hull.cut(frame.point(sums.y), facet)) continue;
      this.found.push({ outcome: sums.outcome(), weights });
      for (const created of hull.created) untested.push(created);
    }
    if (!hull.isSound()) throw new NumericalError('rounding has spoilt the hull');
    // Rounding can let in a point that later ones show to be no vertex.
    return classifyCuts(hull).facets.flatMap((cut) => (cut < firstPoint ? [] : this.found[cut - firstPoint]));
  }
}
