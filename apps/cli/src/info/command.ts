import type { Command } from 'commander';
import { addModelInput, readModel, type InputFlags } from '../common/model-input.js';
import { print } from '../terminal/streams.js';

interface Flags extends InputFlags {
  readonly json?: boolean;
}

export function addInfoCommand(program: Command): void {
  addModelInput(program.command('info'))
    .summary('describe a model without solving it')
    .description('Describes a model: its size, its objectives, the ranges of its numbers, and what looks wrong.')
    .option('--json', 'print the same as JSON')
    .action(async (file: string, flags: Flags) => {
      const summary = (await import('./summary.js')).summarise(await readModel(file, flags));
      const { infoJson, infoReport } = await import('./report.js');
      await print(flags.json ? infoJson(summary) : infoReport(summary));
    });
}
