// Whole solutions whose distances a program cannot tell apart, as beside a penalty. Caps half a step apart still hold
// exactly, so the solutions that are nearly the closest are listed by caps, and compared without rounding.
import type { Outcome } from '@molp/core-model';
import { expectOptimal, type ObjectiveLp } from '@molp/scalarization/internal';
import type { Search } from '../search/search.js';
import type { Steps } from './steps.js';

/** A program cannot be trusted with distances below this share of an objective's terms. */
export const FELT = 1e-7;
/** Distances of more steps than this can differ by less than a program's accuracy. */
const MOST_STEPS = 1e4;
/** The bits to which the largest of some numbers is taken for an exact comparison. */
const BITS = 160;

/** The steps, if each objective that counts has one. */
function stepsFor({ ideal }: Search, scale: Float64Array): Steps | undefined {
  const steps = ideal.whole?.steps;
  return scale.every((factor, k) => factor === 0 || steps?.sizes[k]) ? steps : undefined;
}

/** Whether the terms of an objective hide a distance of `radius`, and its steps do not. */
export function isTooNear(search: Search, scale: Float64Array, radius: number): boolean {
  return !!stepsFor(search, scale) && scale.some((factor, k) => radius < FELT * factor * search.current.magnitude[k]);
}

/** Whether a distance of `radius` hides the steps of an objective. */
export function isTooFar(search: Search, scale: Float64Array, radius: number): boolean {
  const steps = stepsFor(search, scale);
  return !!steps && scale.some((factor, k) => factor > 0 && radius > MOST_STEPS * factor * steps.sizes[k]);
}

/**
 * Moves to the closest solution. One that is closer than a known one is a step below it in some objective, so each
 * solution splits the boxes that hold it, until all are empty. `program` gives an LP, with its caps, that admits every
 * solution closer than the current one; it is told the last solution that it let through.
 */
export async function breakNearTies(
  search: Search,
  scale: Float64Array,
  reference: Float64Array,
  program: (last: Outcome) => ObjectiveLp,
): Promise<void> {
  const steps = stepsFor(search, scale);
  if (!steps) return;
  const counted = [...scale.keys()].filter((k) => scale[k] > 0);
  const isWithin = (a: Float64Array, b: Float64Array): boolean => a.every((value, k) => value <= b[k]);
  let boxes: Float64Array[] = [search.caps.slice()];
  const split = ({ y }: Outcome): void => {
    const below = (box: Float64Array): Float64Array[] =>
      counted.filter((k) => y[k] > reference[k]).map((k) => box.with(k, steps.capAtValue(y[k] - steps.sizes[k], k)));
    const all = boxes.flatMap((box) => (counted.every((k) => y[k] <= box[k]) ? below(box) : [box]));
    boxes = all.filter((box, b) => !all.some((other, o) => isWithin(box, other) && (o < b || !isWithin(other, box))));
  };
  const weights = scale.map((factor, k) => factor && 1 / steps.sizes[k]);
  let last = search.current;
  split(last);
  while (boxes.length > 0) {
    const lp = program(last);
    lp.caps.set(lp.caps.map((cap, k) => Math.min(cap, boxes[0][k])));
    const status = await lp.probe(weights);
    if (status === 'infeasible') {
      boxes.shift();
      continue;
    }
    expectOptimal(status, 'the closest point');
    last = lp.outcome();
    steps.confirmCaps(last, lp.caps, search.ideal.noise);
    if (isCloser(last, search.current, scale, reference)) search.moveTo(last);
    split(last);
  }
}

function isCloser(one: Outcome, other: Outcome, scale: Float64Array, reference: Float64Array): boolean {
  const missesOf = ({ y }: Outcome): number[] =>
    Array.from(scale, (factor, k) => factor && Math.max(0, y[k] - reference[k]));
  const [factors, misses] = [[...scale], [...missesOf(one), ...missesOf(other)]].map(wholeNumbers);
  const square = (from: number): bigint =>
    factors.reduce((sum, factor, k) => sum + (factor * misses[from + k]) ** 2n, 0n);
  return square(0) < square(scale.length);
}

/** Numbers that are not negative, times a common power of two. */
function wholeNumbers(values: readonly number[]): bigint[] {
  const unit = 2 ** Math.ceil(Math.log2(Math.max(...values) || 1));
  return values.map((value) => BigInt(Math.round((value / unit) * 2 ** BITS)));
}
