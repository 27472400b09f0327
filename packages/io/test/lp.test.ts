import { describe, expect, it } from 'vitest';
import { readLp } from '../src/lp.js';
import { plain, reasons, refusal } from './helpers.js';

const file = (rest: string): string => `Minimize\n x + y\nSubject To\n${rest}\nEnd\n`;

describe('readLp', () => {
  it('reads objectives with preferences, constants and reversed senses', () => {
    const text = String.raw`\* Problem: shop *\
MAXIMIZE multi-objectives
 gain: Priority=2 RelTol=0:
  3a[1,2] + 2e1 gain + 10 \* a remark
  on two lines *\ - a[1,2]
 nothing:
 waste: Weight=-0.5 AbsTol=1
  - f(x-y)#1 + 4
s.t.
 gain: gain >= -0
END`;
    expect(plain(readLp(text).problem)).toEqual({
      name: 'shop',
      variables: ['a[1,2]', 'gain', 'f(x-y)#1'].map((name) => ({ name, lower: 0, upper: Infinity })),
      constraints: [{ name: 'gain', lower: 0, upper: Infinity }],
      objectives: [
        { name: 'gain', sense: 'max', constant: 10, priority: 2, relativeTolerance: 0 },
        { name: 'nothing', sense: 'max', constant: 0 },
        { name: 'waste', sense: 'min', constant: 4, weight: 0.5, absoluteTolerance: 1 },
      ],
      A: [[0, 1, 0]],
      C: [
        [2, 20, 0],
        [0, 0, 0],
        [0, 0, -1],
      ],
    });
  });

  it.each([
    ['x+2y=<4', [1, 2], -Infinity, 4],
    ['r: x\n - 2 * y\n > - 1.5', [1, -2], -1.5, Infinity],
    ['x + 3 = 5', [1, 0], 2, 2],
    ['r: -1 <= x - y <= 2', [1, -1], -1, 2],
    ['r: 6 >= 2 x >= -inf', [2, 0], -Infinity, 6],
    ['r: 2 <= x + y', [1, 1], 2, Infinity],
    ['r: <= 1000', [0, 0], -Infinity, 1000],
    ['r: 0 >= -5', [0, 0], -5, Infinity],
    ['end: y <= 1e30', [0, 1], -Infinity, Infinity],
  ])('reads the row %j', (row, terms, lower, upper) => {
    expect(plain(readLp(file(row)).problem)).toMatchObject({ A: [terms], constraints: [{ lower, upper }] });
  });

  it.each([
    ['Bounds\n x Free', -Infinity, Infinity, undefined],
    ['Bounds\n -infinity <= x <= +4', -Infinity, 4, undefined],
    ['Bounds\n 2 <= x\n x < 3', 2, 3, undefined],
    ['Bounds\n x = -1', -1, -1, undefined],
    ['Generals\n y x\nSemi-continuous', 0, Infinity, true],
    ['Binaries\n x\nBounds\n x >= 1', 1, 1, true],
  ])('reads %j', (lines, lower, upper, integer) => {
    expect(readLp(file(lines)).problem.variables[0]).toEqual({ name: 'x', lower, upper, integer });
  });

  it('takes an indented keyword as a variable if there is one of that name', () => {
    expect(
      readLp(file(' x + bin <= 1\nGenerals\n bin\n x')).problem.variables.map(({ integer, upper }) => [integer, upper]),
    ).toEqual([
      [true, Infinity],
      [undefined, Infinity],
      [true, Infinity],
    ]);
  });

  it('takes a keyword that starts an expression as a variable', () => {
    expect(plain(readLp('Minimize\n max\nSubject To\ngen - max <= 0\nEnd').problem)).toMatchObject({
      C: [[1, 0]],
      A: [[-1, 1]],
    });
  });

  it('gives every row a name of its own', () => {
    const reading = readLp(file('x <= 1\nc1: x <= 2\nc1: x <= 3'));
    expect(reading.problem.constraints.map(({ name }) => name)).toEqual(['c1_2', 'c1', 'c1_3']);
    expect(reasons(reading)).toEqual([expect.stringContaining('"c1_3"')]);
  });

  it.each([
    ['Minimize 0\nSubject To\n x + y <= 1\n x > 1\n y > 2\nEnd', 'moip_aira'],
    ['Minimize\n x\nSubject To\n x >= 1\n', 'cut short'],
    [`${file('')}x >= 1`, 'after "End"'],
  ])('warns of %j', (text, expected) => {
    expect(reasons(readLp(text))).toEqual([expect.stringContaining(expected)]);
  });

  it.each([
    ['x + [ x ^ 2 ] <= 1', 'line 4: quadratic terms'],
    ['x * y <= 1', 'quadratic terms'],
    ['r: x = 1 -> y <= 2', 'indicator constraints'],
    ['SOS\n s: S1 :: x:1 y:2', 'line 5: SOS constraints'],
    ['General Constraints\n g: x = MAX ( y )', 'general constraints'],
    ['Semi-Continuous\n x', 'semi-continuous variables'],
    ['x >= 2 y\n- x <= 1', 'line 4: expected the end of the line, as the right side is one number, found "y"'],
    ['Maximize\n y', 'a second "Maximize"'],
    ['x y <= 1', 'found "y <= 1"'],
    ['1,5 x <= 1', 'found "1,5 x <= 1"'],
    ['x <= 1e999', 'too large'],
    ['x >= inf', 'nothing is >= Infinity'],
    ['1 <= x >= 0', 'a range needs'],
    ['x −y <= 1', 'found "−y <= 1"'],
    ['x + 2 −y <= 1', 'typographic dash'],
  ])('refuses %j', (lines, expected) => {
    expect(refusal(() => readLp(file(lines)))).toContain(expected);
  });
});
