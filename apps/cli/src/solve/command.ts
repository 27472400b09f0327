import { Option, type Command } from 'commander';
import { algorithmOption } from './algorithm-flag.js';
import { nonNegativeNumber, share, writablePath } from '../common/arguments.js';
import { addExactFlags, type ExactFlags } from '../exact/flags.js';
import { EXIT_CODE_HELP } from '../common/exit-codes.js';
import { addHeuristicFlags, type HeuristicFlags } from './heuristic-flags.js';
import { addInteriorFlags, type InteriorFlags } from '../interior/flags.js';
import { addPlotFlags, type PlotFlags } from '../plot/flags.js';
import { addQueueFlags, type QueueFlags } from '../queue/flags.js';
import { addRunFlags, type RunFlags } from '../common/run-flags.js';

const ENGINES = ['auto', 'simplex', 'highs'] as const;

export interface SolveFlags
  extends RunFlags, ExactFlags, PlotFlags, QueueFlags, HeuristicFlags, Omit<InteriorFlags, 'algorithm'> {
  /** A name or a path. */
  readonly algorithm: string;
  readonly engine?: (typeof ENGINES)[number];
  readonly threads?: number;
  readonly checkpoint?: string;
  readonly memoryLimit?: number;
  readonly faces?: boolean;
  readonly eps?: number;
  readonly gap?: number;
}

const EXAMPLES = `
Examples:
  molp solve diet.json                       the exact front, as a table
  molp solve model.mps --output front.csv    and all of it in a file
  molp solve diet.json --plot front.html     and a page to explore it on
  molp solve model.lp --gap 1%               fewer vertices, sooner
  cat model.vlp | molp solve - --json`;

export function addSolveCommand(program: Command): void {
  const command = addRunFlags(program.command('solve'))
    .summary('find the Pareto front of a model')
    .description('Finds the Pareto front of a model: the solutions that no other beats in every objective.')
    .addOption(algorithmOption())
    .option(
      '--memory-limit <MB>',
      'stop in time to stay within this much memory, with what was found',
      nonNegativeNumber,
    )
    .option('--threads <count>', 'the most threads to use (default: one a core, up to 8)', nonNegativeNumber)
    .optionsGroup('For auto, boa and dual-boa:')
    .option(
      '--eps <amount>',
      'stop when nothing beats the answer by more than this in every objective',
      nonNegativeNumber,
    )
    .option('--gap <share>', "the same, as a share of each objective's range: 0.01 or 1%", share)
    .addOption(new Option('--engine <name>', 'what solves the LPs').choices(ENGINES))
    .option('--checkpoint <file>', 'save progress there, and go on from it if it exists (not with boa)', writablePath)
    .optionsGroup('For msa and emsa:')
    .option('--faces', 'also find the maximal efficient faces');
  addExactFlags(command);
  addPlotFlags(command);
  addQueueFlags(command.optionsGroup('For auto and dual-boa:'), 'the LPs');
  addInteriorFlags(command);
  addHeuristicFlags(command);
  command
    .optionsGroup('Options:')
    .addHelpText('after', `${EXAMPLES}\n${EXIT_CODE_HELP}`)
    .action(async (file: string, flags: SolveFlags) => (await import('./run.js')).runSolve(file, flags));
}
