// The messages between the page and the worker that solves.
import type { Answer, Question } from '@molp/ipm';
import type { Algorithm, Problem, Progress, Result } from '@molp/solve';
import { hasTrait, type ValuesWith } from '@molp/solve/internal';

/** The options of `solve` that the playground offers. */
export interface Settings extends ValuesWith<'field'> {
  readonly algorithm: Algorithm;
}

export type Round = Omit<Question, 'signal'>;

export type Request =
  | { readonly kind: 'solve'; readonly problem: Problem; readonly settings: Settings }
  | { readonly kind: 'answer'; readonly answer: Answer }
  | { readonly kind: 'cancel' };

export type Reply =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'vertex'; readonly vertex: Result['vertices'][number] }
  | { readonly kind: 'round'; readonly round: Round }
  | { readonly kind: 'result'; readonly result: Result }
  | { readonly kind: 'failure'; readonly message: string };

/** A search for integers may not yield, so its worker may never hear a `cancel`. That of a hull sends each vertex as it goes. */
export function searchesIntegerHull({ variables }: Problem, { algorithm, relax, all, points }: Settings): boolean {
  if (all || points !== undefined) return false;
  return !relax && hasTrait(algorithm, 'integers') && variables.some(({ integer }) => integer);
}
