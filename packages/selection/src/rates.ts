import { NumericalError } from '@molp/core-model';
import type { OutcomeLp } from './outcome-lp.js';
import { axis, expectOptimal, isAtBest, type Survey } from './survey.js';

/** The gain that is asked for: a share of the objective's span, and at least so many times its noise. */
const STEP = { share: 1e-5, noises: 1e3 };

/** See `Selection.rates`. */
export type Rates = readonly (readonly (number | null)[])[];

/**
 * The one-sided slopes of the front at the efficient point `y`. Each is the shadow price of a small gain in one
 * objective when a second is set free and minimised, and all others are held.
 */
export async function tradeRates(survey: Survey, lp: OutcomeLp, y: Float64Array): Promise<Rates> {
  const { form, span, noise } = survey;
  const q = y.length;
  const steps = span.map((length, k) => Math.max(STEP.share * length, STEP.noises * noise[k]));
  const rates = Array.from({ length: q }, () => new Array<number | null>(q).fill(null));
  for (let paid = 0; paid < q; paid++) {
    lp.caps.set(y);
    lp.caps[paid] = Infinity;
    const improvable = [...y.keys()].filter((k) => k !== paid && !isAtBest(survey, y, k));
    for (const gained of await gainers(lp, improvable, steps)) {
      lp.caps[gained] -= steps[gained];
      const status = await lp.probe(axis(q, paid), 1);
      lp.caps[gained] = y[gained];
      if (status === 'infeasible') continue;
      expectOptimal(status, 'a rate of trade');
      const rate = (lp.support()[gained] * form.unit[gained]) / form.unit[paid];
      if (!(rate > 0 && rate < Infinity)) throw new NumericalError('a rate of trade is lost in rounding');
      rates[gained][paid] = rate;
    }
  }
  return rates;
}

/**
 * The candidates that may be able to gain a step on their caps. With many objectives few can, and one LP on the sum of
 * the others rules them all out.
 */
async function gainers(lp: OutcomeLp, candidates: readonly number[], steps: Float64Array): Promise<readonly number[]> {
  if (candidates.length <= 1) return candidates;
  const status = await lp.minimize(steps.map((step, k) => (candidates.includes(k) ? 1 / step : 0)));
  if (status === 'unbounded') return candidates;
  const { y } = lp.outcome();
  const found = candidates.filter((k) => lp.caps[k] - y[k] >= steps[k] / candidates.length);
  if (found.length === 0) return [];
  const rest = candidates.filter((k) => !found.includes(k));
  return [...found, ...(await gainers(lp, rest, steps))];
}
