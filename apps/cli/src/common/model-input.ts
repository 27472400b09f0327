// The model that a command works on, and the flags that say how to read it.
import { readableFormats, type FileReading, type ReadableFormat } from '@molp/io';
import { readProblemFile, readProblemStream } from '@molp/io/node';
import { Option, type Command } from 'commander';
import { inCommandTerms } from './failure.js';
import { tell } from '../terminal/streams.js';

export interface InputFlags {
  readonly from?: ReadableFormat;
  readonly sheet?: string;
}

export function addModelInput(command: Command): Command {
  return command
    .argument('<file>', 'a VLP, MPS, MOP, LP, MathOptFormat, JSON, CSV or xlsx file; - for standard input')
    .addOption(
      new Option('--from <format>', 'its format, if the name and the content do not tell').choices(readableFormats),
    )
    .option('--sheet <name>', 'the sheet of a workbook that holds several models');
}

/** What a message calls the model. */
export function sourceName(file: string): string {
  return file === '-' ? 'standard input' : file;
}

export async function readModel(file: string, { from: format, sheet }: InputFlags): Promise<FileReading> {
  const source = sourceName(file);
  const reading =
    file === '-'
      ? readProblemStream(process.stdin, { file: source, format, sheet })
      : readProblemFile(file, { format, sheet });
  return reading.catch((error: unknown) => {
    throw inCommandTerms(error, source);
  });
}

/** Reads the model, and shows the reader's warnings. */
export async function loadModel(file: string, flags: InputFlags): Promise<FileReading['problem']> {
  const { problem, warnings } = await readModel(file, flags);
  for (const { message } of warnings) tell(`warning: ${message}`);
  return problem;
}
