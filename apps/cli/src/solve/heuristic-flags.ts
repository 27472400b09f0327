// The flags of `molp solve --algorithm nsga2|moppa`. Each has the name of its option, and the solver checks its range.
import type { ConstraintOptions, MoppaOptions, Nsga2Options } from '@molp/heuristics';
import { Option, type Command } from 'commander';
import { nonNegativeNumber, share } from '../common/arguments.js';

export type HeuristicFlags = Nsga2Options & MoppaOptions & Pick<ConstraintOptions, 'constraintHandling' | 'penalty'>;

function heuristicFlags(): Option[] {
  const number = (flag: string, help: string): Option => new Option(flag, help).argParser(nonNegativeNumber);
  const chance = (flag: string, help: string): Option => new Option(flag, help).argParser(share);
  return [
    number('--seed <number>', 'the same seed gives the same sample (default: 1)'),
    number('--population <size>', '(default: 100 for nsga2, 50 for moppa)'),
    number('--generations <count>', '(default: 200)'),
    chance('--mutation-rate <chance>', 'that a variable is changed (default: 1 over their number)'),
    chance('--crossover-rate <chance>', 'nsga2: that a child has two parents (default: 0.9)'),
    number('--runners <count>', 'moppa: the most that a plant sends (default: 5)'),
    new Option('--tournament <rule>', 'moppa: what decides first (default: dominance)').choices([
      'dominance',
      'fitness',
    ]),
    new Option('--constraint-handling <method>', 'for a child that breaks a row (default: repair)').choices([
      'repair',
      'penalty',
    ]),
    number('--penalty <factor>', 'the K of the penalty method (default: 1e6)'),
    new Option('--preset <name>', "the settings and the penalty method of Nyiam's thesis").choices(['thesis']),
  ];
}

export function addHeuristicFlags(command: Command): void {
  for (const flag of heuristicFlags()) command.addOption(flag.helpGroup('For nsga2 and moppa:'));
}
