import { InputError, relax } from '@molp/core-model';
import { formatOfFile, writableFormats, writeProblem, type WritableFormat } from '@molp/io';
import { writeTextFile } from '@molp/io/node';
import { InvalidArgumentError } from 'commander';
import { isSameFile, writablePath } from '../common/arguments.js';
import { inCommandTerms } from '../common/failure.js';
import { loadModel, sourceName, type InputFlags } from '../common/model-input.js';
import { print, tell } from '../terminal/streams.js';

export interface ConvertFlags extends InputFlags {
  readonly to?: WritableFormat;
  readonly relax?: boolean;
}

export async function runConvert(file: string, output: string, flags: ConvertFlags): Promise<void> {
  const format = flags.to ?? formatOfOutput(output);
  if (output !== '-') checkOutput(file, output);
  const problem = await loadModel(file, flags);
  const writing = await writeProblem(flags.relax ? relax(problem) : problem, format).catch((error: unknown) => {
    throw inCommandTerms(error, sourceName(file));
  });
  for (const { message } of writing.warnings) tell(`warning: ${message}`);
  await (output === '-' ? print(writing.text) : writeTextFile(output, writing.text));
}

function formatOfOutput(output: string): WritableFormat {
  const choices = writableFormats.join(', ');
  if (output === '-') throw new InputError('--to', `is needed for standard output: one of ${choices}`);
  const format = formatOfFile(output);
  if (format === 'xlsx' || /\.tsv$/i.test(output))
    throw new InputError(output, 'this format is only read; write a .csv file, which spreadsheets open');
  if (format === undefined)
    throw new InputError(output, `its extension names no format; add --to with one of ${choices}`);
  return format;
}

function checkOutput(file: string, output: string): void {
  if (/\.gz$/i.test(output))
    throw new InputError(output, 'gzip is only read; pipe standard output through gzip instead');
  try {
    writablePath(output);
  } catch (error) {
    throw error instanceof InvalidArgumentError ? new InputError(output, `cannot be written. ${error.message}`) : error;
  }
  if (isSameFile(file, output)) throw new InputError(output, 'would overwrite the model');
}
