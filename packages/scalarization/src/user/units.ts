// Objective values between the user's units and the normal form, for vectors that are no solution.
import type { NormalForm } from '@molp/core-model';

/** The user's value of each objective where the normal form has 0. */
function origin(form: NormalForm): readonly number[] {
  const zero = new Float64Array(form.unit.length);
  return form.userPoint({ y: zero, magnitude: zero }).y;
}

/** 1 for each minimised objective, -1 for each maximised one. */
export function signsOf(objectives: readonly { readonly sense: string }[]): number[] {
  return objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
}

/** Returns the translation of objective `k`'s value to the normal form. */
export function toNormal(form: NormalForm): (value: number, k: number) => number {
  const [zero, signs] = [origin(form), signsOf(form.problem.objectives)];
  return (value, k) => signs[k] * (value - zero[k]) * form.unit[k];
}

/** Infinite values stay infinite, and a finite one that would overflow is a `NumericalError`. */
export function toUser(form: NormalForm, y: Float64Array): number[] {
  const signs = signsOf(form.problem.objectives);
  const finite = y.map((value) => (Number.isFinite(value) ? value : 0));
  return form
    .userPoint({ y: finite, magnitude: finite })
    .y.map((value, k) => (finite[k] === y[k] ? value : signs[k] * y[k]));
}
