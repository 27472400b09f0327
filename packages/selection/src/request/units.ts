// The fields of a result, from the normal form.
import type { NormalForm, Outcome, Vertex } from '@molp/core-model';
import type { Anchor } from '@molp/core-polyhedra';
import { toUser } from '@molp/scalarization/internal';

export function userVertex(form: NormalForm, { outcome, weights }: Anchor<Outcome>): Vertex {
  return { ...form.userPoint(outcome), weights: form.userWeights(weights) };
}

/** The `ideal` field of a result, if every objective has a best value. */
export function idealField(form: NormalForm, best: Float64Array): { ideal?: number[] } {
  return best.every(Number.isFinite) ? { ideal: toUser(form, best) } : {};
}
