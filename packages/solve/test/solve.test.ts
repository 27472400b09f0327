import { frontFaults, problems, setFaults, smallProblems } from '@molp/test-kit';
import { describeFrontSolver } from '@molp/test-kit/conformance';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromMatrices, solve } from '../src/index.js';

describeFrontSolver('dual-boa', solve, { facets: true, cones: true });

it('gets the same front from BOA, dual BOA, EMSA and PSA', async () => {
  const agree = async (problem) => {
    const first = await solve(problem, { algorithm: 'boa' });
    for (const algorithm of ['dual-boa', 'emsa', 'psa']) {
      const other = await solve(problem, { algorithm });
      const faults = ['vertices', 'directions'].flatMap((list) => {
        const [found, wanted] = [other, first].map((result) => result[list].map(({ y }) => y));
        return setFaults(
          list,
          found,
          wanted,
          problem.objectives.map(() => 1e-8),
        );
      });
      expect([other.algorithm, other.status, faults]).toEqual([algorithm, first.status, []]);
    }
  };
  await fc.assert(fc.asyncProperty(smallProblems({ variables: 9, rows: 8, cones: true }), agree), {
    seed: 3,
    numRuns: 250,
  });
});

it('adds the ideal, the nadir and the preferred vertex', async () => {
  const { ideal, nadir, preferred } = await solve(problems['mixed senses and constants']);
  expect([ideal, nadir]).toEqual([
    [121, -25.5],
    [110, -14.5],
  ]);
  expect(preferred).toMatchObject({
    y: [115, -23.5],
    x: { x1: 4, x2: 3 },
    distance: expect.closeTo(Math.hypot(6, 2), 12),
  });
});

it('leaves them out where they are not finite or not known', async () => {
  const endless = await solve(problems['an unbounded efficient edge']);
  const rough = await solve(problems['thesis (4.2)'], { eps: 10 });
  expect([endless.ideal, endless.nadir, endless.preferred, rough.nadir]).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  expect(rough.ideal).toEqual([-48, -32, -16]);
});

it('relaxes integer variables on request', async () => {
  const { vertices } = await solve(fromMatrices({ C: [[1]], sense: 'max', upper: 2.5, integer: true }), {
    relax: true,
  });
  expect(vertices.map(({ y }) => y)).toEqual([[2.5]]);
});

it.each([
  [{ algorithm: 'simplex' }, 'options.algorithm'],
  [{ algorithm: 'psa', eps: 1 }, 'options.eps'],
  [null, 'options'],
])('rejects the options %j', async (options, field) => {
  await expect(solve(problems['thesis (3.1)'], options)).rejects.toMatchObject({ name: 'InputError', field });
});

it("hands an interior method's basis to MSA and PSA, which walk on from there", async () => {
  const problem = problems['thesis (4.2)'];
  const { start, preferred } = await solve(problem, { algorithm: 'asimolp', crossover: true, priorities: [1, 1, 6] });
  for (const algorithm of ['emsa', 'psa']) {
    expect(frontFaults(problem, await solve(problem, { algorithm, start }), { facets: false })).toEqual([]);
  }
  const { points } = await solve(problem, { algorithm: 'msa', start });
  expect(points.map(({ y }) => y)).toContainEqual(preferred.y.map((value) => expect.closeTo(value, 9)));
});
