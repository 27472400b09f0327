// The flags that stand for the options of `solve`, made from its catalogue.
import {
  algorithmsTaking,
  inWords,
  isCommon,
  optionRows,
  OPTIONS,
  type OptionName,
  type OptionRow,
  type ValueKind,
  type ValuesWith,
} from '@molp/solve/internal';
import { Option, type Command } from 'commander';
import { fraction, matrix, nonNegativeNumber, priorities, share } from './arguments.js';

/** Each has the name and the value of its option. */
export type OptionFlags = ValuesWith<'flag'>;

/** These only read the text. The solver checks the range. */
const PARSERS: Record<ValueKind, ((text: string) => unknown) | undefined> = {
  boolean: undefined,
  amount: nonNegativeNumber,
  share,
  chance: share,
  fraction,
  whole: nonNegativeNumber,
  count: nonNegativeNumber,
  priorities,
  matrix,
  program: undefined,
};

export function optionFlag(option: keyof OptionFlags): Option {
  const { value, flag } = OPTIONS[option];
  return flagFor(value, flag);
}

/**
 * Adds the flags that only some algorithms take, each under a heading that names them. `indirect` has the flags from
 * which the command makes an option's value itself.
 */
export function addAlgorithmFlags(command: Command, indirect: Partial<Record<OptionName, readonly Option[]>>): void {
  for (const [option, { value, flag }] of optionRows) {
    if (isCommon(option)) continue;
    const heading = `For ${inWords(algorithmsTaking(option, { asText: true }))}:`;
    const flags = flag ? [flagFor(value, flag)] : (indirect[option] ?? []);
    for (const each of flags) command.addOption(each.helpGroup(heading));
  }
}

function flagFor(value: OptionRow['value'], { usage, help }: NonNullable<OptionRow['flag']>): Option {
  const flag = new Option(usage, help);
  if (typeof value !== 'string') return flag.choices(value);
  const parser = PARSERS[value];
  return parser ? flag.argParser(parser) : flag;
}
