import { describe, expect, it } from 'vitest';
import { maxAbs, multiply, seededRandom, SparseBuilder, SparseCholesky, type SparseMatrix } from '../src/index.js';

/** The sum of `v vᵀ` over sparse vectors, each a list of [place, value]. */
function gram(size: number, vectors: [number, number][][]): SparseMatrix {
  const entries = new SparseBuilder();
  for (const vector of vectors) for (const [i, a] of vector) for (const [j, b] of vector) entries.add(i, j, a * b);
  return entries.build(size, size);
}

/** A graph's Laplacian. Its rank is the number of nodes less the number of components. */
function laplacian(size: number, edges: number[][]): SparseMatrix {
  const incidence = edges.map(([i, j]): [number, number][] => [
    [i, 1],
    [j, -1],
  ]);
  return gram(size, incidence);
}

/** The largest error in the equations, for a right-hand side that has a solution. */
function residual(matrix: SparseMatrix, cholesky: SparseCholesky): number {
  const x = Float64Array.from({ length: matrix.rows }, seededRandom(5));
  const b = multiply(matrix, x, new Float64Array(matrix.rows));
  const found = multiply(matrix, cholesky.solve(b.slice()), new Float64Array(matrix.rows));
  expect(found.every(Number.isFinite)).toBe(true);
  return maxAbs(found.map((value, i) => value - b[i]));
}

const range = (length: number): number[] => [...new Array(length).keys()];

describe('SparseCholesky', () => {
  it('solves a system worked by hand, and again with new values', () => {
    const matrix = gram(2, [
      [
        [0, 2],
        [1, 1],
      ],
      [[1, 1]],
    ]);
    const cholesky = new SparseCholesky(matrix);
    expect(cholesky.factorize(matrix.value)).toBe(2);
    expect([...cholesky.solve(Float64Array.of(8, 6))]).toEqual([1, 2]);
    cholesky.factorize(Float64Array.of(2, 0, 0, 4));
    expect([...cholesky.solve(Float64Array.of(8, 6))]).toEqual([4, 1.5]);
  });

  it('solves random definite systems', () => {
    const random = seededRandom(1);
    for (const size of range(80)) {
      const entry = (): [number, number] => [Math.floor(size * random()), random() - 0.5];
      const diagonal = range(size).map((i): [number, number][] => [[i, 0.1]]);
      const matrix = gram(size, [...diagonal, ...range(size).map(() => range(1 + (size % 5)).map(entry))]);
      const cholesky = new SparseCholesky(matrix);
      expect(cholesky.factorize(matrix.value)).toBe(size);
      expect(residual(matrix, cholesky)).toBeLessThan(1e-13);
    }
  });

  it('leaves out dependent and empty rows', () => {
    const matrix = laplacian(8, [
      [0, 1],
      [1, 2],
      [2, 0],
      [4, 5],
      [5, 6],
      [6, 7],
      [7, 4],
    ]);
    const cholesky = new SparseCholesky(matrix);
    expect(cholesky.factorize(matrix.value)).toBe(5);
    expect(residual(matrix, cholesky)).toBeLessThan(1e-14);
  });

  it('does not take a small row for a dependent one', () => {
    const matrix = gram(2, [
      [
        [0, 1e9],
        [1, 1e-9],
      ],
      [[1, 1e-9]],
    ]);
    expect(new SparseCholesky(matrix).factorize(matrix.value)).toBe(2);
  });

  it.each([
    ['a star', () => 0],
    ['a binary tree', (i: number) => i >> 1],
  ])('fills nothing in for %s', (_, parent) => {
    const matrix = laplacian(
      2000,
      range(1999).map((i) => [i + 1, parent(i)]),
    );
    expect(new SparseCholesky(matrix).entries).toBe(1999);
  });

  it('keeps the factor of a grid under a third of its band', () => {
    const side = 60;
    const edges = range(side * side).flatMap((i) => [
      ...(i % side > 0 ? [[i, i - 1]] : []),
      ...(i >= side ? [[i, i - side]] : []),
    ]);
    const matrix = laplacian(side * side, edges);
    const cholesky = new SparseCholesky(matrix);
    cholesky.factorize(matrix.value);
    expect(cholesky.entries).toBeLessThan(side ** 3 / 3);
    expect(residual(matrix, cholesky)).toBeLessThan(1e-11);
  });

  it('refuses a matrix that is not square', () => {
    expect(() => new SparseCholesky(new SparseBuilder().build(2, 3))).toThrow(RangeError);
  });
});
