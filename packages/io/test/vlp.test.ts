import { defineProblem } from '@molp/core-model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDecimal } from '../src/text/decimal.js';
import { readVlp, writeVlp } from '../src/vlp.js';
import { plain, reasons, refusal } from './helpers.js';

const HEADER = 'p vlp min 1 2 0 2 0\n';

describe('readVlp', () => {
  it('reads every kind of line, in any order and letter case, whatever the counts say', () => {
    const text =
      'C note\nP VLP MAX 3 3 0 2 1\nj 1 d -1 4\nj 2 f\ni 2 s 7\ni 1 u 1e1\nA 2 1 -.5\na 1 2.0 +3.\no 2 2 5\ne';
    expect(plain(readVlp(text).problem)).toEqual({
      variables: [
        { name: 'x1', lower: -1, upper: 4 },
        { name: 'x2', lower: -Infinity, upper: Infinity },
        { name: 'x3', lower: 0, upper: 0 },
      ],
      constraints: [
        { name: 'c1', lower: -Infinity, upper: 10 },
        { name: 'c2', lower: 7, upper: 7 },
        { name: 'c3', lower: -Infinity, upper: Infinity },
      ],
      objectives: ['y1', 'y2'].map((name) => ({ name, sense: 'max', constant: 0 })),
      A: [
        [0, 3, 0],
        [-0.5, 0, 0],
        [0, 0, 0],
      ],
      C: [
        [0, 0, 0],
        [0, 5, 0],
      ],
    });
  });

  it('reads a cone and its duality vector, and writes them back', () => {
    const { problem } = readVlp('p vlp min 0 1 0 2 0 dualcone 2 3\nk 1 1 2\nk 2 1 -1\nk 2 2 1\nk 1 0 1\nk 2 0 1\ne');
    expect(problem.cone).toEqual({
      kind: 'dual',
      vectors: [
        [2, -1],
        [0, 1],
      ],
      dualityVector: [1, 1],
    });
    expect(readVlp(writeVlp(problem).text).problem).toEqual(problem);
  });

  it.each([
    [`${HEADER}o 1 2 1\ne`, '"x2" has no "j" line'],
    [`${HEADER}e\n${HEADER}`, 'after the "e" line'],
    ['p vlp min 1 2 5 2 0\n', 'cut short'],
    ['p vlp min 1 2 0 1 0\ne', 'only objective is empty'],
  ])('warns of %j', (text, expected) => {
    expect(reasons(readVlp(text))).toEqual([expect.stringContaining(expected)]);
  });

  it.each([
    ['', 'holds no problem'],
    [`${HEADER}a 2 1 1`, 'line 2: the row is 2, but must be from 1 to 1'],
    [`${HEADER}a 1 1 1,5`, 'not a comma), found "1,5"'],
    [`${HEADER}a 1 1 1e999`, 'too large'],
    [`${HEADER}a 1 1.5 1`, 'a whole number'],
    [`${HEADER}a 1 1 1\r\na 1 1 2`, 'line 3: "a 1 1" was already given on line 2'],
    [`${HEADER}j 1 l 0\nj 1 u 2`, 'already has other bounds'],
    [`${HEADER}a 1 1 \x9b2J`, '"\\u009b2J"'],
    ['p vlp min 2000000000 1 0 1 0', 'must be from 0 to 5000000'],
    ['p vlp min 4000000 4000000 0 1 0', 'has only 31 characters'],
    ['p vlp min 1 1 0 1000 0 cone 10000 0', 'has only 35 characters'],
  ])('refuses %j', (text, expected) => {
    expect(refusal(() => readVlp(text))).toContain(expected);
  });
});

describe('writeVlp', () => {
  const definition = {
    variables: [{ name: 'a' }],
    objectives: [
      { name: 'cost', sense: 'min', terms: { a: 2 }, priority: 1 },
      { name: 'gain', sense: 'max', terms: { a: 3 }, constant: 5 },
    ],
  } as const;

  it('says what it changes', () => {
    const writing = writeVlp(defineProblem(definition));
    expect(writing.text).toBe('p vlp min 0 2 0 2 3\no 1 1 2\no 2 1 -3\no 2 2 -5\nj 1 l 0\nj 2 s 1\ne\n');
    expect(reasons(writing).join()).toMatch(/"gain" negated.*no priorities.*no names.*no constants/);
  });

  it('never drops an integer mark', () => {
    expect(() => writeVlp(defineProblem({ ...definition, variables: [{ name: 'a', integer: true }] }))).toThrow(
      '--relax',
    );
  });
});

describe('parseDecimal', () => {
  it('rounds as Number does', () => {
    const words = fc.stringMatching(/^[+-]?\d{1,12}(\.\d{0,12})?(e[+-]?\d{1,2})?$/);
    fc.assert(
      fc.property(words, (word) => void expect(parseDecimal(word)).toBe(Number(word))),
      { seed: 1, numRuns: 2000 },
    );
  });

  it.each(['', '.', '-', '1.2.3', '0x10', '1e', '1 ', 'Infinity'])('refuses %j', (word) => {
    expect(parseDecimal(word)).toBeNaN();
  });
});
