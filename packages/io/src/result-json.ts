import type { Result } from '@molp/core-model';
import { compactJson } from './json-text.js';

/** The whole result on one line. Control characters are escaped, also those that JSON would allow. */
export function writeResultJson(result: Result): string {
  return `${compactJson(result)}\n`;
}
