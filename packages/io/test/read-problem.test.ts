import { mkdtempSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { gzipSync } from 'node:zlib';
import { fromMatrices, InputError } from '@molp/core-model';
import { afterAll, describe, expect, it } from 'vitest';
import { formatOfFile, readableFormats, readProblem, writableFormats, writeProblem } from '../src/index.js';
import { readProblemFile, writeTextFile } from '../src/node.js';
import { lowerLimit } from './helpers.js';

const problem = fromMatrices({
  C: [
    [1, 0],
    [0.5, 2],
  ],
  A: [[1, 3]],
  b: 4,
  upper: [5, Infinity],
});

const VARIANTS: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines': (text) => `\n \n${text.replaceAll('\n', ' \n\n')}`,
  tabs: (text) => text.replace(/ +/g, '\t'),
  'no last newline': (text) => text.trimEnd(),
  gzip: (text) => gzipSync(text),
};

describe.each(writableFormats)('a file in %s', (format) => {
  it.each(Object.keys(VARIANTS))('is recognised and read the same with %s', async (variant) => {
    const { text } = await writeProblem(problem, format);
    expect(await readProblem(VARIANTS[variant](text))).toEqual({ problem, format, warnings: [] });
  });

  it('is recognised under a wrong extension', async () => {
    const { text } = await writeProblem(problem, format);
    for (const other of readableFormats) expect((await readProblem(text, { file: `a.${other}` })).format).toBe(format);
  });
});

describe('readProblem', () => {
  it.each(['vlp', 'mps', 'lp', 'csv'] as const)('takes the keywords of %s in either letter case', async (format) => {
    const { text } = await writeProblem(problem, format);
    for (const changed of [text.toLowerCase(), text.toUpperCase().replace(/[XYC]\d/g, (name) => name.toLowerCase())]) {
      expect((await readProblem(changed)).problem).toEqual(problem);
    }
  });

  it.each([
    [
      'a.txt',
      'Dear all,\n',
      'a.txt: is not a model in VLP, MPS, LP, MathOptFormat, molp JSON, CSV or xlsx; it begins with "Dear all,"',
    ],
    ['a.lp', '\nmax: 3x;', 'a.lp:2: expected "Minimize" or "Maximize", found "max: 3x;"'],
    ['a.csv', ' \n', 'a.csv: is empty'],
    ['a.xls', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), 'old or password-protected'],
  ])('says what is wrong with %s', async (file, content, expected) => {
    await expect(readProblem(content, { file })).rejects.toThrow(expected);
  });

  it.each([{ fromat: 'lp' }, { format: 'xls' }, { sheet: 'a' }])('refuses the options %j', async (options) => {
    await expect(readProblem('p vlp', options as never)).rejects.toThrow(InputError);
  });
});

describe('limits', () => {
  it.each(['vlp', 'mps', 'lp', 'csv'] as const)('on the length of a line hold in %s', async (format) => {
    const text = (await writeProblem(problem, format)).text;
    lowerLimit('lineLength', 60);
    expect((await readProblem(`\n${' '.repeat(60)}\n${text}`)).problem).toEqual(problem);
    await expect(readProblem(`\n${' '.repeat(61)}\n${text}`)).rejects.toThrow('line 2: the line is longer than');
  });

  it.each([
    ['columns', 'mps'],
    ['columns', 'lp'],
    ['objectives', 'mof'],
    ['values', 'json'],
    ['values', 'csv'],
  ] as const)('on %s hold in %s', async (limit, format) => {
    const { text } = await writeProblem(problem, format);
    lowerLimit(limit, 1);
    await expect(readProblem(text)).rejects.toThrow('more than the limit of 1 ');
  });
});

it('knows formats by extension', () => {
  expect(['a.MOP.gz', 'a.mof.json', 'a.json', 'a.tsv', 'lp'].map(formatOfFile)).toEqual([
    'mps',
    'mof',
    'json',
    'csv',
    undefined,
  ]);
});

describe('files', () => {
  const folder = mkdtempSync(join(tmpdir(), 'molp-io-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  it('are read as written, unless missing or too large', async () => {
    const path = join(folder, 'model');
    await expect(readProblemFile(path)).rejects.toThrow('model: cannot be read: no such file');
    await writeTextFile(path, (await writeProblem(problem, 'mps')).text);
    expect((await readProblemFile(path)).problem).toEqual(problem);
    truncateSync(path, 500_000_001);
    await expect(readProblemFile(path)).rejects.toThrow('larger than the limit of 500 MB');
  });
});

describe('importing', () => {
  /** The readers and writers of formats, and the libraries, that a module loads at once. */
  function loadedBy(entry: string): string[] {
    const seen = new Set([entry]);
    for (const name of seen) {
      if (!name.startsWith('./')) continue;
      const source = readFileSync(new URL(`../src/${name.replace(/js$/, 'ts')}`, import.meta.url), 'utf8');
      for (const [, path] of source.matchAll(/^(?:import|export) (?!type )[^;]*? from '(.+)';/gm))
        seen.add(path.startsWith('.') ? `./${posix.join(name, '..', path)}` : path);
    }
    return [...seen]
      .filter((name) => /^(\.\/(?!sheet)\w+\/(reader|writer)|[a-z/-]+$)/.test(name))
      .map((name) => name.replace(/^\.\/|\/(reader|writer)\.js$/g, ''));
  }

  it.each([
    ['index', []],
    ['node', []],
    ['vlp', ['vlp']],
    ['mps', ['mps']],
    ['lp', ['lp']],
    ['mof', ['mof', 'jsonc-parser']],
    ['json', ['json', 'jsonc-parser']],
    ['csv', ['csv', 'papaparse']],
    ['xlsx', ['xlsx', 'fflate/browser', 'saxes']],
  ])('%s loads no other format', (entry, expected) => {
    expect(new Set(loadedBy(`./${entry}.js`))).toEqual(new Set(expected));
  });
});
