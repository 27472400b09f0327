import { expect, it } from 'vitest';
import { seededRandom, SparseBuilder, SparseLu } from '../src/index.js';

function fromColumns(columns) {
  const builder = new SparseBuilder();
  columns.forEach((column, j) => column.forEach((value, i) => builder.add(i, j, value)));
  return builder.build(columns[0].length, columns.length);
}

/** The largest error of both solves, found by multiplying back with the plain dense columns. */
function residual(lu, basis, random) {
  const b = basis.map(() => random() - 0.5);
  const [x, y] = [Float64Array.from(b), Float64Array.from(b)];
  lu.solve(x);
  lu.solveTransposed(y);
  const forward = b.map((entry, i) => basis.reduce((sum, column, k) => sum + column[i] * x[k], -entry));
  const backward = basis.map((column, k) => column.reduce((sum, entry, i) => sum + entry * y[i], -b[k]));
  return Math.max(...[...forward, ...backward].map(Math.abs)) / Math.max(...x.map(Math.abs), ...y.map(Math.abs));
}

it.each([
  [1, 1],
  [7, 1],
  [30, 0.1],
  [40, 1],
  [120, 0.03],
])('solves through factorisations and updates: size %i, density %f', (size, density) => {
  const random = seededRandom(size);
  const columns = Array.from({ length: 4 * size }, (_, j) =>
    Array.from({ length: size }, (__, i) =>
      i === j % size ? 1 : j >= size && random() < density ? Math.round(8 * random() - 4) : 0,
    ),
  );
  const matrix = fromColumns(columns);
  const chosen = Int32Array.from({ length: size }, (_, j) => j);
  const lu = new SparseLu(size);
  for (let step = 0; step < 200; step++) {
    const rank = step % 25 === 0 ? lu.factorize(matrix, chosen) : size;
    const entering = Math.floor(random() * columns.length);
    const column = Float64Array.from(columns[entering]);
    lu.solveEntering(column);
    const row = column.reduce((best, entry, i) => (Math.abs(entry) > Math.abs(column[best]) ? i : best), 0);
    chosen[row] = entering;
    expect([rank, lu.update(row, column[row])]).toEqual([size, true]);
    expect(
      residual(
        lu,
        [...chosen].map((j) => columns[j]),
        random,
      ),
    ).toBeLessThan(1e-11);
  }
});

it('reports the rank of a singular matrix, and works once unit columns fill the gaps', () => {
  const columns = [
    [1, 2, 0, 1],
    [0.1, 0.3, 0.7, 0],
    [1.3, 2.9, 2.1, 1],
    [0, 0, 0, 0],
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  ];
  const chosen = Int32Array.of(0, 1, 2, 3);
  const lu = new SparseLu(4);
  expect(lu.factorize(fromColumns(columns), chosen)).toBe(2);
  const repaired = chosen.map((j, row) => (j < 0 ? 4 + row : j));
  expect(lu.factorize(fromColumns(columns), repaired)).toBe(4);
  expect(
    residual(
      lu,
      [...repaired].map((j) => columns[j]),
      seededRandom(1),
    ),
  ).toBeLessThan(1e-14);
});

it('refuses an update whose pivot contradicts the factors', () => {
  const lu = new SparseLu(2);
  lu.factorize(
    fromColumns([
      [2, 0],
      [1, 1],
    ]),
    Int32Array.of(0, 1),
  );
  const column = Float64Array.of(3, 5);
  lu.solveEntering(column);
  expect(lu.update(0, column[0] * 1.001)).toBe(false);
});

it('keeps an arrowhead matrix sparse', () => {
  const size = 200;
  const columns = Array.from({ length: size }, (_, j) =>
    Array.from({ length: size }, (__, i) => (i === j ? 4 : Number(i === 0 || j === 0))),
  );
  const lu = new SparseLu(size);
  lu.factorize(fromColumns(columns), Int32Array.from(columns.keys()));
  expect(lu.entries).toBe(3 * size - 2);
});
