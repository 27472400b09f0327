import { describe, expect, it } from 'vitest';
import { readJson } from '../src/json.js';
import { refusal } from './helpers.js';

const file = (variable: string, terms = '"a": 1'): string =>
  `{\n"variables": [\n${variable}\n],\n"objectives": [{ "name": "y", "sense": "min",\n"terms": { ${terms} } }]\n}`;

describe('readJson', () => {
  it('takes __proto__ as an ordinary name', () => {
    const { problem } = readJson(file('{ "name": "__proto__", "lower": null }', '"__proto__": 2'));
    expect(problem.variables).toEqual([{ name: '__proto__', lower: -Infinity, upper: Infinity }]);
    expect([...problem.C.value]).toEqual([2]);
  });

  it.each([
    [file('{ "name": "a", "uper": 1 }'), 'line 3: variables[0].uper: is not a known field'],
    [file('{ "name": "a", "upper": 1e999 }'), 'line 3: "1e999" is too large'],
    [file('{ "name": "a" }', '"b": 1'), 'line 6: objectives[0].terms: no variable is named "b"'],
    [file('{ "name": "a" }', '"a": 1, "a": 2'), 'line 6: the key "a" stands twice'],
    [file('{ "name": "a" },'), 'line 4: not valid JSON'],
    ['{ "version": 2 }', 'reads version 1, not 2'],
    ['{ "format": "molp-result" }', 'expected "molp-problem", got "molp-result"'],
    ['['.repeat(100_000), 'nested deeper than the limit of 100'],
  ])('refuses case %#', (text, expected) => {
    expect(refusal(() => readJson(text))).toContain(expected);
  });
});
