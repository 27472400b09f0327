import { Argument, type Command } from 'commander';
import { nonNegativeNumber } from '../common/arguments.js';
import type { Family, GenerateFlags } from './run.js';

const FAMILIES: readonly Family[] = ['zonotope', 'assignment', 'dense', 'degenerate'];

const HELP = `
Families, with their options and defaults:
  zonotope    a projected cube, as in Nyiam's thesis   --objectives 2 --size 2
  assignment  workers to jobs, at random costs         --objectives 3 --size 10 --seed 1
  dense       products that compete for resources      --objectives 3 --constraints 10 --variables 20 --seed 1
  degenerate  all rows meet in an efficient vertex     the same as dense

Examples:
  molp generate zonotope --objectives 3 --size 2 --output zonotope.vlp
  molp generate dense --seed 7 | molp solve -`;

export function addGenerateCommand(program: Command): void {
  program
    .command('generate')
    .summary('make a test problem')
    .description(
      'Writes a test problem, as VLP unless --output names another format. The same options always give the same problem.',
    )
    .addArgument(new Argument('<family>', 'the kind of problem').choices(FAMILIES))
    .option('--objectives <count>', 'the number of objectives', nonNegativeNumber)
    .option(
      '--size <number>',
      'zonotope: m, for (objectives + 2m)^objectives variables; assignment: jobs',
      nonNegativeNumber,
    )
    .option('--constraints <count>', 'the number of rows', nonNegativeNumber)
    .option('--variables <count>', 'the number of columns', nonNegativeNumber)
    .option('--seed <number>', 'another seed gives another problem', nonNegativeNumber)
    .option('--output <file>', 'write to a file, not to standard output')
    .addHelpText('after', HELP)
    .action(async (family: Family, flags: GenerateFlags) => (await import('./run.js')).runGenerate(family, flags));
}
