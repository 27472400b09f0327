import { writableFormats } from '@molp/io';
import { Option, type Command } from 'commander';
import { addModelInput } from '../common/model-input.js';
import type { ConvertFlags } from './run.js';

const EXAMPLES = `
Examples:
  molp convert diet.xlsx diet.lp
  molp convert model.mop model.vlp --relax    VLP has no integer variables
  molp convert model.lp --to json             to standard output

Warnings say what the new format could not hold.`;

export function addConvertCommand(program: Command): void {
  addModelInput(program.command('convert'))
    .summary('write a model in another format')
    .description('Writes a model in another format.')
    .argument('[output]', 'the new file, whose extension gives the format; - or nothing for standard output')
    .addOption(new Option('--to <format>', 'the new format, whatever the extension').choices(writableFormats))
    .option('--relax', 'make integer variables continuous')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, output: string | undefined, flags: ConvertFlags) => {
      await (await import('./run.js')).runConvert(file, output ?? '-', flags);
    });
}
