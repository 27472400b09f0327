import {
  allFaults,
  closestFaults,
  hullFaults,
  integerCase,
  integerReference,
  lexicographicFaults,
  pointsFaults,
  type IntegerFamily,
  type IntegerReference,
} from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { select, solve } from '../src/index.js';

const referenceOf = (family: IntegerFamily, seed: number): IntegerReference =>
  integerReference(integerCase(family, seed));

describe('the hull of a model with a penalty', () => {
  it.each([
    ['a grave doubt', 3],
    ['a slight doubt', 3479],
  ])('is found from all its points after %s', async (_, seed) => {
    const reference = referenceOf('penalties', seed);
    const result = await solve(reference.problem, { timeLimit: 60 });
    expect(hullFaults(reference, result)).toEqual([]);
    expect(result).toMatchObject({ integerHull: true, recovery: [{ action: expect.stringContaining('all points') }] });
    expect(result.doubt).toBeUndefined();
  });

  it('has no solutions if none are wanted', async () => {
    const { vertices } = await solve(referenceOf('penalties', 3).problem, { solutions: false });
    expect(vertices.map(({ x }) => x)).toEqual(vertices.map(() => undefined));
  });

  it('is refuted and not replaced if an engine was asked for', async () => {
    await expect(solve(referenceOf('penalties', 3).problem, { engine: 'simplex' })).rejects.toThrow(
      /found \d+ vertices of/,
    );
  });
});

it.each<[string, IntegerFamily, number]>([
  ['a big M stands beside a continuous variable', 'big-m-continuous', 115],
  ["a slice misses a cap by the LP's tolerance", 'big-m-continuous', 797],
  ['the preferred point is next to an end at 0', 'units', 854],
])('finds a mixed front where %s', async (_, family, seed) => {
  const reference = referenceOf(family, seed);
  expect(allFaults(reference, await solve(reference.problem, { all: true }))).toEqual([]);
});

it('does not call a spread whole while points hide beside a penalty', async () => {
  const reference = referenceOf('penalties', 1763);
  expect(pointsFaults(reference, await solve(reference.problem, { points: 4 }), 4)).toEqual([]);
});

it.each([
  ['small beside the values', 102],
  ['large beside the steps', 2599],
])('selects the closest point where the distance is %s', async (_, seed) => {
  const reference = referenceOf('penalties', seed);
  expect(closestFaults(reference, await select(reference.problem))).toEqual([]);
});

it('keeps a better solution where a big M inflates the scale of the columns', async () => {
  const reference = referenceOf('big-m-continuous', 9399);
  expect(hullFaults(reference, await solve(reference.problem))).toEqual([]);
});

it('finds no solution under a limit just below a best value of exactly 0', async () => {
  const reference = referenceOf('mixed-three', 9019);
  const options = { order: ['y2'], limits: { y1: { upper: -3e-13 } } };
  expect(lexicographicFaults(reference, await select(reference.problem, options), options)).toEqual([]);
});

it('admits a point that is exactly on a decimal limit', async () => {
  const reference = referenceOf('decimals', 17700);
  const options = { order: ['y3'], limits: { y2: { upper: 3.457 } } };
  expect(lexicographicFaults(reference, await select(reference.problem, options), options)).toEqual([]);
});
