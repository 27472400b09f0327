import { InputError } from '@molp/core-model';
import { LIMITS } from '../reading/limits.js';

/** Larger problems are refused before memory is spent on them. */
const MOST_ENTRIES = 5_000_000;
const MOST: Readonly<Record<string, number>> = { seed: 2 ** 32 - 1, objectives: LIMITS.objectives };

/** The defaults with the given options over them. All are whole numbers of at least 1, but for a seed and `mayBeZero`. */
export function readSettings<Name extends string>(
  options: Partial<Record<NoInfer<Name>, number>>,
  defaults: Record<Name, number>,
  mayBeZero: readonly string[] = ['seed'],
): Record<Name, number> {
  if (typeof options !== 'object' || options === null) throw new InputError('options', 'expected an object');
  const settings = { ...defaults };
  for (const [name, value] of Object.entries(options) as [Name, unknown][]) {
    if (value === undefined) continue;
    if (!Object.hasOwn(defaults, name)) {
      const known = Object.keys(defaults).join(', ');
      throw new InputError(`options.${name}`, `is not an option of this family; there are ${known}`);
    }
    const [least, most] = [mayBeZero.includes(name) ? 0 : 1, MOST[name] ?? MOST_ENTRIES];
    if (typeof value !== 'number' || !Number.isInteger(value) || value < least || value > most) {
      const got = typeof value === 'string' ? JSON.stringify(value) : String(value);
      throw new InputError(`options.${name}`, `expected a whole number from ${least} to ${most}, got ${got}`);
    }
    settings[name] = value;
  }
  return settings;
}

/** Refuses a problem with too many coefficients, and blames the largest of the `sizes` that led to them. */
export function checkEntries(entries: number, sizes: Readonly<Record<string, number>>): void {
  if (entries <= MOST_ENTRIES) return;
  const given = Object.entries(sizes);
  const [largest] = given.reduce((a, b) => (b[1] > a[1] ? b : a));
  const listed = given.map(([name, value]) => `${name} ${value}`).join(', ');
  throw new InputError(`options.${largest}`, `${listed} would make more than ${MOST_ENTRIES} coefficients`);
}
