// The solution that `molp select --test` judges.
import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { ReadError } from '@molp/io';
import { sourceName } from './model-input.js';

/** Values by variable name, a point `{ x }`, or a result with a `preferred` or a `better` point. */
export async function readSolution(path: string): Promise<Record<string, number>> {
  const file = sourceName(path);
  let value: unknown;
  try {
    value = JSON.parse((await (path === '-' ? text(process.stdin) : readFile(path, 'utf8'))).replace(/^\uFEFF/, ''));
  } catch (error) {
    const fault = error instanceof SyntaxError ? 'not valid JSON' : 'cannot be read';
    throw new ReadError(`${fault}: ${(error as Error).message}`, { file });
  }
  const isObject = (item: unknown): item is Record<string, unknown> =>
    typeof item === 'object' && item !== null && !Array.isArray(item);
  if (isObject(value) && value.format === 'molp-result') {
    const point = value.preferred ?? value.better;
    value = isObject(point) ? point.x : undefined;
  } else if (isObject(value) && isObject(value.x)) value = value.x;
  if (!isObject(value))
    throw new ReadError('expected values by variable name, or a result whose preferred point has them', { file });
  return value as Record<string, number>;
}
