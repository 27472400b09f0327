// The model that `convert` and `info` read, and the flags that say how.
import { readableFormats, type FileReading, type ReadableFormat } from '@molp/io';
import { readProblemFile, readProblemStream } from '@molp/io/node';
import { Option, type Command } from 'commander';
import { inCommandTerms } from './failure.js';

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
