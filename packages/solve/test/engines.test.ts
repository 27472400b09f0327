import { NumericalError } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import { frontFaults, problems } from '@molp/test-kit';
import { afterEach, expect, it, vi } from 'vitest';
import { fromMatrices, solve } from '../src/index.js';

const problem = problems['thesis (4.2)'];

afterEach(() => vi.restoreAllMocks());

it('falls back to HiGHS when the simplex fails, unless the simplex was asked for', async () => {
  vi.spyOn(simplex, 'load').mockImplementation(() => {
    throw new NumericalError('lost');
  });
  const result = await solve(problem);
  expect([result.engine, frontFaults(problem, result)]).toEqual(['highs', []]);
  await expect(solve(problem, { engine: 'simplex' })).rejects.toThrow('lost');
});

it('takes HiGHS for an LP with thousands of short rows, and the simplex for a small one', async () => {
  // x[j] >= x[j + 1], and the first and the last pull against each other.
  const n = 2600;
  const start = Int32Array.from({ length: n + 1 }, (_, j) => Math.min(Math.max(0, 2 * j - 1), 2 * n - 2));
  const A = {
    rows: n - 1,
    columns: n,
    start,
    index: Int32Array.from({ length: 2 * n - 2 }, (_, p) => p >> 1),
    value: Float64Array.from({ length: 2 * n - 2 }, (_, p) => (p % 2 ? -1 : 1)),
  };
  const C = [new Float64Array(n).fill(1, 0, 1), new Float64Array(n).fill(-1, n - 1)];
  const { engine, vertices } = await solve(fromMatrices({ A, C, a: 0, upper: 1 }), { solutions: false });
  expect([engine, vertices.map(({ y }) => y)]).toEqual([
    'highs',
    [
      [0, 0],
      [1, -1],
    ],
  ]);
  expect((await solve(problem)).engine).toBe('simplex');
});
