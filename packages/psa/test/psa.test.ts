import { fromMatrices } from '@molp/core-model';
import { problems, referenceAnswer, sampleProblems, setFaults } from '@molp/test-kit';
import { describeFrontSolver } from '@molp/test-kit/conformance';
import { expect, it } from 'vitest';
import { psa } from '../src/index.js';

describeFrontSolver('psa', psa, { facets: false, cones: true });

it('divides the weights of thesis (5.1) at the slopes of its edges', async () => {
  const { vertices } = await psa(problems['thesis (5.1)']);
  const intervals = vertices.map(({ region }) => region.map(([first]) => +first.toFixed(12)));
  expect(intervals).toEqual([
    [0.6, 1],
    [+(2 / 7).toFixed(12), 0.6],
    [0, +(2 / 7).toFixed(12)],
  ]);
});

it("gives each vertex the normals of its facets as its region's corners", async () => {
  for (const [i, problem] of [problems['the apex of a pyramid'], ...sampleProblems(300, 11)].entries()) {
    const { facets = [] } = referenceAnswer(problem);
    const signs = problem.objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
    for (const { y, region } of (await psa(problem)).vertices) {
      const normals = facets
        .filter(({ normal, offset }) => Math.abs(normal.reduce((sum, entry, k) => sum + entry * y[k], -offset)) < 1e-9)
        .map(({ normal }) => normal.map((entry, k) => entry * signs[k]));
      expect(
        setFaults(
          'corner',
          region,
          normals,
          signs.map(() => 1e-9),
        ),
        `problem ${i}`,
      ).toEqual([]);
    }
  }
});

it('crosses a wall that many edges share without visiting their combinations', async () => {
  // 30 parallel columns and 10 idle ones: 2^40 efficient bases, but two vertices.
  const column = (j) => (j < 30 ? 1 + (j % 3) : 0);
  const C = [1, -1].map((sign) => Array.from({ length: 40 }, (_, j) => sign * column(j) + 0));
  const { vertices, stats } = await psa(fromMatrices({ C, upper: 1 }));
  expect(vertices.map(({ y }) => y)).toEqual([
    [0, 0],
    [60, -60],
  ]);
  expect(stats.pivots).toBeLessThan(200);
});
