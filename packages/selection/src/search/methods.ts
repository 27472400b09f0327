// The ways to one point: compromise programming (thesis 4.4), the weighted sum, and the lexicographic order.
// Each leaves its optimum in the search, which may still be only weakly efficient.
import { NumericalError, type Outcome } from '@molp/core-model';
import {
  expectOptimal,
  lexicographicOptima,
  minimizeMisses,
  type Extent,
  type Level,
} from '@molp/scalarization/internal';
import { neighbourhood, RESOLVED, shortfalls } from '../integer/neighbourhood.js';
import { minimizeEuclideanWhole } from '../integer/outer-approximation.js';
import { lengthOf } from '../request/metric.js';
import type { Distance } from '../request/options.js';
import { minimizeEuclidean } from './min-norm-point.js';
import type { Search } from './search.js';

/** A stage decides the objectives whose influence is at least this share of the largest. */
const DECIDED = 1e-3;
/** If rounding defeats a stage, it is tried again without the objectives whose influence is below each of these shares. */
const FAINT = [1e-9, 1e-6];
/** Optima that differ by less than this share are tied. */
const TIED = 1e-9;
const MEASURES = { manhattan: 'sum', chebyshev: 'largest' } as const;

/**
 * One sum may not feel objectives that are many digits smaller than others. So after a stage with all of them, the
 * largest are held, each no worse than it is or than its entry of `enough`, and the rest get another stage, which can
 * only do better. Objectives of like size take one stage. Each gets the scales divided by the largest influence.
 */
async function inStages(
  search: Search,
  { scale, sizes, enough }: { scale: Float64Array; sizes: Float64Array; enough?: Float64Array },
  stage: (factors: Float64Array) => Promise<void>,
): Promise<void> {
  const influence = scale.map((factor, k) => factor && factor * sizes[k]);
  for (let top = Math.max(...influence); top > 0; top = Math.max(...influence)) {
    const start = search.current;
    const attempt = (least: number): Promise<void> =>
      stage(scale.map((factor, k) => (influence[k] > least * top ? factor / top : 0)));
    let outcome = attempt(0);
    for (const least of FAINT) {
      outcome = outcome.catch((error: unknown) => {
        if (!(error instanceof NumericalError)) throw error;
        search.moveTo(start);
        return attempt(least);
      });
    }
    await outcome;
    influence.forEach((size, k) => {
      if (size < DECIDED * top) return;
      search.caps[k] = Math.min(search.caps[k], search.capAtCurrent(k, enough?.[k]));
      influence[k] = 0;
    });
  }
}

/** False if the sum has no minimum. */
export async function minimizeSum(search: Search, scale: Float64Array): Promise<boolean> {
  const { span, interior } = search.ideal;
  let bounded = true;
  await inStages(search, { scale, sizes: span }, async (weights) => {
    const oracle = search.oracle();
    const status = await oracle.minimizeAtBoundary(weights, interior);
    bounded &&= status !== 'unbounded';
    if (!bounded) return;
    expectOptimal(status, 'the weighted sum');
    search.moveTo(oracle.outcome(), weights);
  });
  return bounded;
}

/** Minimises the shortfalls from `reference`, then passes the aspirations that are met as far as it can, evenly. */
export async function minimizeDistance(
  search: Search,
  distance: Distance,
  scale: Float64Array,
  reference: Float64Array,
): Promise<void> {
  const { span, best, noise, whole } = search.ideal;
  const sizes = span.map((length, k) => length + Math.max(0, search.current.y[k] - reference[k]));
  await inStages(search, { scale, sizes, enough: reference }, (factors) => {
    if (distance === 'euclidean')
      return (whole ? minimizeEuclideanWhole : minimizeEuclidean)(search, factors, reference);
    return whole
      ? closeIn(search, distance, factors, reference)
      : approachReference(search, factors, reference, MEASURES[distance], 0);
  });
  const isPassable = (k: number): boolean =>
    reference[k] > best[k] + noise[k] && search.current.y[k] <= reference[k] + 1e-9 * span[k] + noise[k];
  const passable = scale.map((factor, k) => (isPassable(k) ? factor : 0));
  await inStages(search, { scale: passable, sizes: span }, (factors) =>
    approachReference(search, factors, reference, 'largest', -Infinity),
  );
}

/** A linear distance over whole solutions, each program within the distance that the last one left. */
async function closeIn(
  search: Search,
  distance: keyof typeof MEASURES,
  scale: Float64Array,
  reference: Float64Array,
): Promise<void> {
  const length = (): number => lengthOf(distance, [...shortfalls(search, search.current, scale, reference)]);
  for (let radius = Infinity; length() > 0 && length() < RESOLVED * radius;) {
    radius = length();
    const region = neighbourhood(search, scale, reference, radius);
    const inRadii = scale.map((factor) => factor / radius);
    await approachReference(search, inRadii, reference, MEASURES[distance], 0, region);
  }
}

/**
 * Minimises the sum or the largest of `scale * (y - reference)`, where no entry counts as less than `floor`. The
 * largest without a floor is Wierzbicki's achievement function. Of several optima it takes the least weighted sum.
 */
export async function approachReference(
  search: Search,
  scale: Float64Array,
  reference: Float64Array,
  measure: 'sum' | 'largest',
  floor: number,
  region: { extent: Extent; caps: Float64Array } = { extent: search.ideal, caps: search.caps },
): Promise<void> {
  const axes = [...scale.keys()].filter((k) => scale[k] > 0);
  const misses = { reference, scale, measure, floor };
  const { status, lp } = await minimizeMisses(search.ideal.scalarizer, region, misses);
  // Only without a floor can it be unbounded, at the cost of objectives that do not count. The point then stays.
  if (status === 'unbounded') return;
  search.moveTo(lp.outcome());
  if ((await lp.breakTies(scale)) !== 'optimal') return;
  // What is a tie within the LP's tolerance need not be one.
  const size = ({ y }: Outcome): number => {
    const all = axes.map((k) => Math.max(floor, scale[k] * (y[k] - reference[k])));
    return measure === 'sum' ? all.reduce((sum, miss) => sum + miss) : Math.max(...all);
  };
  const [least, other] = [size(search.current), lp.outcome()];
  if (size(other) - least <= TIED * Math.abs(least)) search.moveTo(other);
}

/** Optimises level after level, each within the tolerances of those before. Returns a level without an optimum, if any. */
export async function minimizeInOrder(search: Search, levels: readonly Level[]): Promise<Level | undefined> {
  const { ideal, caps } = search;
  const setting = { extent: ideal, caps, interior: ideal.interior };
  for await (const { level, status, lp } of lexicographicOptima(ideal.scalarizer, setting, levels)) {
    if (status === 'unbounded') return level;
    search.moveTo(lp.outcome());
    levels.forEach(({ weights }, g) =>
      ideal.whole?.steps.confirmLevel(search.current, ideal.form.normalWeights(weights), lp.levels[g], ideal.noise),
    );
  }
  return undefined;
}
