import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ReadError } from '../src/index.js';
import { readJson, writeJson } from '../src/json.js';
import { plain } from './helpers.js';
import { anyProblem, awkwardNames } from './problems.js';

const text = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8');
const SAMPLE = text('samples/version-1.json');
const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(text('../problem.schema.json')));

/** Every document that differs from `value` in one place. */
function* mutations(value: unknown): Generator<unknown> {
  yield* [null, true, -1, 0, 1, '', 'min', [], {}];
  if (typeof value !== 'object' || value === null) return;
  const replaced = (key: string, item: unknown): unknown => Object.assign(structuredClone(value), { [key]: item });
  if (!Array.isArray(value))
    for (const key of ['other', '$schema', 'equals', 'upper']) yield* [replaced(key, 1), replaced(key, 'a')];
  for (const [key, item] of Object.entries(value)) {
    if (!Array.isArray(value)) yield replaced(key, undefined);
    for (const changed of mutations(item)) yield replaced(key, changed);
  }
}

describe('the JSON Schema', () => {
  it('accepts what the reader accepts, but for the three rules that a schema cannot state', () => {
    const verdicts = [...mutations(JSON.parse(SAMPLE))].map((document) => {
      const json = JSON.stringify(document);
      const schema = validate(JSON.parse(json));
      try {
        readJson(json);
        return { json, schema, reader: true };
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        return {
          json,
          schema,
          reader: schema && /is used twice|no variable is named|one for each objective/.test(error.reason),
        };
      }
    });
    expect(verdicts.filter(({ schema, reader }) => schema !== reader)).toEqual([]);
    expect(new Set(verdicts.map(({ schema }) => schema)).size).toBe(2);
  });

  it('accepts what the writer writes, which reads back exactly', () => {
    const property = fc.property(anyProblem(awkwardNames), (problem) => {
      const { text, warnings } = writeJson(problem);
      expect([validate(JSON.parse(text)), warnings, readJson(text).problem]).toEqual([true, [], problem]);
    });
    fc.assert(property, { seed: 3, numRuns: 50 });
  });
});

it('reads a stored file of version 1', () => {
  expect(plain(readJson(SAMPLE).problem)).toEqual({
    name: 'bakery',
    variables: [
      { name: 'bread', lower: 0, upper: 40 },
      { name: 'cakes', lower: 2, upper: Infinity, integer: true },
      { name: 'stock', lower: -Infinity, upper: Infinity },
    ],
    objectives: [
      {
        name: 'profit',
        sense: 'max',
        constant: -30,
        priority: 2,
        weight: 0.5,
        absoluteTolerance: 1,
        relativeTolerance: 0.01,
      },
      { name: 'hours', sense: 'min', constant: 0 },
    ],
    constraints: [
      { name: 'oven', lower: 10, upper: 60 },
      { name: 'c2', lower: 12, upper: 12 },
    ],
    A: [
      [1, 3, 0],
      [1, 0, -1],
    ],
    C: [
      [2, 9.5, 0],
      [0.25, 1, 0],
    ],
    cone: {
      kind: 'dual',
      vectors: [
        [1, 0],
        [1, 2],
      ],
      dualityVector: [1, 1],
    },
  });
});
