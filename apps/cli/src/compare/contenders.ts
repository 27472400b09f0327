// The entries of --algorithms.
import { checkOptions, InputError, type OptionRule } from '@molp/core-model';
import { algorithms, type Algorithm } from '@molp/solve';
import { hasTrait, isOption, OPTIONS, refusalOf, rowOf, takes, type ValueKind } from '@molp/solve/internal';
import type { Options } from './runs.js';

export interface Contender {
  /** As it was typed. */
  readonly label: string;
  readonly algorithm: Algorithm;
  readonly options: Options;
  /** Whether it draws random numbers. */
  readonly seeded: boolean;
}

/** Options that the study sets for every run. */
const RESERVED = ['algorithm', 'seed', 'timeLimit', 'solutions', 'relax'];

const USUAL = algorithms.filter((name) => name !== 'auto' && !hasTrait(name, 'interactive'));

/** What the catalogue's kinds of value allow, of those that can be written here. */
const RULES: Partial<Record<ValueKind, OptionRule>> = {
  boolean: 'boolean',
  amount: 'non-negative',
  share: 'non-negative',
  chance: {
    expected: 'a number from 0 to 1',
    accepts: (value) => typeof value === 'number' && value >= 0 && value <= 1,
  },
  fraction: {
    expected: 'a number between 0 and 1',
    accepts: (value) => typeof value === 'number' && value > 0 && value < 1,
  },
  whole: 'whole',
  count: 'count',
};

export function contendersOf(labels: readonly string[] = USUAL): Contender[] {
  return [...new Set(labels)].map((label) => {
    const { algorithm, options } = parse(label);
    try {
      check(algorithm, options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError('--algorithms', `${label}: ${error.field.slice('options.'.length)}: ${error.reason}`);
    }
    return { label, algorithm, options, seeded: takes(algorithm, 'seed') };
  });
}

function parse(label: string): Pick<Contender, 'algorithm' | 'options'> {
  const [name, ...pairs] = label.split(':');
  const algorithm = algorithms.find((known) => known === name);
  if (!algorithm)
    throw new InputError('--algorithms', `${JSON.stringify(name)} is not one of ${algorithms.join(', ')}`);
  const entries = pairs.map((pair): [string, Options[string]] => {
    const [, flag, text] = /^([a-z][\w-]*)=(.+)$/i.exec(pair) ?? [];
    if (!flag) throw new InputError('--algorithms', `${label}: expected option=value, got ${JSON.stringify(pair)}`);
    const option = flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    if (RESERVED.includes(option)) throw new InputError('--algorithms', `${label}: ${flag} is set for the whole study`);
    if (text === 'true' || text === 'false') return [option, text === 'true'];
    const number = text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
    return [option, Number.isFinite(number) ? number : text];
  });
  return { algorithm, options: Object.fromEntries(entries) };
}

/** Checks what the catalogue knows, before anything runs. Whatever else a solver objects to shows in its runs' cells. */
function check(algorithm: Algorithm, options: Options): void {
  const refusal = refusalOf(algorithm, options);
  if (refusal) throw new InputError(`options.${refusal.option}`, refusal.reason);
  if (!rowOf(algorithm)) return;
  for (const option of Object.keys(options).filter(isOption)) {
    const { value } = OPTIONS[option];
    const rule = typeof value === 'string' ? RULES[value] : value;
    if (!rule) throw new InputError(`options.${option}`, 'cannot be set in a study');
    checkOptions({ [option]: options[option] }, { [option]: rule });
  }
}
