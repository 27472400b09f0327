import { seededRandom } from '@molp/core-linalg';
import { fromMatrices } from '@molp/core-model';
import { exactCone } from '@molp/test-kit';
import { expect, it } from 'vitest';
import { findEdges } from '../src/index.js';
import { runBenson, TUNING } from '../src/internal.js';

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
  const orders = new Set();
  for (const manyFacets of [Infinity, 400, 100, 40, 20]) {
    let order;
    const onCheckpoint = ({ vertices }) => void (order = vertices.map(({ index }) => index).join());
    expectTheFront(await runBenson('dual-boa', problem, { onCheckpoint }, { ...TUNING, manyFacets }));
    orders.add(order);
  }
  expect(orders.size).toBeGreaterThan(1);
});

it.each(['answer', 'fail'])('finds it with searchers that %s, and closes them', async (conduct) => {
  let now = 0;
  const clock = () => (now += 5000);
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
  const result = await runBenson('dual-boa', problem, { pool }, { ...TUNING, clock });
  expectTheFront(result);
  expect([counts.tasks > 0, counts.closed, result.stats.workers]).toEqual(
    conduct === 'fail' ? [true, 2, undefined] : [true, 2, 2],
  );
});
