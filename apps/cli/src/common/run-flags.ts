// The flags of every command that runs a solver on one model.
import type { Command } from 'commander';
import { addModelInput, type InputFlags } from './model-input.js';
import { optionFlag } from './option-flags.js';
import { addOutputOptions, type OutputFlags } from './result-output.js';

export interface RunFlags extends InputFlags, OutputFlags {
  readonly solutions: boolean;
  readonly timeLimit?: number;
  readonly relax?: boolean;
}

export function addRunFlags(command: Command): Command {
  return addOutputOptions(addModelInput(command))
    .addOption(optionFlag('solutions'))
    .addOption(optionFlag('timeLimit'))
    .addOption(optionFlag('relax'));
}
