// Arguments that give a value for each objective, or name objectives.
import { InputError, type Objective, type OptionRule } from '@molp/core-model';

/** Numbers in the order of the objectives, or by their names. A name that is left out keeps its default. */
export type PerObjective = readonly number[] | Readonly<Record<string, number>>;

export const isRecord = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Object]';

export const PER_OBJECTIVE = {
  expected: 'an array of numbers, or an object of numbers by objective name',
  accepts: (value: unknown): boolean => Array.isArray(value) || isRecord(value),
} satisfies OptionRule;

/** `field` is what an error blames, here and below. */
export function indexOf(objectives: readonly Objective[], name: string, field: string): number {
  const k = objectives.findIndex((objective) => objective.name === name);
  if (k >= 0) return k;
  const names = objectives.map((objective) => objective.name).join(', ');
  throw new InputError(field, `no objective is named ${JSON.stringify(name)}; there are ${names}`);
}

/** One entry an objective: a finite number of at least `least`, or nothing. */
export function perObjective(
  objectives: readonly Objective[],
  given: PerObjective | undefined,
  field: string,
  least: number,
): (number | undefined)[] {
  if (given !== undefined && !PER_OBJECTIVE.accepts(given))
    throw new InputError(field, `expected ${PER_OBJECTIVE.expected}`);
  if (Array.isArray(given) && given.length !== objectives.length) {
    throw new InputError(field, `expected ${objectives.length} numbers, one for each objective, got ${given.length}`);
  }
  const values = objectives.map((): number | undefined => undefined);
  const entries = Array.isArray(given)
    ? objectives.map(({ name }, k) => [name, given[k] as number] as const)
    : Object.entries(given ?? {});
  for (const [name, value] of entries) {
    values[indexOf(objectives, name, field)] = value;
    if (Number.isFinite(value) && value >= least) continue;
    const expected = least === 0 ? 'a finite number of at least 0' : 'a finite number';
    throw new InputError(field, `expected ${expected} for ${name}, got ${String(value)}`);
  }
  return values;
}

/** The objectives that are named, and then the others in the problem's order. */
export function orderOf(objectives: readonly Objective[], names: readonly string[], field: string): number[] {
  const named = names.map((name) => indexOf(objectives, name, field));
  const repeated = names.find((name, place) => names.indexOf(name) < place);
  if (repeated !== undefined) throw new InputError(field, `${JSON.stringify(repeated)} stands twice`);
  return [...new Set([...named, ...objectives.keys()])];
}
