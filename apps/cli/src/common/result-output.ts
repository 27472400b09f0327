// How a command gives out its result: the flags --json, --format and --output.
import { extname } from 'node:path';
import { InputError, type Problem, type Result } from '@molp/core-model';
import { resultJsonParts } from '@molp/io';
import { writeTextFile } from '@molp/io/node';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { isSameFile, writablePath } from './arguments.js';
import { exitCodeOf } from './exit-codes.js';
import { print } from '../terminal/streams.js';

const FORMATS = ['json', 'csv', 'markdown'] as const;
type ResultFormat = (typeof FORMATS)[number];

const FORMAT_OF_EXTENSION: Partial<Record<string, ResultFormat>> = {
  '.json': 'json',
  '.csv': 'csv',
  '.md': 'markdown',
  '.markdown': 'markdown',
};
/** A file with one of these names would be opened as what it is not. */
const MISLEADING_EXTENSIONS = ['.tsv', '.xls', '.xlsx', '.ods', '.gz', '.html'];

export interface OutputFlags {
  readonly json?: boolean;
  readonly format?: ResultFormat;
  readonly output?: string;
}

export function addOutputOptions(command: Command): Command {
  return command
    .option('--json', 'print the whole result as JSON')
    .addOption(new Option('--format <name>', 'print the whole result in this format').choices(FORMATS))
    .option('--output <file>', 'also write the whole result to a file: .json, .csv or .md', resultFile);
}

/** Called before the run, so that a long one does not end at a mistake in the flags. */
export function checkOutputFlags({ json, format = 'json', output }: OutputFlags, modelFile: string): void {
  if (json && format !== 'json') throw new InputError('--json', `cannot be used with --format ${format}`);
  if (output !== undefined && isSameFile(modelFile, output))
    throw new InputError('--output', 'would overwrite the model');
}

/** Writes the file, if one is asked for, prints the result and sets the exit code. `report` gives what is printed for a person. */
export async function outputResult(
  result: Result,
  problem: Problem,
  { json, format = json ? 'json' : undefined, output }: OutputFlags,
  report: () => string | Promise<string>,
): Promise<void> {
  if (output !== undefined) {
    try {
      await writeTextFile(
        output,
        await render(result, problem, FORMAT_OF_EXTENSION[extname(output).toLowerCase()] ?? 'json'),
      );
    } catch (error) {
      // The answer may have taken hours, so it goes to standard output rather than nowhere.
      await printJson(result);
      throw error;
    }
  }
  if (format === 'json') await printJson(result);
  else await print(await (format ? render(result, problem, format) : report()));
  process.exitCode = exitCodeOf(result);
}

async function printJson(result: Result): Promise<void> {
  for (const part of resultJsonParts(result)) await print(part);
}

async function render(result: Result, problem: Problem, format: ResultFormat): Promise<string> {
  const { writeResultCsv, writeResultJson, writeResultMarkdown } = await import('@molp/io/results');
  return { json: writeResultJson, csv: writeResultCsv, markdown: writeResultMarkdown }[format](result, problem);
}

function resultFile(path: string): string {
  if (MISLEADING_EXTENSIONS.includes(extname(path).toLowerCase())) {
    throw new InvalidArgumentError(
      'A result is JSON, CSV or Markdown: choose a name such as front.json, front.csv or front.md.',
    );
  }
  if (path === '' || path === '-')
    throw new InvalidArgumentError('Expected a file name; --format writes to standard output.');
  return writablePath(path);
}
