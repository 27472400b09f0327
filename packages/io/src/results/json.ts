import type { Result } from '@molp/core-model';
import { compactJson } from '../json/text.js';

/** The items of a list that go in one part. */
const ITEMS = 400;

/** The whole result on one line. Control characters are escaped, also those that JSON would allow. */
export function writeResultJson(result: Result): string {
  return `${compactJson(result)}\n`;
}

/** The text of `writeResultJson` in parts, so that a large front can be written out without ever being one string. */
export function* resultJsonParts(result: Result): Generator<string, void> {
  let text = '{';
  let comma = '';
  for (const [key, value] of Object.entries(result) as [string, unknown][]) {
    const long = Array.isArray(value) && value.length > ITEMS ? (value as unknown[]) : undefined;
    const field = compactJson({ [key]: long ? long.slice(0, ITEMS) : value }).slice(1, long ? -2 : -1);
    if (field === '') continue;
    text += comma + field;
    comma = ',';
    for (let from = ITEMS; long && from < long.length; from += ITEMS) {
      yield text;
      text = `,${compactJson(long.slice(from, from + ITEMS)).slice(1, -1)}`;
    }
    if (long) text += ']';
  }
  yield `${text}}\n`;
}
