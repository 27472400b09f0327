// The whole solution that is closest to a reference point, by the outer approximation of Duran and Grossmann (1986).
//
// The Euclidean length of the shortfalls z is the largest g · z over the unit vectors g >= 0. A few of those give an
// integer program whose optimum bounds the distance from below, and each optimum adds the one that is exact there.
import { dot } from '@molp/core-linalg';
import { NumericalError, type NormalForm, type Outcome } from '@molp/core-model';
import {
  expectOptimal,
  NormalScalarizer,
  relaxed,
  unreduced,
  type ObjectiveLp,
  type Presolve,
  type Reduction,
} from '@molp/scalarization/internal';
import { minimizeEuclidean } from '../search/min-norm-point.js';
import { Search } from '../search/search.js';
import { breakNearTies, FELT, isTooFar, isTooNear } from './near-ties.js';
import { neighbourhood, RESOLVED, shortfalls } from './neighbourhood.js';

/** The search ends when the bound is within this share of the best distance. */
const ACCURACY = 1e-9;
/** The first cuts are that of the relaxation's closest point, and the same tilted by these amounts along each axis. */
const TILTS = [-0.6, -0.2, 0.2, 0.6];
/** An entry of a cut below this is left out, which moves its bound by less than the accuracy. */
const NEGLIGIBLE = 1e-6;

/** Minimises the Euclidean length of `scale * (y - reference)`, counting only positive entries. `scale` may hold zeros. */
export async function minimizeEuclideanWhole(
  search: Search,
  scale: Float64Array,
  reference: Float64Array,
): Promise<void> {
  const { form, points } = search.ideal;
  const isMixed = form.program.integer?.includes(0);
  const offsets = (outcome: Outcome): Float64Array => shortfalls(search, outcome, scale, reference);
  const distance = (outcome: Outcome): number => Math.hypot(...offsets(outcome));
  const offer = (outcome: Outcome): void => {
    if (distance(outcome) < distance(search.current)) search.moveTo(outcome);
  };
  for (const point of points) if (search.admits(point)) offer(point);
  if (distance(search.current) === 0) return;

  const cuts = new Cuts();
  // The relaxation only guides the first cuts, so the search can do without it.
  const guide = await closestIn(relaxed, search, search.current, scale, reference).catch((error: unknown) => {
    if (error instanceof NumericalError) return search.current;
    throw error;
  });
  cuts.addAround(offsets(distance(guide) > 0 ? guide : search.current), scale);
  cuts.add(offsets(search.current));

  for (let radius = distance(search.current); radius > 0; radius = distance(search.current)) {
    if (isTooNear(search, scale, radius)) break;
    const optimum = await minimizeOverCuts(search, cuts, scale, reference, radius);
    if (!optimum) break;
    // The cuts count an aspiration that is passed in a solution's favour, and so must their bound.
    const bound = cuts.lengthOf(scale.map((factor, k) => factor && factor * (optimum.y[k] - reference[k])));
    offer(optimum);
    cuts.add(offsets(optimum));
    if (isMixed) {
      // The cut at a slice's closest point bounds the whole slice by that point's distance.
      const closest = await closestIn(sliceOf(optimum), search, optimum, scale, reference);
      offer(closest);
      cuts.add(offsets(closest));
    }
    const least = distance(search.current);
    if (bound >= (1 - ACCURACY) * least && least >= RESOLVED * radius) break;
  }

  const radius = distance(search.current);
  if (radius === 0 || !(isTooNear(search, scale, radius) || isTooFar(search, scale, radius))) return;
  await breakNearTies(search, scale, reference, (last) => {
    cuts.add(offsets(last));
    return withinCuts(search, cuts, scale, reference, distance(search.current));
  });
}

/** Unit vectors without a negative entry. */
class Cuts {
  readonly normals: Float64Array[] = [];

  add(direction: Float64Array): void {
    const length = Math.hypot(...direction);
    if (length === 0) return;
    const normal = direction.map((entry) => (entry > NEGLIGIBLE * length ? entry / length : 0));
    const isSame = (other: Float64Array): boolean => other.every((entry, k) => Math.abs(entry - normal[k]) <= 1e-14);
    if (!this.normals.some(isSame)) this.normals.push(normal);
  }

