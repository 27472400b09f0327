// Caps on the objectives of a model with integer variables, where a solution just past a cap is another solution.
import { dot } from '@molp/core-linalg';
import { NumericalError, type NormalForm, type Outcome } from '@molp/core-model';
import { stepsWithin, wholeMultiples } from '@molp/core-model/internal';

/** A cap lies this share of a step above the last value that it admits, so that rounding cannot lose that value. */
const MARGIN = 1 / 8;
/** The step of decimal costs may be off by this share, which adds up over the steps to a limit. */
const OF_STEP = 2 ** -46;
/** A value without a step may pass its cap by this share of its terms' magnitudes, and by this many noises. */
const GIVE = { ofTerms: 1e-7, noises: 1e3 };

/** An objective of integer variables alone, with whole or decimal costs, takes only multiples of a step. */
export class Steps {
  /** For each objective; 0 if it has none. */
  readonly sizes: Float64Array;

  constructor({ C, program: { integer }, unit }: NormalForm) {
    const costs = Array.from(unit, (): number[] => []);
    const isContinuous = costs.map(() => false);
    for (let j = 0; j < C.columns; j++) {
      for (let p = C.start[j]; p < C.start[j + 1]; p++) {
        costs[C.index[p]].push(C.value[p] / unit[C.index[p]]);
        if (!integer?.[j] && C.value[p] !== 0) isContinuous[C.index[p]] = true;
      }
    }
    this.sizes = unit.map((length, k) =>
      isContinuous[k] ? 0 : length * (wholeMultiples(Float64Array.from(costs[k]))?.step ?? 0),
    );
  }

  /** The cap that admits the values up to a limit. */
  capAtLimit(limit: number, k: number): number {
    const step = this.sizes[k];
    if (!(step > 0 && Number.isFinite(limit))) return limit;
    const drift = Math.min(OF_STEP * Math.abs(limit), MARGIN * step);
    return (stepsWithin(limit + drift, step) + MARGIN) * step;
  }

  /** The cap that admits a solution's value, and no worse one. */
  capAtValue(value: number, k: number): number {
    return this.capAtLimit(value + this.sizes[k] / 2, k);
  }

  /** Throws a `NumericalError` if an engine's tolerance has let a solution pass a cap. */
  confirmCaps(outcome: Outcome, caps: Float64Array, noise: Float64Array): void {
    const give = this.giveOf(outcome, noise);
    if (caps.some((cap, k) => outcome.y[k] > cap + give[k])) throw tooFine();
  }

  /** The same for a level of a weighted sum. */
  confirmLevel(outcome: Outcome, weights: Float64Array, level: number, noise: Float64Array): void {
    if (dot(weights, outcome.y) > level + dot(weights, this.giveOf(outcome, noise))) throw tooFine();
  }

  private giveOf({ magnitude }: Outcome, noise: Float64Array): Float64Array {
    return this.sizes.map((step, k) =>
      Math.min(step / 2 || Infinity, GIVE.ofTerms * magnitude[k] + GIVE.noises * noise[k]),
    );
  }
}

function tooFine(): NumericalError {
  return new NumericalError("the engine's tolerance let a whole solution pass a limit on an objective");
}
