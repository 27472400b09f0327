import { InputError } from '@molp/core-model';
import { readProblemFile, readProblemStream, writeTextFile } from '@molp/io/node';
import { algorithms, solve, type Algorithm } from '@molp/solve';
import { Option, type Command } from 'commander';
import { isSameFile, nonNegativeNumber, resultPath, share } from './arguments.js';
import { EXIT_CODE_HELP, EXIT_OF_STATUS } from './exit-codes.js';
import { inCommandTerms } from './failure.js';
import { print, tell } from './streams.js';
import { watch } from './watch.js';

interface Flags {
  readonly algorithm: Algorithm;
  readonly json?: boolean;
  readonly solutions: boolean;
  readonly engine?: 'auto' | 'simplex' | 'highs';
  readonly faces?: boolean;
  readonly relax?: boolean;
  readonly eps?: number;
  readonly gap?: number;
  readonly timeLimit?: number;
  readonly output?: string;
}

const INTEGER_NOTE =
  'note: with integer variables these are the vertices of the convex hull of the front. Efficient solutions between them are not listed, and a mixture of them need not be feasible. --relax solves the LP relaxation';

const EXAMPLES = `
Examples:
  molp solve diet.json                        the exact front, as a table
  molp solve model.vlp --output front.json    and all of it in a file
  molp solve model.vlp --gap 1%               fewer vertices, sooner
  cat model.vlp | molp solve - --json`;

export function addSolveCommand(program: Command): void {
  program
    .command('solve')
    .summary('find the Pareto front of a model')
    .description('Finds the Pareto front of a model: the solutions that no other beats in every objective.')
    .argument('<file>', 'a VLP or molp JSON file, plain or gzipped; - for standard input')
    .addOption(new Option('--algorithm <name>', 'the method').choices(algorithms).default('auto'))
    .addOption(
      new Option('--engine <name>', "what solves the LPs of Benson's algorithm (default: auto)").choices([
        'auto',
        'simplex',
        'highs',
      ]),
    )
    .option('--json', 'print the whole result as JSON')
    .option('--output <file>', 'also write the whole result, as JSON, to a file', resultPath)
    .option('--no-solutions', "leave out the variables' values")
    .option(
      '--eps <amount>',
      'stop when nothing beats the answer by more than this in every objective',
      nonNegativeNumber,
    )
    .option('--gap <share>', "the same, as a share of each objective's range: 0.01 or 1%", share)
    .option('--time-limit <seconds>', 'stop after this long, with what was found', nonNegativeNumber)
    .option('--faces', 'with msa or emsa: also find the maximal efficient faces')
    .option('--relax', 'treat integer variables as continuous')
    .addHelpText('after', `${EXAMPLES}\n${EXIT_CODE_HELP}`)
    .action(runSolve);
}

async function runSolve(file: string, { json, output, ...options }: Flags): Promise<void> {
  const source = file === '-' ? 'standard input' : file;
  const { problem, warnings } = await (file === '-'
    ? readProblemStream(process.stdin, { file: source })
    : readProblemFile(file));
  for (const { message } of warnings) tell(`warning: ${message}`);
  if (output !== undefined && isSameFile(file, output)) throw new InputError('--output', 'would overwrite the model');

  const integers = !options.relax && problem.variables.some(({ integer }) => integer);
  const solver = integers ? (await import('./solve-apart.js')).solveApart : solve;
  const result = await watch((controls) => solver(problem, { ...options, ...controls })).catch((error: unknown) => {
    throw inCommandTerms(error, source);
  });
  if (result.integerHull && result.vertices.length > 0) tell(INTEGER_NOTE);
  const whole = json || output !== undefined ? `${JSON.stringify(result)}\n` : '';
  if (output !== undefined) {
    await writeTextFile(output, whole).catch(async (error: unknown) => {
      // The answer may have taken hours, so it goes to standard output rather than nowhere.
      await print(whole);
      throw error;
    });
  }
  await print(json ? whole : (await import('./report.js')).report(problem, result));
  process.exitCode = EXIT_OF_STATUS[result.status];
}
