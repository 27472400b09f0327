import { fromMatrices } from '@molp/core-model';
import { Scalarizer } from '@molp/scalarization';
import { expect, it } from 'vitest';
import { loadHighs } from '../src/index.js';

const values = [
  [9, 7, 6, 2, 4, 1, 5],
  [1, 3, 6, 8, 5, 9, 4],
];
const sizes = [5, 4, 6, 3, 4, 5, 3];
const dot = (a, b) => a.reduce((sum, entry, j) => sum + entry * b[j], 0);
const outcomes = Array.from({ length: 128 }, (_, bits) => sizes.map((__, j) => (bits >> j) & 1))
  .filter((x) => dot(sizes, x) <= 14)
  .map((x) => values.map((row) => dot(row, x)));
const best = (list, ...scores) =>
  list.toSorted((a, b) => scores.map((score) => score(b) - score(a)).find(Boolean) ?? 0)[0];

it('keeps the variables whole in every question, and finds points inside the hull', async () => {
  const knapsack = fromMatrices({ sense: 'max', C: values, A: [sizes], b: 14, upper: 1, integer: true });
  const scalarizer = new Scalarizer(knapsack, { engine: await loadHighs() });
  for (let least = 8; least <= 22; least++) {
    const { y, x } = await scalarizer.withinLimits('y1', { y2: least }, { solution: true });
    const wanted = best(
      outcomes.filter((other) => other[1] >= least),
      ([a]) => a,
      ([, b]) => b,
    );
    expect([y, new Set(Object.values(x))]).toEqual([wanted, new Set([1])]);
  }
  expect((await scalarizer.lexicographic(['y2'])).y).toEqual(
    best(
      outcomes,
      ([, b]) => b,
      ([a]) => a,
    ),
  );
  const achievement = ([a, b]) => Math.min(a - 19, b - 19);
  expect(achievement((await scalarizer.referencePoint([19, 19])).y)).toBe(achievement(best(outcomes, achievement)));
  await scalarizer.dispose();
});

it('gives the duals that hold with the integer variables fixed', async () => {
  // Each machine costs 10 and makes up to 4; a unit made costs 1, and one bought 5. The demand is 9.
  const plant = fromMatrices({
    C: [
      [10, 1, 5],
      [0, 0, 1],
    ],
    A: [
      [-4, 1, 0],
      [0, 1, 1],
    ],
    a: [-Infinity, 9],
    b: [0, Infinity],
    integer: [true, false, false],
  });
  const scalarizer = new Scalarizer(plant, { engine: await loadHighs() });
  const { x, duals } = await scalarizer.weightedSum([1, 0], { solution: true, duals: true });
  const near = (value) => expect.closeTo(value, 9);
  expect([x, duals.constraints]).toEqual([
    { x1: 2, x2: near(8), x3: near(1) },
    { c1: near(-4), c2: near(5) },
  ]);
  await scalarizer.dispose();
});
