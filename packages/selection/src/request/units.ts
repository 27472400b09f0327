// The fields of a result, from the normal form.
import type { NormalForm, Outcome, Vertex } from '@molp/core-model';
import { toUser } from '@molp/scalarization/internal';

/** An efficient solution in the normal form. */
export interface Efficient {
  readonly outcome: Outcome;
  /** Weights under which it is optimal among all solutions. With integer variables there need be none. */
  readonly weights?: Float64Array;
}

export function userVertex(form: NormalForm, { outcome, weights }: Efficient): Vertex {
  return { ...form.userPoint(outcome), weights: weights ? form.userWeights(weights) : [] };
}

/** The `ideal` field of a result, if every objective has a best value. */
export function idealField(form: NormalForm, best: Float64Array): { ideal?: number[] } {
  return best.every(Number.isFinite) ? { ideal: toUser(form, best) } : {};
}
