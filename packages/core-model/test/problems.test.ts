import { describe, expect, it } from 'vitest';
import { checkProblem, defineProblem, fromMatrices, InputError, relax } from '../src/index.js';

const definition = {
  variables: [{ name: 'a' }, { name: 'b', lower: null, upper: 4 }, { name: 'c', lower: -1, integer: true }],
  objectives: [
    { name: 'gain', sense: 'max', terms: { a: 2, c: -1 }, constant: 5 },
    { name: 'loss', sense: 'min', terms: { b: 1 } },
  ],
  constraints: [
    { name: 'band', terms: { a: 1, b: 1 }, lower: 1, upper: 3 },
    { terms: { c: 2, a: 0 }, equals: 6 },
  ],
};
const matrices = {
  C: [[2, 0, -1], Float64Array.of(0, 1, 0)],
  A: [
    [1, 1, 0],
    [0, 0, 2],
  ],
  a: [1, 6],
  b: [3, 6],
  lower: [0, -Infinity, -1],
  upper: [Infinity, 4, Infinity],
  integer: [false, false, true],
  sense: ['max', 'min'],
  constants: [5, 0],
  variableNames: ['a', 'b', 'c'],
  constraintNames: ['band', 'c2'],
  objectiveNames: ['gain', 'loss'],
};

function faultOf(build) {
  try {
    return build();
  } catch (error) {
    return error instanceof InputError ? error.message : error;
  }
}

describe('defineProblem', () => {
  it('fills in the defaults and builds the matrices', () => {
    expect(defineProblem(definition)).toEqual({
      variables: [
        { name: 'a', lower: 0, upper: Infinity },
        { name: 'b', lower: -Infinity, upper: 4 },
        { name: 'c', lower: -1, upper: Infinity, integer: true },
      ],
      constraints: [
        { name: 'band', lower: 1, upper: 3 },
        { name: 'c2', lower: 6, upper: 6 },
      ],
      objectives: [
        { name: 'gain', sense: 'max', constant: 5 },
        { name: 'loss', sense: 'min', constant: 0 },
      ],
      A: {
        rows: 2,
        columns: 3,
        start: Int32Array.of(0, 1, 2, 3),
        index: Int32Array.of(0, 0, 1),
        value: Float64Array.of(1, 1, 2),
      },
      C: {
        rows: 2,
        columns: 3,
        start: Int32Array.of(0, 1, 2, 3),
        index: Int32Array.of(0, 1, 0),
        value: Float64Array.of(2, 1, -1),
      },
    });
  });

  it('gives frozen data that can be posted to a worker, and leaves its input unfrozen', () => {
    const cone = {
      kind: 'generators',
      vectors: [
        [1, 0],
        [1, 1],
      ],
    };
    const problem = defineProblem({ ...definition, cone });
    expect(() => (problem.variables[0].upper = 1)).toThrow(TypeError);
    expect(structuredClone(problem)).toEqual(problem);
    expect(Object.isFrozen(cone.vectors[0])).toBe(false);
  });

  it('takes any name', () => {
    const terms = JSON.parse('{ "__proto__": 3, "constructor": 4 }');
    const problem = defineProblem({
      variables: [{ name: '__proto__' }, { name: 'constructor' }],
      objectives: [{ name: 'y', sense: 'min', terms }],
    });
    expect([...problem.C.value]).toEqual([3, 4]);
  });

  const objective = (change) => ({ objectives: [{ ...definition.objectives[0], ...change }] });
  it.each([
    [{ variables: undefined }, 'variables: expected Array, got undefined'],
    [{ variable: [] }, 'variable: is not a known field'],
    [{ variables: [...definition.variables, { name: 'a' }] }, 'variables[3].name: "a" is used twice'],
    [{ variables: [{ name: 'a', upper: NaN }] }, 'variables[0].upper: expected number, got NaN'],
    [
      { variables: definition.variables.with(0, { name: 'a', lower: Infinity }) },
      'variables[0].lower: expected a number or -Infinity, got Infinity',
    ],
    [{ objectives: [] }, 'objectives: a problem needs at least one objective'],
    [{ objectives: [{ name: 'y', terms: {} }] }, 'objectives[0].sense: is missing'],
    [objective({ sense: 'maximise' }), 'objectives[0].sense: expected ("min" | "max"), got "maximise"'],
    [objective({ terms: { z: 1 } }), 'objectives[0].terms: no variable is named "z"'],
    [objective({ terms: { a: '1' } }), 'objectives[0].terms.a: expected a finite number, got "1"'],
    [objective({ terms: new Map() }), 'objectives[0].terms: expected an object of coefficients by variable name'],
    [objective({ weight: -1 }), 'objectives[0].weight: must not be negative'],
    [{ constraints: [{ terms: {} }] }, 'constraints[0]: needs lower, upper or both, or else equals'],
    [
      { constraints: [{ terms: {}, lower: 0, equals: 1 }] },
      'constraints[0]: needs lower, upper or both, or else equals',
    ],
    [{ cone: { kind: 'dual', vectors: [[1]] } }, 'cone.vectors[0]: has 1 entries, expected 2, one for each objective'],
  ])('names the field of fault %#', (change, message) => {
    expect(faultOf(() => defineProblem({ ...definition, ...change }))).toBe(message);
  });
});

describe('fromMatrices', () => {
  it('builds the same problem from dense and from sparse matrices', () => {
    const problem = defineProblem(definition);
    expect(fromMatrices(matrices)).toEqual(problem);
    expect(fromMatrices({ ...matrices, A: problem.A, C: problem.C })).toEqual(problem);
  });

  it('means min C x, A x <= b, x >= 0 by default', () => {
    expect(fromMatrices({ C: [[1]], A: [[2]], b: [3] })).toMatchObject({
      variables: [{ name: 'x1', lower: 0, upper: Infinity }],
      constraints: [{ name: 'c1', lower: -Infinity, upper: 3 }],
      objectives: [{ name: 'y1', sense: 'min', constant: 0 }],
    });
  });

  it.each([
    [
      {
        A: [
          [1, 1, 0],
          [0, 2],
        ],
      },
      'A[1]: has 2 entries, expected 3',
    ],
    [{ C: [[2, Infinity, 0]] }, 'C[0][1]: expected a finite number, got Infinity'],
    [{ C: [1, 2, 3] }, 'C[0]: expected a list of numbers, got 1'],
    [{ b: [3] }, 'b: has 1 entries, expected 2'],
    [{ a: undefined, b: undefined }, 'b: is missing: the rows of A need a, b or both'],
    [{ upper: NaN }, 'upper: expected a number or Infinity, got NaN'],
    [{ B: [] }, 'B: is not a known field'],
  ])('names the field of fault %#', (change, message) => {
    expect(faultOf(() => fromMatrices({ ...matrices, ...change }))).toBe(message);
  });
});

it('checkProblem finds a matrix that was changed afterwards', () => {
  const problem = defineProblem(definition);
  problem.A.value[1] = NaN;
  expect(faultOf(() => checkProblem(problem))).toBe('A[0][1]: a stored entry must be finite and not 0, got NaN');
  expect(faultOf(() => checkProblem(definition))).toMatch(/make one with defineProblem/);
});

it('relax drops the integer marks and nothing else', () => {
  expect(relax(defineProblem(definition))).toEqual(fromMatrices({ ...matrices, integer: false }));
});

it('checks the matrices of a finished problem each time, since they cannot be frozen', () => {
  const problem = fromMatrices({ C: [[1, 2]] });
  problem.C.value[1] = NaN;
  expect(() => checkProblem(problem)).toThrow('C[0][1]');
});
