import { NumericalError } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import { frontFaults, problems } from '@molp/test-kit';
import { afterEach, expect, it, vi } from 'vitest';
import { select, solve } from '../src/index.js';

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

it('lets select fall back too, and says so', async () => {
  const { preferred } = await select(problem);
  vi.spyOn(simplex, 'load').mockImplementation(() => {
    throw new NumericalError('lost');
  });
  expect(await select(problem)).toMatchObject({
    engine: 'highs',
    preferred: { y: preferred.y.map((value) => expect.closeTo(value, 7)) },
    recovery: [{ reason: 'lost', action: 'started again with select on highs' }],
  });
  await expect(select(problem, { engine: 'simplex' })).rejects.toThrow(/^lost$/);
});
