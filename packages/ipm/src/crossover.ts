// From the last interior iterate to the front itself, and on to a basis of the simplex method.
import { dot } from '@molp/core-linalg';
import { NumericalError, type Outcome } from '@molp/core-model';
import type { Anchor } from '@molp/core-polyhedra';
import type { ObjectiveLp, WeightedSumLp } from '@molp/scalarization/internal';
import type { Search } from './search.js';

/** The clean-up may raise a regret by this much, which lets it land exactly on a vertex or an edge that is so near. */
const LEEWAY = 1e-6;
/** No weight on a regret is less than this share of the largest, so that the LP cannot overlook its objective. */
const LEAST_WEIGHT = 1e-4;
/** Two weighted sums agree if they differ by this share of their terms' magnitudes and spans. */
const AGREEMENT = 1e-9;

/**
 * The clean-up: minimises a weighted sum over the solutions that are as good as the last iterate. The weights plus the
 * prices of those caps are strictly positive, and the optimum minimises them over the whole feasible set.
 */
export async function cleanUp(search: Search, lp: ObjectiveLp, estimate: Float64Array): Promise<Anchor<Outcome>> {
  const { form, objectives, spans } = search;
  const q = form.C.rows;
  const end = search.values(search.path[search.iterations]);
  const largest = Math.max(...estimate);
  // An objective that is constant may have any positive weight. It gets one that is modest beside the others.
  const weights = new Float64Array(q).fill(1 / (Math.max(0, ...spans) || 1));
  objectives.forEach((k, i) => (weights[k] = Math.max(estimate[i] / largest, LEAST_WEIGHT) / spans[i]));

  // The path mostly ends inside a face, all of which is optimal. These choose a point of it whatever the units.
  const generic = new Float64Array(q);
  objectives.forEach((k, i) => (generic[k] = Math.sqrt(i + 2) / spans[i]));

  // The dual method's last estimate may lie beyond the front; then the caps recede until a solution meets them.
  for (let leeway = LEEWAY; leeway < 1 / Number.EPSILON; leeway *= 4) {
    objectives.forEach((k, i) => (lp.caps[k] = end[k] + leeway * spans[i]));
    if ((await lp.probe(weights)) !== 'optimal') continue;
    const supporting = lp.supportingWeights().map((weight, k) => Math.max(weight, weights[k]));
    const first = lp.outcome();
    return { outcome: (await lp.breakTies(generic)) === 'optimal' ? lp.outcome() : first, weights: supporting };
  }
  throw new NumericalError('no efficient solution was found near the end of the interior path');
}

/**
 * Brings the problem's own LP to a basis that is optimal for a point's weights, and returns that corner. Since it has
 * no caps, its optimum also checks the proof: `confirmed` is the point or, if rounding has spoilt that, the corner.
 * `safe` is weights well inside those that have a finite minimum.
 */
export async function crossOver(
  search: Search,
  sum: WeightedSumLp,
  { outcome, weights }: Anchor<Outcome>,
  safe: Float64Array,
): Promise<{ corner: Outcome; confirmed: Outcome }> {
  if ((await sum.minimizeAtBoundary(weights, safe)) !== 'optimal') {
    throw new NumericalError('the simplex method cannot confirm that the end of the interior path is efficient');
  }
  const corner = sum.outcome();
  const spans = search.objectives.reduce((total, k, i) => total + weights[k] * search.spans[i], 0);
  const size = spans + dot(weights, outcome.magnitude) + dot(weights, corner.magnitude);
  const agree = Math.abs(dot(weights, outcome.y) - dot(weights, corner.y)) <= AGREEMENT * size;
  return { corner, confirmed: agree ? outcome : corner };
}
