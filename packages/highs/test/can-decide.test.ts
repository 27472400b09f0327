import { expect, it } from 'vitest';
import { canDecide } from '../src/can-decide.js';
import { knapsack, matrixOf, programOf } from './integer-programs.js';

const plain = { A: [[3, 5]], b: [11], upper: [9, 9], C: [[-2, -3]] };
const switched = (M) => ({ A: [[1, -M]], b: [0], upper: [Infinity, 1], integer: [0, 1], C: [[-2, 70]] });

it.each([
  ['a knapsack', true, knapsack(1, 200, 1000)],
  ['prices in cents', true, { ...plain, C: [[19.99, 250.5]] }],
  ['large numbers with a large step', true, { ...plain, A: [[3e9, 5e9]], b: [11e9], C: [[2e9, 3e9]] }],
  ['integers without bounds', true, { ...plain, upper: [Infinity, Infinity] }],
  ['a capacity that a binary switches', true, switched(500)],
  ['a penalty on a fixed column', true, { ...plain, lower: [1, 0], upper: [1, 9], C: [[1e9, -3]] }],
  ['a penalty', false, { ...plain, C: [[1e9, -3]] }],
  ['a penalty on a continuous column', false, { ...plain, integer: [0, 1], C: [[1e9, -3]] }],
  ['costs that differ in their seventh digit', false, { ...plain, C: [[-1.000001, -1]] }],
  ['a row of seven digits', false, { ...plain, A: [[5838191, 5309692]], b: [40338837] }],
  ['a big M', false, switched(1e7)],
  ['a bound of 2^31', false, { ...plain, upper: [2 ** 31, 9] }],
  ['a side that takes an integer as far', false, { ...plain, upper: [Infinity, Infinity], b: [1e11] }],
])('%s: %s', (_, decides, data) => {
  expect(canDecide(programOf(data), matrixOf(data.C))).toBe(decides);
});

it.each([
  [[2, 3], true],
  [[1.000001, 1], false],
])('sees the costs %j in a row', (costs, decides) => {
  const program = programOf({ A: [[...costs, -1]], b: [0], upper: [9, 9, Infinity], integer: [1, 1, 0] });
  expect(canDecide({ ...program, rowLower: program.rowUpper }, matrixOf([[0, 0, 1]]))).toBe(decides);
});
