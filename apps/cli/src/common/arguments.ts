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

export function between(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

/** `0.25` or `1/4`. */
export function fraction(text: string): number {
  const [above, below = 1, ...rest] = text.split('/').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (rest.length === 0 && Number.isFinite(above / below)) return above / below;
  throw new InvalidArgumentError(`Expected a number or a fraction, got ${JSON.stringify(text)}.`);
}

export function priorities(text: string): number[] | Record<string, number> {
  const items = text.split(',');
  if (!text.includes('=')) return items.map(fraction);
  const named = new Map<string, number>();
  for (const item of items) {
    const at = item.lastIndexOf('=');
    if (at < 0) throw new InvalidArgumentError('Give every priority a name, or none.');
    const name = item.slice(0, at).trim();
    if (named.has(name)) throw new InvalidArgumentError(`${JSON.stringify(name)} stands twice.`);
    named.set(name, fraction(item.slice(at + 1)));
  }
  return Object.fromEntries(named);
}

/** Rows end at a semicolon or a line break, and entries at a comma or a space. */
export function matrix(text: string): number[][] {
  const rows = text.split(/[;\n]/).map((row) => row.trim());
  return rows.filter((row) => row !== '').map((row) => row.split(/\s*,\s*|\s+/).map(fraction));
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