  addAround(direction: Float64Array, scale: Float64Array): void {
    const length = Math.hypot(...direction);
    this.add(direction);
    for (let k = 0; k < scale.length; k++) {
      if (scale[k] === 0) continue;
      for (const tilt of TILTS) this.add(direction.with(k, Math.max(0, direction[k] + tilt * length)));
    }
  }

  /** What the cuts know of a length. */
  lengthOf(offsets: Float64Array): number {
    return Math.max(...this.normals.map((normal) => dot(normal, offsets)));
  }
}

/** The solution that the cuts take for the closest. Nothing if they prove that none is closer than `radius`. */
async function minimizeOverCuts(
  search: Search,
  cuts: Cuts,
  scale: Float64Array,
  reference: Float64Array,
  radius: number,
): Promise<Outcome | undefined> {
  const { extent, caps } = neighbourhood(search, scale, reference, radius);
  const goals = cuts.normals.map((normal) => ({
    weights: normal.map((entry, k) => entry * scale[k]),
    rates: [radius],
  }));
  const lp = search.ideal.scalarizer.withObjectives(extent, goals, [0]);
  const finite = reference.map((value, k) => (scale[k] > 0 ? value : 0));
  lp.caps.set(caps);
  lp.levels.set(goals.map(({ weights }) => dot(weights, finite)));
  const costs = Float64Array.of(...scale.map(() => 0), 1);
  lp.limitSearch({ cutoff: 1 - ACCURACY });
  // Without a cutoff the current solution is feasible, and must not be lost.
  const status = await (lp.model.limitSearch ? lp.probe(costs) : lp.minimize(costs));
  if (status === 'infeasible') return undefined;
  expectOptimal(status, 'the closest point');
  return lp.outcome();
}

/** The LP of the solutions that the cuts put within `radius`, or beyond it by no more than a program can feel. */
function withinCuts(
  search: Search,
  cuts: Cuts,
  scale: Float64Array,
  reference: Float64Array,
  radius: number,
): ObjectiveLp {
  const { extent, caps } = neighbourhood(search, scale, reference, radius);
  const goals = cuts.normals.map((normal) => ({ weights: normal.map((entry, k) => entry * scale[k]) }));
  // Where the radius is too small to be felt the cuts would exclude nothing, and caps alone are kept more exactly.
  if (isTooNear(search, scale, radius)) goals.length = 0;
  const lp = search.ideal.scalarizer.withObjectives(extent, goals);
  const widened = reference.map(
    (value, k) => scale[k] && value + FELT * (Math.abs(value) + search.current.magnitude[k]),
  );
  lp.caps.set(caps);
  lp.levels.set(goals.map(({ weights }) => dot(weights, widened) + (1 + FELT) * radius));
  return lp;
}

/** The closest point of an LP that holds `start`, under the search's caps. */
async function closestIn(
  presolve: Presolve,
  { ideal, caps }: Search,
  start: Outcome,
  scale: Float64Array,
  reference: Float64Array,
): Promise<Outcome> {
  const { run, engine } = ideal.scalarizer;
  const scalarizer = NormalScalarizer.during(run, ideal.form, { engine, presolve });
  const search = new Search({ ...ideal, scalarizer, points: [start], whole: undefined });
  search.caps.set(caps);
  await minimizeEuclidean(search, scale, reference);
  scalarizer.dispose();
  return search.current;
}

/** The LP of the solutions that have the integer values of one. */
function sliceOf({ x }: Outcome): Presolve {
  return (form: NormalForm): Reduction => {
    const { integer, columnLower, columnUpper } = form.program;
    const values = new Float64Array(columnLower.length);
    x?.index.forEach((j, p) => (values[j] = x.value[p]));
    const fixed = (others: Float64Array): Float64Array => values.map((value, j) => (integer?.[j] ? value : others[j]));
    return {
      ...unreduced(form),
      program: {
        ...form.program,
        integer: undefined,
        columnLower: fixed(columnLower),
        columnUpper: fixed(columnUpper),
      },
      // A fixed variable that is basic carries rounding.
      postsolve: {
        solution: (reduced, solution) => solution.set(fixed(reduced)),
        ray: (reduced, direction) => direction.set(values.map((_, j) => (integer?.[j] ? 0 : reduced[j]))),
        duals: (_, reduced, duals) => duals.set(reduced.subarray(0, duals.length)),
      },
    };
  };
}
