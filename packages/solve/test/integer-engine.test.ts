import { fromMatrices } from '@molp/core-model';
import { loadHighs } from '@molp/highs';
import { allFaults, integerReference, knapsack } from '@molp/test-kit';
import { describe, expect, it, vi } from 'vitest';
import { solve } from '../src/index.js';
import { IntegerEngine } from '../src/integer-engine.js';
import { searchAllowance } from '../src/policy.js';

const items = knapsack(2, 12, 1);
const highs = await loadHighs();

async function faultsOn(engine, problem = items) {
  return allFaults(integerReference({ problem }), await solve(problem, { all: true, engine }));
}

describe('the engine for integer programs', () => {
  it('does not load HiGHS while searches end within their allowance', async () => {
    const load = vi.fn(async () => highs);
    const engine = new IntegerEngine(load, () => Infinity);
    expect([await faultsOn(engine), engine.used, load.mock.calls.length]).toEqual([[], 'branch-and-bound', 0]);
  });

  it('hands over once the allowance is spent, names both engines, and counts the searches of HiGHS', async () => {
    const load = vi.fn(async () => highs);
    const records = [];
    const engine = new IntegerEngine(load, (record) => (records.push({ ...record }), 0));
    expect([await faultsOn(engine), engine.used, load.mock.calls.length]).toEqual([
      [],
      'branch-and-bound and highs',
      1,
    ]);
    expect(records[0]).toEqual({ searches: 0, seconds: 0, inARow: 0 });
    const { searches, inARow } = records.at(-1);
    expect([searches > 1, inARow]).toEqual([true, searches]);
  });

  it('goes on alone if HiGHS cannot be loaded, and does not try again', async () => {
    const load = vi.fn(() => Promise.reject(new Error('no WebAssembly')));
    const engine = new IntegerEngine(load, () => 0);
    expect([await faultsOn(engine), engine.used, load.mock.calls.length]).toEqual([[], 'branch-and-bound', 1]);
  });

  it("keeps a program that HiGHS's tolerances cannot decide", async () => {
    const fine = fromMatrices({
      sense: 'max',
      C: [
        [5, 1, 3, 2],
        [1, 6, 2, 4],
      ],
      A: [[1e7 + 1, 1e7, 1e7 + 2, 1e7 - 1]],
      b: [2e7],
      upper: 1,
      integer: true,
    });
    const load = vi.fn(async () => highs);
    const engine = new IntegerEngine(load, () => 0);
    expect([await faultsOn(engine, fine), engine.used, load.mock.calls.length]).toEqual([[], 'branch-and-bound', 0]);
  });
});

it('allows a search the mean time of HiGHS, halved for each further loss in a row down to a sixteenth', () => {
  expect(searchAllowance({ searches: 0, seconds: 0, inARow: 0 })).toBe(0.5);
  const allowances = [0, 1, 2, 3, 5, 9].map((inARow) => searchAllowance({ searches: 10, seconds: 160, inARow }));
  expect(allowances).toEqual([16, 16, 8, 4, 1, 1]);
});

it.each([
  [{ all: true, points: 3 }, 'options.points'],
  [{ all: true, exact: true }, 'options.all'],
  [{ all: true, gap: NaN }, 'options.gap'],
  [{ all: true, duals: true }, 'options.duals'],
  [{ points: 3, onCheckpoint() {} }, 'options.onCheckpoint'],
  [{ all: true, gap: 0.1, pool: { size: 1, start() {} } }, 'options.pool'],
])('solve refuses %j', async (options, field) => {
  await expect(solve(items, options)).rejects.toMatchObject({ name: 'InputError', field });
});
