// The set of files that share a stem. It is there whole and from one run, or its primal image is not there.
import { accessSync, constants, lstatSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '@molp/core-model';
import { writeTextFile } from '@molp/io/node';
import { isSameFile } from '../common/arguments.js';
import { joined } from './text.js';

/** Lines by the ending of the file's name. */
export type Files = Record<string, readonly string[]>;

/** Removed first and written last, so that it vouches for the others. */
const PRIMAL_IMAGE = '_img_p.sol';

const ENDINGS = [
  ...['img', 'adj', 'inc', 'pre_img'].flatMap((kind) =>
    ['p.sol', 'd.sol', 'p.cone', 'd.cone'].map((ending) => `_${kind}_${ending}`),
  ),
  ...['_p.off', '_d.off', '_p.inst', '_d.inst', '_c.sol', '.log'],
];

/** Bensolve's rule: the path up to its first dot, not counting dots at its very start. */
export function defaultStem(file: string): string {
  return file.replace(/^(\.*[^.]+)\..*$/s, '$1');
}

/** Checked before the run, so that a long one does not end at files that cannot be written. */
export function checkStem(stem: string, model: string): void {
  const folder = dirname(stem + PRIMAL_IMAGE);
  try {
    accessSync(`${folder}/`, constants.W_OK);
  } catch {
    throw new InputError('--output_filename', `the directory ${folder} is missing or not writable`);
  }
  if (ENDINGS.some((ending) => isSameFile(stem + ending, model))) {
    throw new InputError('--output_filename', `the stem ${stem} would overwrite the model`);
  }
}

/** An earlier run's files would pass for the answer of a run that is stopped or has none. Pipes and links stay. */
export function removeFiles(stem: string): void {
  for (const ending of ENDINGS) {
    if (lstatSync(stem + ending, { throwIfNoEntry: false })?.isFile()) rmSync(stem + ending);
  }
}

/** After a failure, Ctrl-C or SIGTERM none of them is left, and the signal then takes its course. */
export async function writeFiles(stem: string, files: Files): Promise<void> {
  const signals = ['SIGINT', 'SIGTERM'] as const;
  const received: NodeJS.Signals[] = [];
  const note = (signal: NodeJS.Signals): void => {
    received.push(signal);
    if (received.length > 1) end();
  };
  const end = (): void => {
    if (received.length > 0) removeFiles(stem);
    for (const signal of signals) process.off(signal, note);
    if (received.length > 0) process.kill(process.pid, received[0]);
  };
  for (const signal of signals) process.on(signal, note);
  try {
    const endings = Object.keys(files).sort((a, b) => Number(a === PRIMAL_IMAGE) - Number(b === PRIMAL_IMAGE));
    for (const ending of endings) if (received.length === 0) await writeTextFile(stem + ending, joined(files[ending]));
  } catch (error) {
    removeFiles(stem);
    throw error;
  } finally {
    end();
  }
}
