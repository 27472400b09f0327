// Written files are read by another program, so that a writer and its reader cannot share a mistake.
import { fromMatrices } from '@molp/core-model';
import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { writeProblem } from '../src/index.js';

it.each(['lp', 'mps'] as const)('HiGHS finds the optimum of a written %s file', async (format) => {
  const problem = fromMatrices({
    sense: 'max',
    C: [[3, -1, 1, -2]],
    constants: 10,
    A: [
      [2, 0, 0, 0],
      [1, 1, 0, 0],
      [0, 0, 0, 0],
      [1, 1, 1, 1],
    ],
    a: [1, -2, -1, -Infinity],
    b: [7, Infinity, Infinity, Infinity],
    lower: [0, -Infinity, -Infinity, 1.5],
    upper: [Infinity, Infinity, -4, 1.5],
    integer: [true, false, false, false],
    variableNames: ['2 a', 'free', 'c-d', 'e'],
  });
  const data = (await writeProblem(problem, format)).text;
  const optimum = (await loadHighs()).withModel({ format, data }, (model) => {
    model.run();
    return model.getObjectiveValue();
  });
  // At x = (3, -5, -4, 1.5).
  expect(optimum).toBeCloseTo(17, 9);
});
