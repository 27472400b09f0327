import { expect, it } from 'vitest';
import {
  geometricScaling,
  multiply,
  multiplyTransposed,
  PairProduct,
  scaleMatrix,
  SparseBuilder,
  transpose,
} from '../src/index.js';

function fromRows(rows) {
  const builder = new SparseBuilder();
  rows.forEach((row, i) => row.forEach((value, j) => builder.add(i, j, value)));
  return builder.build(rows.length, rows[0].length);
}

it('sorts entries, adds repeats and drops zeros', () => {
  const builder = new SparseBuilder();
  for (const entry of [
    [2, 1, 5],
    [0, 1, 1],
    [1, 0, 3],
    [0, 1, 2],
    [1, 2, 4],
    [1, 2, -4],
    [0, 0, 0],
  ])
    builder.add(...entry);
  expect(builder.build(3, 3)).toEqual({
    rows: 3,
    columns: 3,
    start: Int32Array.of(0, 1, 3, 3),
    index: Int32Array.of(1, 0, 2),
    value: Float64Array.of(3, 3, 5),
  });
  expect(() => builder.build(2, 3)).toThrow('entry (2, 1) lies outside a 2 by 3 matrix');
});

it('multiplies and transposes', () => {
  const matrix = fromRows([
    [1, 0, 2],
    [0, -3, 4],
  ]);
  expect([...multiply(matrix, Float64Array.of(1, 2, 3), new Float64Array(2))]).toEqual([7, 6]);
  expect([...multiplyTransposed(matrix, Float64Array.of(2, 1), new Float64Array(3))]).toEqual([2, -3, 8]);
  expect(transpose(matrix)).toEqual(
    fromRows([
      [1, 0],
      [0, -3],
      [2, 4],
    ]),
  );
});

it('scales away the units of rows and columns, by powers of two', () => {
  const pattern = [
    [1, -1, 0, 1],
    [0, 1, 1, -1],
    [1, 0, -1, 0],
  ];
  const matrix = fromRows(
    pattern.map((row, i) => row.map((entry, j) => entry * [1e6, 1e-5, 30][i] * [1e-6, 7, 1e4, 1e-2][j])),
  );
  const scaling = geometricScaling(matrix);
  const sizes = [...scaleMatrix(matrix, scaling).value].map(Math.abs);
  expect(Math.max(...sizes)).toBeLessThan(2.5);
  expect(Math.min(...sizes)).toBeGreaterThan(0.4);
  expect([...scaling.row, ...scaling.column].map((factor) => Math.abs(Math.log2(factor) % 1))).toEqual(
    new Array(7).fill(0),
  );
});

it.each([true, false])('multiplies two vectors at once (vectorised: %s)', (vectorised) => {
  const product = new PairProduct(
    fromRows([
      [1, 0, 2, 0],
      [5, -3, 4, 0],
    ]),
    vectorised,
  );
  const out = product.multiply(Float64Array.of(2, 1), Float64Array.of(0.1, 0.7));
  expect([...product.place].map((at) => [out[at], out[at + 1]])).toEqual([
    [7, 0.1 + 0.7 * 5],
    [-3, 0.7 * -3],
    [8, 0.2 + 0.7 * 4],
    [0, 0],
  ]);
});
