import { InputError } from '../errors.js';
import { shown } from '../problem/schema.js';
import type { SolverOptions } from './solver.js';

/** A kind of value, with how a message names it. */
interface Kind {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

/** What an option takes: a common kind of value, a kind of its own, or one of some words. */
export type OptionRule = keyof typeof KINDS | Kind | readonly string[];

const hasMember = (value: unknown, member: string): boolean =>
  typeof value === 'object' && value !== null && member in value;

const KINDS = {
  boolean: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  function: { expected: 'a function', accepts: (value) => typeof value === 'function' },
  'non-negative': { expected: 'a number of at least 0', accepts: (value) => typeof value === 'number' && value >= 0 },
  whole: { expected: 'a whole number', accepts: (value) => Number.isSafeInteger(value) && Number(value) >= 0 },
  count: {
    expected: 'a whole number of at least 1',
    accepts: (value) => Number.isSafeInteger(value) && Number(value) >= 1,
  },
  signal: { expected: 'an AbortSignal', accepts: (value) => hasMember(value, 'aborted') },
  engine: { expected: 'an LpEngine', accepts: (value) => hasMember(value, 'load') },
} satisfies Record<string, Kind>;

function kindOf(rule: OptionRule): Kind {
  if (typeof rule === 'string') return KINDS[rule];
  if ('accepts' in rule) return rule;
  return { expected: `one of ${rule.join(', ')}`, accepts: (value) => rule.some((word) => word === value) };
}

const COMMON: Record<keyof SolverOptions, OptionRule> = {
  timeLimit: 'non-negative',
  memoryLimit: 'non-negative',
  signal: 'signal',
  onProgress: 'function',
  solutions: 'boolean',
};

/**
 * Throws an `InputError` for an unknown option or a wrong value. `own` lists the options beyond `SolverOptions`.
 * An option set to `undefined` counts as absent.
 */
export function checkOptions<Options extends SolverOptions>(
  options: Options,
  own: Record<Exclude<keyof Options, keyof SolverOptions>, OptionRule>,
): void {
  if (typeof options !== 'object' || options === null) {
    throw new InputError('options', `expected an object, got ${shown(options)}`);
  }
  const rules = new Map<string, OptionRule>(Object.entries({ ...COMMON, ...own }));
  for (const [name, value] of Object.entries(options as Record<string, unknown>)) {
    if (value === undefined) continue;
    const rule = rules.get(name);
    if (!rule)
      throw new InputError(
        `options.${name}`,
        `is not an option of this method; it takes ${[...rules.keys()].join(', ')}`,
      );
    const { expected, accepts } = kindOf(rule);
    if (!accepts(value)) throw new InputError(`options.${name}`, `expected ${expected}, got ${shown(value)}`);
  }
}
