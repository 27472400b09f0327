import { extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { between, nonNegativeNumber, writablePath } from '../common/arguments.js';
import { plotFiles } from '../plot/flags.js';
import { queueFlags } from '../queue/flags.js';
import type { CompareFlags } from './flags.js';

const HELP = `
Examples:
  molp compare *.vlp --algorithms msa,emsa,boa,psa
  molp compare *.vlp --algorithms nsga2,moppa --seeds 20 --output study.md --output runs.csv
  molp compare model.vlp --algorithms boa,boa:gap=0.01      an algorithm with options

Exit codes:
  0  every run has its cell, which may be a time-out or a crash
  1  algorithms disagree, or a file could not be written
  2  bad arguments or a bad file
  5  interrupted, or the queue was lost; the same command goes on from there`;

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .summary('run several algorithms on several models, and tabulate them')
    .description('Runs algorithms on models, each run in its own process, and prints the comparison as Markdown.')
    .argument('<files...>', 'the models')
    .option(
      '--algorithms <names>',
      'separated by commas, each as name or name:option=value:... (default: all but auto and interactive-asimolp)',
      (text, earlier: string[] = []) => [...earlier, ...text.split(',').map((name) => name.trim())],
    )
    .option('--seeds <count>', 'runs of each heuristic, with the seeds 1, 2, ...', between(1, 10_000), 10)
    .option('--repeats <count>', 'runs of each other algorithm, for a median time', between(1, 10_000), 1)
    .option('--time-limit <seconds>', 'for each run', nonNegativeNumber, 60)
    .option('--memory-limit <megabytes>', 'for each run', between(16, 2 ** 24), 4096)
    .addOption(
      new Option('--jobs <count>', 'runs at a time; more than one disturbs the times')
        .argParser(between(1, 1024))
        .default(1)
        .conflicts('queue'),
    )
    .option('--relax', 'treat integer variables as continuous')
    .option('--keep <directory>', 'where finished runs are kept and looked for', 'molp-runs')
    .option('--fresh', 'run everything again, and replace the kept runs')
    .option('--output <file>', 'also write a .md, .csv or .json file; may be repeated', outputs)
    .option('--plot <file>', 'also draw the running times: a .svg or .html file', plotFiles)
    .option('--json', 'print JSON instead of Markdown')
    .option('--quiet', 'show no progress');
  for (const flag of queueFlags('the runs')) command.addOption(flag);
  command.addHelpText('after', HELP).action(async (files: string[], flags: CompareFlags) => {
    const { compare } = await import('./compare.js');
    await compare(files, flags, new URL('compare-run.js', import.meta.url));
  });
}

function outputs(path: string, earlier: string[] = []): string[] {
  if (!['.md', '.csv', '.json'].includes(extname(path).toLowerCase())) {
    throw new InvalidArgumentError('Expected a name that ends in .md, .csv or .json.');
  }
  return [...earlier, writablePath(path)];
}
