import { maxAbs, seededRandom } from '@molp/core-linalg';
import type { Outcome } from '@molp/core-model';
import type { Anchor, OrderingCone } from '@molp/core-polyhedra';
import { axis } from '../extent.js';
import type { FacetDuals } from '../facet-duals.js';
import type { ObjectiveLp } from '../lp/objective-lp.js';
import { expectOptimal } from '../lp/scalar-lp.js';
import type { NormalScalarizer } from '../normal-scalarizer.js';

/** A weight below this share of the largest is rounding noise. */
const NOISE = 1e-13;

/**
 * The scalarisation by a reference variable, P2(v): how far is the point `v` from the image?
 *
 *     minimise z   subject to   y + (rays of the ordering cone) λ - z c = v,   λ, z >= 0,   y = C x,   x feasible
 *
 * One solve gives both the boundary point and, in its duals D2(v), the hyperplane that supports the image there. From
 * one point to the next only the right side changes. `c` is generic, so the hyperplane is nearly always a facet. A cone
 * without interior has no `c` that reaches the image from everywhere, so the steps along all axes are summed instead.
 */
export class Projection {
  private readonly lp: ObjectiveLp;
  private readonly duals: FacetDuals | undefined;
  private readonly unit: Float64Array;
  private readonly costs: Float64Array;

  /** `unit` is the front's extent in each objective. `duals` keeps those of each hyperplane. */
  constructor(
    scalarizer: NormalScalarizer,
    { extremeRays, solid }: OrderingCone,
    unit: Float64Array,
    duals?: FacetDuals,
  ) {
    const q = unit.length;
    const rays = extremeRays.map((ray) => normalized(ray.map((entry, k) => entry / unit[k])));
    const steps = solid ? [genericSum(rays)] : bothWays(q);
    const goals = Array.from(unit, (length, k) => ({
      weights: axis(q, k),
      rates: [...rays.map((ray) => -ray[k] * length), ...steps.map((step) => step[k] * length)],
      exact: true,
    }));
    const floors = goals[0].rates.map(() => 0);
    this.lp = scalarizer.withObjectives({ span: unit, noise: new Float64Array(q) }, goals, floors);
    this.unit = unit;
    this.duals = duals;
    this.costs = new Float64Array(q + floors.length).fill(1, q + rays.length);
  }

  /** The outcome is optimal under the weights, which may be all zero if the point is in the image. */
  async project(point: Float64Array): Promise<Anchor<Outcome>> {
    const { lp, unit } = this;
    lp.levels.set(point);
    expectOptimal(await lp.probe(this.costs), 'the distance to the image');
    const normal = lp.supportingWeights();
    const noise = NOISE * maxAbs(normal.map((weight, k) => weight * unit[k]));
    const weights = normal.map((weight, k) => (Math.abs(weight * unit[k]) > noise ? weight : 0));
    this.duals?.keep(weights, lp);
    return { outcome: lp.outcome(), weights };
  }
}

function normalized(vector: Float64Array): Float64Array {
  const length = maxAbs(vector);
  return vector.map((entry) => entry / length);
}

function genericSum(vectors: readonly Float64Array[]): Float64Array {
  const random = seededRandom(4);
  const sum = new Float64Array(vectors[0].length);
  for (const vector of vectors) {
    const share = 1 + random();
    vector.forEach((entry, k) => (sum[k] += share * entry));
  }
  return normalized(sum);
}

function bothWays(q: number): Float64Array[] {
  return Array.from({ length: 2 * q }, (_, i) => axis(q, i >> 1).map((entry) => (i & 1 ? 0 - entry : entry)));
}
