import type { Front } from './describe-front.js';
import type { Outcome } from '../normal-form/normal-form.js';

/** Vertices that differ by less than this share of their terms' magnitudes are one. */
const SAME_VERTEX = 1e-9;

/** A few vertices without their repeats, such as the first optima of a run that ends early. It compares all pairs. */
export function distinctVertices(vertices: Front['vertices']): Front['vertices'] {
  const same = (a: Outcome, b: Outcome): boolean =>
    a.y.every((value, k) => Math.abs(value - b.y[k]) <= SAME_VERTEX * (a.magnitude[k] + b.magnitude[k]));
  return vertices.filter(({ outcome }, i) => vertices.findIndex((other) => same(outcome, other.outcome)) === i);
}
