// The form in which facets go to a worker, and their optima come back.
import type { Optimum } from '../dual/facet-lp.js';
import type { Facet } from '../dual/inner-approximation.js';
import { KNOWN, VERTEX, type ProbeAnswers } from './worker-pool.js';

/** Each facet's weights, and then its threshold. */
export function pack(facets: readonly Facet[]): Float64Array {
  const q = facets[0].weights.length;
  const packed = new Float64Array(facets.length * (q + 1));
  facets.forEach(({ weights, threshold }, i) => {
    packed.set(weights, i * (q + 1));
    packed[i * (q + 1) + q] = threshold;
  });
  return packed;
}

/** The optimum for facet `i` of a batch; nothing if the worker skipped it, since it seemed to be gone. */
export function unpack({ values, solutions }: ProbeAnswers, i: number, q: number): Optimum | undefined {
  const at = i * (2 * q + 1);
  if (values[at] === KNOWN) return undefined;
  const y = values.slice(at + 1, at + 1 + q);
  return values[at] === VERTEX ? { y, magnitude: values.slice(at + 1 + q, at + 1 + 2 * q), x: solutions[i] } : { y };
}
