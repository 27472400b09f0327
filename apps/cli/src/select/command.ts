import { Option, type Command } from 'commander';
import { share } from '../common/arguments.js';
import { EXIT_CODE_HELP } from '../common/exit-codes.js';
import { optionFlag } from '../common/option-flags.js';
import { addRunFlags } from '../common/run-flags.js';
import { limits, names, numbers, positiveCount, tolerances } from './arguments.js';
import type { SelectFlags } from './flags.js';

const CHOOSING = [
  'method',
  'distance',
  'among',
  'weights',
  'normalize',
  'reference',
  'order',
  'tolerance',
  'limit',
  'rates',
];

const EXAMPLES = `
A <list> has one value for each objective, as in 2,1 or names them, as in cost=2,time=1.

Examples:
  molp select diet.json                          the point closest to the ideal
  molp select diet.json --normalize --limit "cost<=100"
  molp select diet.json --reference cost=80,protein=60
  molp select diet.json --order cost,protein --tolerance cost=5%
  molp select diet.json --test plan.json         can this plan be beaten?`;

export function addSelectCommand(program: Command): void {
  const command = program
    .command('select')
    .summary('choose one efficient solution')
    .description(
      'Chooses one efficient solution: by default the point of the front that is closest to the ideal, found without computing the front.',
    );
  const instead = (flags: string, description: string, ...others: string[]): Option =>
    new Option(flags, description).conflicts([...CHOOSING, ...others]);
  addRunFlags(command)
    .addOption(optionFlag('engine'))
    .optionsGroup('How to choose:')
    .addOption(
      new Option('--method <name>', "closest by default; priorities uses the model's own").choices([
        'closest',
        'weighted-sum',
        'lexicographic',
        'priorities',
      ]),
    )
    .addOption(new Option('--distance <name>', 'euclidean by default').choices(['euclidean', 'manhattan', 'chebyshev']))
    .addOption(
      new Option('--among <points>', 'the whole front by default; vertices computes it first').choices([
        'front',
        'vertices',
      ]),
    )
    .option('--weights <list>', 'what each objective is multiplied by; 1 if not named', numbers)
    .option('--normalize', 'divide each objective by its range, so that units do not matter')
    .option('--reference <list>', 'values to aim at in place of the ideal', numbers)
    .option('--order <names>', 'optimise one objective after another, the most important first', names)
    .option('--tolerance <list>', 'how much of each optimum later objectives may use up: 10 or 5%', tolerances)
    .option('--limit <limit>', 'a worst acceptable value, such as "cost<=100"; may be repeated', limits)
    .option('--no-rates', 'skip the rates of trade, which take an LP for each pair of objectives')
    .optionsGroup('In place of a choice:')
    .addOption(instead('--payoff', 'the pay-off table: each objective at its best', 'test', 'representatives'))
    .addOption(
      instead('--nadir', 'the pay-off table with the exact nadir; computes the front', 'test', 'representatives'),
    )
    .addOption(
      instead('--representatives <count>', 'a few well-spread points; computes the front', 'test').argParser(
        positiveCount,
      ),
    )
    .addOption(instead('--test <file>', 'test whether a solution, as JSON by variable name, is efficient'))
    .option('--test-tolerance <share>', 'how exact that solution is; 1e-6 by default', share)
    .addHelpText('after', `${EXAMPLES}\n${EXIT_CODE_HELP}`)
    .action(async (file: string, flags: SelectFlags) => (await import('./run.js')).runSelect(file, flags));
}
