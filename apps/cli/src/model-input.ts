// What the commands that work on a model share: its file, the common flags, and the way out for the result.
import { InputError, type Problem, type Status } from '@molp/core-model';
import type { Command } from 'commander';
import { isSameFile, nonNegativeNumber, resultPath } from './arguments.js';
import { EXIT_OF_STATUS } from './exit-codes.js';
import { print, tell } from './streams.js';

export interface ModelFlags {
  readonly json?: boolean;
  readonly output?: string;
  readonly solutions: boolean;
  readonly timeLimit?: number;
  readonly relax?: boolean;
}

/** Adds the model's file, and the flags of `ModelFlags`. */
export function withModelFlags(command: Command): Command {
  return command
    .argument('<file>', 'a VLP or molp JSON file, plain or gzipped; - for standard input')
    .option('--json', 'print the whole result as JSON')
    .option('--output <file>', 'also write the whole result, as JSON, to a file', resultPath)
    .option('--no-solutions', "leave out the variables' values")
    .option('--time-limit <seconds>', 'stop after this long, with what was found', nonNegativeNumber)
    .option('--relax', 'treat integer variables as continuous');
}

/** Reads the model and shows its warnings. `source` names it in a message. */
export async function readModel(file: string, output?: string): Promise<{ problem: Problem; source: string }> {
  const { readProblemFile, readProblemStream } = await import('@molp/io/node');
  const source = file === '-' ? 'standard input' : file;
  const { problem, warnings } = await (file === '-'
    ? readProblemStream(process.stdin, { file: source })
    : readProblemFile(file));
  for (const { message } of warnings) tell(`warning: ${message}`);
  if (output !== undefined && isSameFile(file, output)) throw new InputError('--output', 'would overwrite the model');
  return { problem, source };
}

/** Writes and prints a result as the flags ask, and sets the exit code. */
export async function deliver(
  result: { readonly status: Status },
  { json, output }: Pick<ModelFlags, 'json' | 'output'>,
  readable: () => Promise<string>,
): Promise<void> {
  const whole = json || output !== undefined ? `${JSON.stringify(result)}\n` : '';
  if (output !== undefined) {
    const { writeTextFile } = await import('@molp/io/node');
    await writeTextFile(output, whole).catch(async (error: unknown) => {
      // The answer may have taken hours, so it goes to standard output rather than nowhere.
      await print(whole);
      throw error;
    });
  }
  await print(json ? whole : await readable());
  process.exitCode = EXIT_OF_STATUS[result.status];
}
