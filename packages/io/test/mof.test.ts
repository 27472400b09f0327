import { describe, expect, it } from 'vitest';
import { readMof } from '../src/mof.js';
import { plain, refusal } from './helpers.js';

const term = (variable: string, coefficient: number) => ({ variable, coefficient });
const both = { type: 'VectorOfVariables', variables: ['a', 'b'] };
const a = { type: 'Variable', name: 'a' };
const vector = (index: number) => ({
  type: 'VectorAffineFunction',
  terms: [{ output_index: index, scalar_term: term('b', 3) }],
  constants: [1, -2],
});
const file = (constraints: object[], objective: object = both): string =>
  JSON.stringify(
    {
      version: { major: 1, minor: 7 },
      variables: [{ name: 'a' }, { name: 'b' }],
      objective: { sense: 'max', function: objective },
      constraints,
    },
    null,
    1,
  );

describe('readMof', () => {
  it('reads bounds, rows and a vector of variables as the objective', () => {
    const text = file([
      { function: a, set: { type: 'ZeroOne' } },
      { function: a, set: { type: 'GreaterThan', lower: 0.5 } },
      {
        name: 'r',
        function: { type: 'ScalarAffineFunction', terms: [term('a', 1), term('a', 2)], constant: 1 },
        set: { type: 'Interval', lower: 0, upper: 5 },
      },
      { name: 'v', function: vector(2), set: { type: 'Nonpositives', dimension: 2 } },
    ]);
    expect(plain(readMof(text).problem)).toEqual({
      variables: [
        { name: 'a', lower: 0.5, upper: 1, integer: true },
        { name: 'b', lower: -Infinity, upper: Infinity },
      ],
      constraints: [
        { name: 'r', lower: -1, upper: 4 },
        { name: 'v[1]', lower: -Infinity, upper: -1 },
        { name: 'v[2]', lower: -Infinity, upper: 2 },
      ],
      objectives: ['y1', 'y2'].map((name) => ({ name, sense: 'max', constant: 0 })),
      A: [
        [3, 0],
        [0, 0],
        [0, 3],
      ],
      C: [
        [1, 0],
        [0, 1],
      ],
    });
  });

  it('counts outputs from 1', () => {
    expect(plain(readMof(file([], vector(1))).problem)).toMatchObject({
      C: [
        [0, 3],
        [0, 0],
      ],
      objectives: [{ constant: 1 }, { constant: -2 }],
    });
  });

  it.each([
    [
      file([], vector(0)),
      'line 20: objective.function.terms[0].output_index: expected a whole number from 1 to 2, got 0',
    ],
    [file([], { type: 'ScalarQuadraticFunction' }), '"ScalarQuadraticFunction" is not supported'],
    [file([{ function: both, set: { type: 'SOS1' } }]), '"SOS1" constraints are not supported'],
    [file([{ function: a, set: { type: 'Semicontinuous' } }]), '"Semicontinuous"'],
    [file([{ function: both, set: { type: 'LessThan', upper: 1 } }]), 'has dimension 1, but the function has 2'],
    [file([{ function: { ...a, name: 'z' }, set: { type: 'Integer' } }]), 'no variable is named "z"'],
    [file([]).replace('"major": 1', '"major": 2'), 'line 3: version.major'],
  ])('refuses case %#', (text, expected) => {
    expect(refusal(() => readMof(text))).toContain(expected);
  });
});
