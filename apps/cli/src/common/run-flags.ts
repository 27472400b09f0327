// The flags of every command that runs a solver on one model.
import type { Command } from 'commander';
import { nonNegativeNumber } from './arguments.js';
import { addModelInput, type InputFlags } from './model-input.js';
import { addOutputOptions, type OutputFlags } from './result-output.js';

export interface RunFlags extends InputFlags, OutputFlags {
  readonly solutions: boolean;
  readonly timeLimit?: number;
  readonly relax?: boolean;
}

export function addRunFlags(command: Command): Command {
  return addOutputOptions(addModelInput(command))
    .option('--no-solutions', "leave out the variables' values")
    .option('--time-limit <seconds>', 'stop after this long, with what was found', nonNegativeNumber)
    .option('--relax', 'treat integer variables as continuous');
}
