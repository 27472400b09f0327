// What writers say about the parts of a problem that their format cannot hold.
import { InputError, type Objective, type Problem } from '@molp/core-model';
import { listed, warning, type Writing } from '../messages.js';

export function toWriting(lines: readonly string[], losses: readonly string[]): Writing {
  return { text: `${lines.join('\n')}\n`, warnings: losses.map((reason) => warning(reason)) };
}

/** Whether the names are other than those that a reader makes up. */
export function hasOwnNames(items: readonly { readonly name: string }[], prefix: string): boolean {
  return items.some(({ name }, i) => name !== `${prefix}${i + 1}`);
}

export function hasPreferences({ priority, weight, absoluteTolerance, relativeTolerance }: Objective): boolean {
  return (priority ?? weight ?? absoluteTolerance ?? relativeTolerance) !== undefined;
}

export function lostPreferences({ objectives }: Problem, format: string): string[] {
  if (!objectives.some(hasPreferences)) return [];
  return [`${format} has no priorities, weights or tolerances for objectives: they are left out`];
}

/** For a format that negates the objectives against the first one's sense. */
export function lostSenses({ objectives }: Problem, format: string): string[] {
  const negated = objectives.filter(({ sense }) => sense !== objectives[0].sense).map(({ name }) => name);
  return negated.length === 0 ? [] : [`${format} has one sense for all objectives: ${listed(negated)} negated`];
}

/** Without its cone a problem has another front, so that is an error, unless the cone is the default one. */
export function lostCone({ cone, objectives }: Problem, format: string): string[] {
  if (!cone) return [];
  const isAxis = (vector: readonly number[], g: number): boolean => vector.every((v, k) => (k === g ? v > 0 : v === 0));
  if (cone.vectors.length !== objectives.length || !cone.vectors.every(isAxis)) {
    throw new InputError('cone', `${format} cannot hold an ordering cone; VLP and JSON can`);
  }
  return cone.dualityVector ? [`${format} has no duality vector: it is left out`] : [];
}
