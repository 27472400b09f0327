import { checkProblem, relax } from '@molp/core-model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ReadError, readProblem, writableFormats, writeProblem, type ReadableFormat } from '../src/index.js';
import { anyProblem, plainNames } from './problems.js';
import { workbookParts, zip } from './workbooks.js';

const scraps = fc.oneof(
  fc.constantFrom(
    ...' \n\r\t,;:"\'\\[]{}<>=+-*.$e019\x1b\x9b',
    '',
    '1e999',
    '1e308',
    '-inf',
    'inf',
    'null',
    '2000000000',
    '__proto__',
    '\nEnd\n',
  ),
  fc.string({ unit: 'binary', maxLength: 2 }),
);
const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.constantFrom(0, 0, 1, 1, 2, 5, 30, 1e6), scraps), {
  minLength: 1,
  maxLength: 3,
});

function damaged(bytes: Uint8Array, changes: readonly (readonly [number, number, string])[]): Uint8Array {
  return changes.reduce((old, [share, removed, scrap]) => {
    const at = Math.floor((share / 1e4) * old.length);
    return Buffer.concat([old.subarray(0, at), Buffer.from(scrap), old.subarray(at + removed)]);
  }, bytes);
}

/** Anything but a sound problem or a `ReadError` is thrown on. Only a fault of the file as a whole may lack a place. */
async function outcome(bytes: Uint8Array, format: ReadableFormat): Promise<string> {
  try {
    checkProblem((await readProblem(bytes, { format, file: 'model' })).problem);
    return 'read';
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    const located =
      error.line ??
      error.cell ??
      /^(is empty|holds no problem|is not a readable xlsx|a variable's terms)/.exec(error.reason);
    return located && error.file === 'model' && !/\p{Cc}/u.test(error.message) ? 'refused' : error.message;
  }
}

describe('a file damaged at random gives a problem or a located error', () => {
  it.each(writableFormats)('in %s', async (format) => {
    const problems = fc.sample(anyProblem(plainNames), { seed: 7, numRuns: 10 });
    const files = await Promise.all(
      problems.map((problem) => writeProblem(format === 'vlp' ? relax(problem) : problem, format)),
    );
    const property = fc.asyncProperty(fc.constantFrom(...files), edits, async ({ text }, changes) => {
      expect(await outcome(damaged(Buffer.from(text), changes), format)).toMatch(/^(read|refused)$/);
    });
    await fc.assert(property, { seed: 8, numRuns: 500 });
  });

  it('in xlsx, in the archive or in one of its parts', async () => {
    const parts = workbookParts({
      plan: [
        ['name', 'a', 'b', 'type', 'rhs'],
        ['cost', 1, 2.5, 'min'],
        ['cap', 1, 1, '<=', 4],
      ],
    });
    const property = fc.asyncProperty(fc.constantFrom('', ...Object.keys(parts)), edits, async (path, changes) => {
      const bytes =
        path === '' ? damaged(zip(parts), changes) : zip({ ...parts, [path]: damaged(parts[path], changes) });
      expect(await outcome(bytes, 'xlsx')).toMatch(/^(read|refused)$/);
    });
    await fc.assert(property, { seed: 9, numRuns: 300 });
  });
});
