import { denseProblem, dualFaults, hardProblems, problems } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { fromMatrices, payoffTable, select, solve, testEfficiency } from '../src/index.js';
import { threadsFor, threadsPay } from '../src/policy.js';

/** x[j] >= x[j + 1], and the first and the last pull against each other. Its front runs from (0, 0) to (1, -1). */
function chain(n) {
  const A = {
    rows: n - 1,
    columns: n,
    start: Int32Array.from({ length: n + 1 }, (_, j) => Math.min(Math.max(0, 2 * j - 1), 2 * n - 2)),
    index: Int32Array.from({ length: 2 * n - 2 }, (_, p) => p >> 1),
    value: Float64Array.from({ length: 2 * n - 2 }, (_, p) => (p % 2 ? -1 : 1)),
  };
  const C = [new Float64Array(n).fill(1, 0, 1), new Float64Array(n).fill(-1, n - 1)];
  return fromMatrices({ A, C, a: 0, upper: 1 });
}

const near = (value) => expect.closeTo(value, 6);

describe('the engine', () => {
  const large = chain(3100);
  const bare = { solutions: false };

  it('of an exact front is the simplex, and of an approximate one with thousands of short rows HiGHS', async () => {
    const results = [await solve(large, bare), await solve(large, { ...bare, gap: 0.01 })];
    const front = [
      [0, 0],
      [1, -1],
    ];
    expect(results.map(({ engine, vertices }) => [engine, vertices.map(({ y }) => y)])).toEqual([
      ['simplex', front],
      ['highs', front],
    ]);
  });

  it('is chosen alike for one solution', async () => {
    const [chosen, table, test] = [
      await select(large, bare),
      await payoffTable(large, bare),
      await testEfficiency(large, {}, bare),
    ];
    expect([chosen.engine, table.engine, test.engine]).toEqual(['highs', 'highs', 'highs']);
    expect([chosen.preferred.y, table.ideal, test.efficient]).toEqual([[0.5, -0.5].map(near), [0, -1], true]);
    expect((await select(chain(100))).engine).toBe('simplex');
  });

  it.each(['asimolp', 'dual-asimolp'])('of %s may be named, and its basis still starts a walk', async (algorithm) => {
    const problem = denseProblem(3, 6, 10, 1);
    const [own, other] = [await solve(problem, { algorithm }), await solve(problem, { algorithm, engine: 'highs' })];
    expect([own.engine, other.engine, other.preferred.y]).toEqual([
      'simplex',
      'highs',
      own.preferred.y.map((y) => expect.closeTo(y, 4)),
    ]);
    const walked = await solve(problem, { algorithm: 'psa', start: other.start });
    expect(walked.vertices.map(({ y }) => y)).toEqual((await solve(problem)).vertices.map(({ y }) => y.map(near)));
  });
});

it('takes the dual algorithm for two dense objectives too', async () => {
  expect((await solve(denseProblem(2, 80, 130, 1))).algorithm).toBe('dual-boa');
});

it('uses threads for slow LPs only, and not at the very start', () => {
  const workloads = [
    [5, 100, 4],
    [0.1, 3, 0.1],
    [60, 500_000, 30],
  ].map(([seconds, lps, lpSeconds]) => ({ seconds, lps, lpSeconds }));
  expect(workloads.map(threadsPay)).toEqual([true, false, false]);
  expect([{ threads: 3 }, { threads: 3, engine: {} }, { threads: 3, duals: true }].map(threadsFor)).toEqual([3, 1, 1]);
});

it.each([
  ['dual-boa', problems['thesis (4.2)']],
  ['exact', hardProblems['three penalties of 1e8']],
])('gives the duals of a front that %s found', async (name, problem) => {
  const { algorithm, facets } = await solve(problem, { duals: true });
  const faults = facets.flatMap(({ normal, duals, offset }) => dualFaults(problem, normal, duals, offset));
  expect([algorithm, faults]).toEqual([name, []]);
});
