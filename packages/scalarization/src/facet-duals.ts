// The duals that prove the facets of a front. The LP that confirmed a facet had them, so they are kept from there.
import { NormalForm, Run, type Facet, type Problem, type Result } from '@molp/core-model';
import { expectOptimal } from './lp/scalar-lp.js';
import { NormalScalarizer } from './normal-scalarizer.js';
import { signsOf } from './user/units.js';

/** Keeps the duals of a scalarizer's weighted sums, from when it is made, and of other LPs that it is shown. */
export class FacetDuals {
  private readonly scalarizer: NormalScalarizer;
  /** By weights as the user sees them, and in those units. */
  private readonly known = new Map<string, readonly number[]>();

  constructor(scalarizer: NormalScalarizer) {
    const { weightedSum } = scalarizer;
    this.scalarizer = scalarizer;
    weightedSum.onOptimum = (weights) => void this.keep(weights, weightedSum);
  }

  /** `lp` must be optimal, with these as its supporting weights. */
  keep(weights: Float64Array, lp: { readDuals(duals: Float64Array): void }): readonly number[] {
    const { form } = this.scalarizer;
    const duals = new Float64Array(form.program.A.rows);
    lp.readDuals(duals);
    const length = weights.reduce((sum, weight, k) => sum + Math.abs(weight * form.unit[k]), 0);
    const scaled = Array.from(duals, (dual) => dual / length + 0);
    this.known.set(form.userWeights(weights).join(), scaled);
    return scaled;
  }

  /** The facets with their duals. One that no LP has had is solved now; `interior` is weights with a finite minimum. */
  async addTo(facets: readonly Facet[], interior: Float64Array): Promise<Facet[]> {
    const { form, weightedSum } = this.scalarizer;
    const signs = signsOf(form.problem.objectives);
    const proved: Facet[] = [];
    for (const facet of facets) {
      const userWeights = facet.normal.map((entry, k) => signs[k] * entry + 0);
      let duals = this.known.get(userWeights.join());
      if (!duals) {
        const weights = form.normalWeights(userWeights);
        expectOptimal(await weightedSum.minimizeAtBoundary(weights, interior), "a facet's duals");
        duals = this.keep(weights, weightedSum);
      }
      proved.push({ ...facet, duals });
    }
    return proved;
  }
}

/** For a front that was found without LPs in floating point. */
export async function withFacetDuals(problem: Problem, result: Result): Promise<Result> {
  const { facets, vertices } = result;
  if (!facets || vertices.length === 0) return result;
  const form = new NormalForm(problem, false);
  const interior = form.normalWeights(vertices[0].weights);
  const run = new Run({}, () => {});
  try {
    const duals = new FacetDuals(NormalScalarizer.during(run, form));
    return { ...result, facets: await duals.addTo(facets, interior) };
  } finally {
    run.dispose();
  }
}
