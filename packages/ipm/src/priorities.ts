import { InputError, type Problem } from '@molp/core-model';
import { prioritize } from './ahp.js';
import type { DualAsimolpOptions } from './options.js';

export interface Preferences {
  readonly priorities: readonly number[];
  readonly consistencyRatio?: number;
}

/** One priority an objective, summing to 1, from whichever option gives them. */
export function readPreferences({ objectives }: Problem, { priorities, comparisons }: DualAsimolpOptions): Preferences {
  const names = objectives.map(({ name }) => name);
  if (comparisons) {
    const field = 'options.comparisons';
    if (priorities) throw new InputError(field, 'cannot be given together with priorities');
    if (comparisons.length !== names.length) {
      throw new InputError(field, `expected ${names.length} rows, one for each objective, got ${comparisons.length}`);
    }
    const derived = prioritize(comparisons, field);
    return { priorities: derived.priorities, consistencyRatio: derived.consistencyRatio };
  }
  const given = inOrder(priorities ?? names.map(() => 1), names);
  const largest = Math.max(...given);
  const total = given.reduce((sum, value) => sum + value / largest, 0);
  return { priorities: given.map((value) => value / largest / total) };
}

function inOrder(priorities: NonNullable<DualAsimolpOptions['priorities']>, names: readonly string[]): number[] {
  const fault = (reason: string): InputError => new InputError('options.priorities', reason);
  const byName = new Map<string, unknown>(Object.entries(priorities));
  if (Array.isArray(priorities) || ArrayBuffer.isView(priorities)) {
    if (byName.size !== names.length) {
      throw fault(`expected ${names.length} numbers, one for each objective, got ${byName.size}`);
    }
    const values = [...byName.values()];
    byName.clear();
    names.forEach((name, k) => byName.set(name, values[k]));
  }
  const stranger = [...byName.keys()].find((name) => !names.includes(name));
  if (stranger !== undefined) throw fault(`${JSON.stringify(stranger)} is no objective; there are ${names.join(', ')}`);
  return names.map((name) => {
    const value = byName.get(name);
    if (typeof value === 'number' && value > 0 && value < Infinity) return value;
    throw fault(
      `expected a number above 0 for ${JSON.stringify(name)}, got ${value === undefined ? 'none' : String(value)}`,
    );
  });
}
