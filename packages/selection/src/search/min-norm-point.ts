// The point of the image that is closest to a reference point, by the minimum-norm-point method of Wolfe (1976).
//
// The image is known only through the weighted-sum LP. The offset from the reference to the current point gives the
// weights; the LP answers with a vertex or a ray that lies further that way, or proves that there is none.
import { maxAbs } from '@molp/core-linalg';
import { NumericalError, type Outcome } from '@molp/core-model';
import { minimizeAtBoundary } from '@molp/core-polyhedra';
import { axis, expectOptimal } from '@molp/scalarization/internal';
import { Corral, type Atom } from './corral.js';
import type { Search } from './search.js';

/** An atom helps if its gain is above this share of the terms that the gain is summed from. */
const LEAST_GAIN = 1e-12;
/** If rounding blocks the way, the distance must still be proved to this share of the front's size. */
const LEAST_ACCURACY = 1e-8;
/** An objective's value is exact to this share of its terms' magnitudes. */
const ROUNDING = 1e-15;
const CYCLES_PER_OBJECTIVE = 1000;

/** Minimises the Euclidean length of `scale * (y - reference)`, counting only positive entries. `scale` may hold zeros. */
export async function minimizeEuclidean(search: Search, scale: Float64Array, reference: Float64Array): Promise<void> {
  const { points, span, interior } = search.ideal;
  // A QR factorisation keeps small rows accurate if the large ones come first.
  const axes = [...scale.keys()].filter((k) => scale[k] > 0).sort((k, l) => scale[l] * span[l] - scale[k] * span[k]);
  const pointAt = (outcome: Outcome): Atom => {
    const z = Float64Array.from(axes, (k) => {
      const offset = outcome.y[k] - reference[k];
      return Math.abs(offset) > ROUNDING * outcome.magnitude[k] ? scale[k] * offset : 0;
    });
    return { z, isRay: false, outcome };
  };
  const oracle = search.oracle();
  const corral = new Corral(pointAt(search.current), await import('ml-matrix'));
  const known: Atom[] = [
    ...axes.map((_, a) => ({ z: axis(axes.length, a), isRay: true })),
    ...points.filter((point) => search.admits(point)).map(pointAt),
  ];

  for (let cycle = 0; cycle < CYCLES_PER_OBJECTIVE * (axes.length + 1); cycle++) {
    const { z } = corral;
    const blur = Float64Array.from(axes, (k) => ROUNDING * scale[k] * corral.magnitude(k));
    const weights = new Float64Array(scale.length);
    if (z.every((entry, a) => Math.abs(entry) <= 100 * blur[a])) return search.moveTo(corral.outcome(), weights);
    // An atom that was met before costs no LP.
    const gains = known.map((atom) => (corral.atoms.includes(atom) ? 0 : gain(atom, z, blur)));
    const most = gains.reduce((a, b) => Math.max(a, b));
    if (most > 0 && corral.add(known[gains.indexOf(most)])) continue;

    search.moveTo(corral.outcome());
    const largest = maxAbs(z);
    axes.forEach((k, a) => (weights[k] = (scale[k] * Math.max(0, z[a])) / largest));
    let atom: Atom | undefined;
    const isNewRay = (): boolean => {
      const outcome = oracle.outcome();
      const ray = rayAlong(
        outcome,
        Float64Array.from(axes, (k) => scale[k] * outcome.y[k]),
      );
      return gain(ray, z, blur) > 0 && corral.add(ray) && Boolean((atom = ray));
    };
    const status = await minimizeAtBoundary(oracle, weights, interior, isNewRay);
    if (!atom) {
      expectOptimal(status, 'the closest point');
      atom = pointAt(oracle.outcome());
      const promised = gain(atom, z, blur);
      if (promised <= 0 || !corral.add(atom)) {
        // No point is nearer than the current one by more than the gain over its length, or by more than that length.
        const length = Math.hypot(...z);
        if (Math.min(length, promised / length) > LEAST_ACCURACY * Math.max(1, maxAbs(atom.z))) break;
        return search.moveTo(corral.outcome(), promised > 0 ? undefined : weights);
      }
    }
    known.push(atom);
  }
  throw new NumericalError('rounding keeps the search for the closest point from converging');
}

/** How far an atom reaches past the plane through `z` that faces the origin, times the length of `z`, less rounding. */
function gain({ z: atom, isRay }: Atom, z: Float64Array, blur: Float64Array): number {
  if (isRay) return -z.reduce((sum, entry, a) => sum + entry * atom[a] + LEAST_GAIN * Math.abs(entry * atom[a]), 0);
  return z.reduce((sum, entry, a) => {
    const rounding = LEAST_GAIN * Math.abs(entry - atom[a]) + blur[a] + Number.EPSILON * Math.abs(entry);
    return sum + entry * (entry - atom[a]) - Math.abs(entry) * rounding;
  }, 0);
}

/** Scaled to a largest coordinate of 1. */
function rayAlong({ y, magnitude, x }: Outcome, z: Float64Array): Atom {
  const length = maxAbs(z) || 1;
  const shrunk = (vector: Float64Array): Float64Array => vector.map((entry) => entry / length);
  const outcome = {
    y: shrunk(y),
    magnitude: shrunk(magnitude),
    x: x && { index: x.index, value: x.value.map((entry) => entry / length) },
  };
  return { z: shrunk(z), isRay: true, outcome };
}
