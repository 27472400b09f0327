import { NumericalError, type Outcome } from '@molp/core-model';
import { axis, expectOptimal, type ObjectiveLp } from '@molp/scalarization/internal';
import { isAtBest, type Ideal } from '../ideal/ideal-point.js';

/** The first gain that is asked for, as a share of the objective's span. */
const FIRST_STEP = 1e-5;
/** A step that passes a corner or the end of the front is cut by this factor. */
const SHRINKAGE = 100;
/** The least gain that an LP can tell from none: a share of the objective's terms, and one of its span. */
const LEAST_STEP = { ofTerms: 1e-10, ofSpan: 1e-13 };
/** An LP's objective values are trusted to this share of their terms. */
const ROUNDING = 1e-13;

/** See `Selection.rates`. */
export type Rates = readonly (readonly (number | null)[])[];

/**
 * The one-sided slopes of the front at an efficient point. Each is the shadow price of a small gain in one objective
 * when a second is set free and minimised, and all others are held.
 */
export async function tradeRates(ideal: Ideal, lp: ObjectiveLp, point: Outcome): Promise<Rates> {
  const { form, span } = ideal;
  const { y, magnitude } = point;
  const q = y.length;
  const least = span.map((length, k) => Math.max(LEAST_STEP.ofTerms * magnitude[k], LEAST_STEP.ofSpan * length));
  const rates = Array.from({ length: q }, () => new Array<number | null>(q).fill(null));
  for (let paid = 0; paid < q; paid++) {
    lp.caps.set(y.map((value, k) => (k === paid ? Infinity : value + Number.EPSILON * magnitude[k])));
    const improvable = [...y.keys()].filter((k) => k !== paid && !isAtBest(ideal, point, k));
    for (const gained of await gainers(lp, improvable, span, least)) {
      const rate = await slope(
        lp,
        point,
        gained,
        paid,
        Math.max(FIRST_STEP * span[gained], least[gained]),
        least[gained],
      );
      rates[gained][paid] = rate && (rate * form.unit[gained]) / form.unit[paid];
    }
  }
  return rates;
}

/** The candidates that may be able to gain. With many objectives few can, and one LP on their sum rules out the rest. */
async function gainers(
  lp: ObjectiveLp,
  candidates: readonly number[],
  span: Float64Array,
  least: Float64Array,
): Promise<readonly number[]> {
  if (candidates.length === 0) return [];
  const status = await lp.minimize(span.map((length, k) => (candidates.includes(k) ? 1 / length : 0)));
  if (status === 'unbounded') return candidates;
  const { y } = lp.outcome();
  const found = candidates.filter((k) => lp.caps[k] - y[k] >= least[k]);
  if (found.length === 0) return [];
  const rest = candidates.filter((k) => !found.includes(k));
  return [...found, ...(await gainers(lp, rest, span, least))];
}

/** The loss is convex in the gain, so the price at the end of a step holds from its start if it explains the whole loss. */
async function slope(
  lp: ObjectiveLp,
  { y, magnitude }: Outcome,
  gained: number,
  paid: number,
  first: number,
  least: number,
): Promise<number | null> {
  const cap = lp.caps[gained];
  let rate: number | null = null;
  for (let step = first; step >= least; step /= SHRINKAGE) {
    lp.caps[gained] = y[gained] - step;
    const status = await lp.probe(axis(y.length, paid));
    lp.caps[gained] = cap;
    if (status === 'infeasible') continue;
    expectOptimal(status, 'a rate of trade');
    const end = lp.outcome();
    const [gain, price] = [y[gained] - end.y[gained], lp.supportingWeights()[gained]];
    const loss = end.y[paid] - y[paid];
    if (!(gain > step / 2 && price > 0 && loss > 0)) {
      if (step === first) throw new NumericalError('a rate of trade is lost in rounding');
      break;
    }
    rate = price;
    const rounding =
      ROUNDING * (magnitude[paid] + end.magnitude[paid] + price * (magnitude[gained] + end.magnitude[gained]));
    if (Math.abs(loss - price * gain) <= rounding) break;
  }
  return rate;
}
