import { Option, type Command } from 'commander';
import { writablePath } from '../common/arguments.js';
import { EXIT_CODE_HELP } from '../common/exit-codes.js';
import { addAlgorithmFlags, optionFlag } from '../common/option-flags.js';
import { addRunFlags } from '../common/run-flags.js';
import { dialogueFlags } from '../interior/flags.js';
import { addPlotFlags } from '../plot/flags.js';
import { queueFlags } from '../queue/flags.js';
import { algorithmOption } from './algorithm-flag.js';
import type { SolveFlags } from './flags.js';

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
    .addOption(optionFlag('memoryLimit'))
    .addOption(algorithmOption());
  addPlotFlags(command);
  addAlgorithmFlags(command, {
    resume: [
      new Option('--checkpoint <file>', 'save progress there, and go on from it if it exists').argParser(writablePath),
    ],
    pool: queueFlags('the LPs'),
    certificate: [
      new Option('--certificate <file>', 'also write the proof to a JSON file, for molp verify; implies --exact')
        .argParser(writablePath)
        .implies({ exact: true }),
    ],
    decisionMaker: dialogueFlags(),
  });
  command
    .optionsGroup('Options:')
    .addHelpText('after', `${EXAMPLES}\n${EXIT_CODE_HELP}`)
    .action(async (file: string, flags: SolveFlags) => (await import('./run.js')).runSolve(file, flags));
}
