// The ways to one point: compromise programming (thesis 4.4), the weighted sum, and the lexicographic order.
// Each leaves its optimum in the search, which may still be only weakly efficient.
import { dot } from '@molp/core-linalg';
import { minimizeAtBoundary } from '@molp/core-polyhedra';
import { minimizeEuclidean } from './min-norm-point.js';
import type { Distance } from './options.js';
import { OutcomeLp } from './outcome-lp.js';
import type { Level } from './request.js';
import type { Search } from './search.js';
import { axis, expectOptimal } from './survey.js';
import { signsOf, toUser } from './units.js';

/** A stage leaves out the objectives whose influence is below this share of the largest; squares halve the digits. */
const VISIBLE = { linear: 1e-9, squared: 1e-6 };
/** A stage decides the objectives whose influence is at least this share of the largest. */
const DECIDED = 1e-3;

/**
 * Floating point cannot weigh objectives whose sizes differ by many digits in one sum. So the largest are decided first
 * and then held, each no worse than it is or than its entry of `enough`, while the rest get a stage of their own.
 * Objectives of like size take one stage. Yields the scales of each, divided so that its largest influence is 1.
 */
function* stages(
  search: Search,
  scale: Float64Array,
  sizes: Float64Array,
  visible: number,
  enough?: Float64Array,
): Generator<Float64Array> {
  const influence = scale.map((factor, k) => (factor > 0 ? factor * sizes[k] : 0));
  for (let top = Math.max(...influence); top > 0; top = Math.max(...influence)) {
    yield scale.map((factor, k) => (influence[k] >= visible * top ? factor / top : 0));
    influence.forEach((size, k) => {
      if (size < DECIDED * top) return;
      search.caps[k] = Math.min(search.caps[k], Math.max(search.current.y[k], enough?.[k] ?? -Infinity));
      influence[k] = 0;
    });
  }
}

/** False if the sum has no minimum. */
export async function minimizeSum(search: Search, scale: Float64Array): Promise<boolean> {
  const { span, interior, best } = search.survey;
  // Where objectives run off without end, a light one may be all that keeps the sum finite.
  const visible = best.every(Number.isFinite) ? VISIBLE.linear : Number.MIN_VALUE;
  for (const weights of stages(search, scale, span, visible)) {
    const oracle = search.oracle();
    const status = await minimizeAtBoundary(oracle, weights, interior);
    if (status === 'unbounded') return false;
    expectOptimal(status, 'the weighted sum');
    search.moveTo(oracle.outcome(), weights);
  }
  return true;
}

/** Minimises the shortfalls from `reference`, then passes the aspirations that are met as far as it can, evenly. */
export async function minimizeDistance(
  search: Search,
  distance: Distance,
  scale: Float64Array,
  reference: Float64Array,
): Promise<void> {
  const { span, best, noise } = search.survey;
  const sizes = span.map((length, k) => length + Math.max(0, search.current.y[k] - reference[k]));
  const visible = distance === 'euclidean' ? VISIBLE.squared : VISIBLE.linear;
  for (const factors of stages(search, scale, sizes, visible, reference)) {
    if (distance === 'euclidean') await minimizeEuclidean(search, factors, reference);
    else await minimizeMisses(search, factors, reference, distance === 'manhattan' ? 'sum' : 'largest', 0);
  }
  const isPassable = (k: number): boolean =>
    reference[k] > best[k] + noise[k] && search.current.y[k] <= reference[k] + 1e-9 * span[k] + noise[k];
  const passable = scale.map((factor, k) => (isPassable(k) ? factor : 0));
  for (const factors of stages(search, passable, span, VISIBLE.linear)) {
    await minimizeMisses(search, factors, reference, 'largest', -Infinity);
  }
}

/**
 * Minimises the sum or the largest of `scale * (y - reference)`, where no entry counts as less than `floor`. The
 * largest without a floor is Wierzbicki's achievement function. Of several optima it takes the least weighted sum.
 */
export async function minimizeMisses(
  search: Search,
  scale: Float64Array,
  reference: Float64Array,
  measure: 'sum' | 'largest',
  floor: number,
): Promise<void> {
  const axes = [...scale.keys()].filter((k) => scale[k] > 0);
  const { span } = search.survey;
  const goals = axes.map((k, a) => ({
    weights: axis(scale.length, k),
    slack: measure === 'sum' ? { index: a, rate: span[k] } : { index: 0, rate: 1 / scale[k] },
  }));
  const costs = measure === 'sum' ? axes.map((k) => scale[k] * span[k]) : [1];
  const lp = new OutcomeLp(
    search.survey,
    goals,
    costs.map(() => floor),
  );
  lp.caps.set(search.caps);
  lp.levels.set(axes.map((k) => reference[k]));
  // Only without a floor can it be unbounded, at the cost of objectives that do not count. The point then stays.
  if ((await lp.minimize([...scale.map(() => 0), ...costs])) === 'unbounded') return;
  search.moveTo(lp.outcome());
  if ((await lp.breakTies(scale)) === 'optimal') search.moveTo(lp.outcome());
}

/** Optimises level after level, each within the tolerances of those before. Returns a level without an optimum, if any. */
export async function minimizeInOrder(search: Search, levels: readonly Level[]): Promise<Level | undefined> {
  const { form, interior } = search.survey;
  const signs = signsOf(form.problem.objectives);
  const goals = levels.map(({ weights }) => ({ weights: form.unit.map((unit, k) => weights[k] / unit) }));
  const lp = new OutcomeLp(search.survey, goals);
  lp.caps.set(search.caps);
  for (const [g, level] of levels.entries()) {
    const { weights } = goals[g];
    if ((await minimizeAtBoundary(lp, weights, interior)) === 'unbounded') return level;
    search.moveTo(lp.outcome());
    const { y } = search.current;
    const optimum = toUser(form, y).reduce((sum, value, k) => sum + level.weights[k] * signs[k] * value, 0);
    lp.levels[g] = dot(weights, y) + Math.max(level.absolute, level.relative * Math.abs(optimum));
  }
  return undefined;
}
