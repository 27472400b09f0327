// The flags of `molp solve` that ask for a proof.
import { Option, type Command } from 'commander';
import { writablePath } from '../common/arguments.js';

export interface ExactFlags {
  readonly exact?: boolean;
  readonly certificate?: string;
}

export function addExactFlags(command: Command): void {
  command
    .optionsGroup('For auto, boa, dual-boa and psa:')
    .option('--exact', "prove the answer in rational arithmetic, taking the file's decimals as they are")
    .addOption(
      new Option('--certificate <file>', 'also write the proof to a JSON file, for molp verify; implies --exact')
        .argParser(writablePath)
        .implies({ exact: true }),
    );
}
