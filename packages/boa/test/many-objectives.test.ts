import { seededRandom } from '@molp/core-linalg';
import { fromMatrices } from '@molp/core-model';
import { exactCone } from '@molp/test-kit';
import { afterEach, expect, it, vi } from 'vitest';
import { dualBoa, findEdges } from '../src/index.js';

const trial = vi.hoisted(() => ({ manyFacets: undefined, hulls: new Set() }));
vi.mock('../src/tuning/rival-hull.js', async (original) => {
  const { growHull } = await original();
  return {
    growHull: (setting, start, show) =>
      growHull(setting, start, (hull) => (trial.hulls.add(hull), show(hull)), trial.manyFacets),
  };
});
afterEach(() => vi.restoreAllMocks());

// The mixtures of some points with three ones each. All have the same sum, so all are vertices.
const Q = 14;
const random = seededRandom(8);
const points = [
  ...new Set(
    Array.from({ length: 16 }, () => {
      const ones = new Set();
      while (ones.size < 3) ones.add(Math.floor(Q * random()));
      return Array.from({ length: Q }, (_, k) => Number(ones.has(k))).join('');
    }),
  ),
].map((text) => [...text].map(Number));
const problem = fromMatrices({
  C: points[0].map((_, k) => points.map((point) => point[k])),
  A: [points.map(() => 1)],
  a: 1,
  b: 1,
});
const generators = [
  ...points[0].map((_, k) => [...points[0].map((__, i) => Number(i === k)), 0]),
  ...points.map((point) => [...point, 1]),
];
// One ray of the dual cone is the inequality 1 >= 0.
const facetCount =
  exactCone(
    generators.map((row) => row.map(BigInt)),
    Q + 1,
  ).rays.length - 1;

function expectTheFront({ status, vertices, facets }) {
  expect(status).toBe('solved');
  expect(vertices.map(({ y }) => y.join('')).sort()).toEqual(points.map((point) => point.join('')).sort());
  expect(facets.length).toBe(facetCount);
}

it('finds the same front however soon a hull counts as overgrown', async () => {
  const hullCounts = new Set();
  for (const manyFacets of [Infinity, 400, 100, 40, 20]) {
    Object.assign(trial, { manyFacets, hulls: new Set() });
    expectTheFront(await dualBoa(problem));
    hullCounts.add(trial.hulls.size);
  }
  expect(hullCounts).toEqual(new Set([1, 2]));
});

it.each(['answer', 'fail'])('finds it with searchers that %s, and closes them', async (conduct) => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 5000));
  const counts = { tasks: 0, closed: 0 };
  const pool = {
    size: 2,
    start: () => ({ probe: () => Promise.reject(new Error('no LPs here')), close: () => {} }),
    startSearcher: () => ({
      findEdges: async (task) => {
        counts.tasks++;
        if (conduct === 'fail') throw new Error('dead');
        return findEdges(structuredClone(task));
      },
      close: () => counts.closed++,
    }),
  };
  trial.manyFacets = Infinity;
  const result = await dualBoa(problem, { pool });
  expectTheFront(result);
  expect([counts.tasks > 0, counts.closed, result.stats.workers]).toEqual(
    conduct === 'fail' ? [true, 2, undefined] : [true, 2, 2],
  );
});
