import type { Outcome } from '@molp/core-model';
import type { Extent } from '@molp/scalarization/internal';
import type { Search } from '../search/search.js';

/** A shortfall is rounding below these shares of the value's terms and of the objective's span. */
const ROUNDING = { ofTerms: 1e-13, ofSpan: 1e-15 };
/** A span is at least this share of the terms' magnitudes, which keeps rounding errors below an engine's tolerances. */
const LEAST_SPAN = 1e-4;
/** Caps lie this share of the radius further out than they need to. */
const WIDENING = 1e-6;

/** A program cannot tell apart solutions whose distances are below this share of its radius, so it is then asked again. */
export const RESOLVED = 1e-2;

/** The positive entries of `scale * (y - reference)`. */
export function shortfalls(
  { ideal: { span } }: Search,
  { y, magnitude }: Outcome,
  scale: Float64Array,
  reference: Float64Array,
): Float64Array {
  return scale.map((factor, k) => {
    const offset = y[k] - reference[k];
    return factor > 0 && offset > ROUNDING.ofTerms * magnitude[k] + ROUNDING.ofSpan * span[k] ? factor * offset : 0;
  });
}

/**
 * Caps that hold every solution within `radius` of the reference, in any of the distances, and spans to match. One
 * solution with a large penalty can make the front's own spans too coarse for the solutions that matter.
 */
export function neighbourhood(
  search: Search,
  scale: Float64Array,
  reference: Float64Array,
  radius: number,
): { extent: Extent; caps: Float64Array } {
  const { ideal, current } = search;
  const reach = scale.map((factor) => ((1 + WIDENING) * radius) / factor);
  const span = ideal.span.map((length, k) => Math.min(length, Math.max(reach[k], LEAST_SPAN * current.magnitude[k])));
  const caps = search.caps.map((cap, k) =>
    scale[k] > 0 ? Math.min(cap, search.capAtCurrent(k, reference[k] + reach[k])) : cap,
  );
  return { extent: { range: ideal.range, noise: ideal.noise, span }, caps };
}
