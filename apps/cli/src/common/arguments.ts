import { accessSync, constants, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InvalidArgumentError } from 'commander';

export function nonNegativeNumber(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (!(value >= 0 && value < Infinity)) throw new InvalidArgumentError('Expected a number of at least 0.');
  return value;
}

/** `0.01` or `1%`. */
export function share(text: string): number {
  return text.endsWith('%') ? nonNegativeNumber(text.slice(0, -1)) / 100 : nonNegativeNumber(text);
}

/** Checked before the run, so that a long one does not end at a file that cannot be written. */
export function writablePath(path: string): string {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InvalidArgumentError('It is a directory.');
    accessSync(existing && !existing.isFile() ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw error instanceof InvalidArgumentError
      ? error
      : new InvalidArgumentError('Its directory is missing or not writable.');
  }
  return path;
}

/** Whether two paths name one existing file. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { throwIfNoEntry: false }));
  return a !== undefined && a.isFile() && a.dev === b?.dev && a.ino === b.ino;
}
