// `--certificate`: the proof goes to a file of its own, and not into the result.
import { resolve } from 'node:path';
import { InputError, type Result } from '@molp/core-model';
import { writeTextFile } from '@molp/io/node';
import { isSameFile } from '../common/arguments.js';
import type { SolveFlags } from '../solve/flags.js';
import { tell } from '../terminal/streams.js';

/** The solver's option for the flag. It is called before the run, so that a long one does not end at a mistake. */
export function certificateOption(
  { certificate, output, checkpoint }: SolveFlags,
  modelFile: string,
): { certificate?: true } {
  if (certificate === undefined) return {};
  if (certificate === '' || certificate === '-') throw new InputError('--certificate', 'expected a file name');
  const others = { model: modelFile, result: output, checkpoint };
  for (const [what, path] of Object.entries(others)) {
    if (path !== undefined && (resolve(path) === resolve(certificate) || isSameFile(path, certificate)))
      throw new InputError('--certificate', `would overwrite the ${what}`);
  }
  return { certificate: true };
}

export function withoutCertificate(result: Result): Result {
  return 'certificate' in result ? ({ ...result, certificate: undefined } as Result) : result;
}

export async function writeCertificate(result: Result, { certificate: path }: SolveFlags): Promise<void> {
  if (path === undefined) return;
  if ('certificate' in result) await writeTextFile(path, `${JSON.stringify(result.certificate)}\n`);
  else tell(`note: the proof was not finished, so ${path} was not written`);
}
