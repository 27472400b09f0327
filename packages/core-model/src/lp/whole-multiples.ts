/** Multiples up to this size keep their sums over small whole numbers exact. */
const LARGEST = 2 ** 43;
const MOST_DECIMALS = 9;

export interface WholeMultiples {
  readonly step: number;
  /** Whole numbers without a common divisor. Each times `step` is its value, to within the rounding of a decimal. */
  readonly multiples: Float64Array;
}

/**
 * The values as whole multiples of one step, if they are: whole numbers, decimals, or either times a power of two. A sum
 * of them over whole numbers then takes no value between two steps. Nothing if all are 0.
 */
export function wholeMultiples(values: Float64Array): WholeMultiples | undefined {
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const shifted = decimals === 0 ? values : values.map((value) => withoutRounding(value * 10 ** decimals));
    let [divisor, largest] = [0, 0];
    for (let p = 0; p < shifted.length && largest <= LARGEST * divisor; p++) {
      largest = Math.max(largest, Math.abs(shifted[p]));
      // The remainder of two doubles is exact.
      for (let other = Math.abs(shifted[p]); other > 0;) [divisor, other] = [other, divisor % other];
    }
    if (divisor === 0) return undefined;
    if (largest <= LARGEST * divisor)
      return { step: divisor / 10 ** decimals, multiples: shifted.map((value) => value / divisor) };
  }
  return undefined;
}

/** The most whole steps that do not pass a limit, which may be a rounded multiple of the step itself. */
export function stepsWithin(limit: number, step: number): number {
  const steps = limit / step;
  const nearest = Math.round(steps);
  return Math.abs(steps - nearest) <= 8 * Number.EPSILON * Math.abs(steps) ? nearest : Math.floor(steps);
}

/** Rounded to 48 bits, by Veltkamp's splitting. */
function withoutRounding(value: number): number {
  const spread = value * 33;
  return spread - (spread - value);
}
