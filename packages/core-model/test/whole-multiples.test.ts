import { seededRandom } from '@molp/core-linalg';
import { describe, expect, it } from 'vitest';
import { stepsWithin, wholeMultiples } from '../src/internal.js';

/** The double that a file's decimal is read as. */
const decimal = (whole: number, places: number): number => Number(`${whole}e-${places}`);

function split(values: number[]): [number, number[]] | undefined {
  const found = wholeMultiples(Float64Array.from(values));
  return found && [found.step, [...found.multiples]];
}

describe('wholeMultiples', () => {
  it.each([
    [[6, -9, 0, 15], 3, [2, -3, 0, 5]],
    [[0, 0, -7], 7, [0, 0, -1]],
    [[0.1, 0.2, 0.3], 0.1, [1, 2, 3]],
    [[19.99, 0.07, 100], 0.01, [1999, 7, 10000]],
    [[1e12, 1], 1, [1e12, 1]],
    [[3e20, 5e20], 1e20, [3, 5]],
    [[3 * 2 ** -40, 5 * 2 ** -40], 2 ** -40, [3, 5]],
    [[0.1 / 1024, 0.7 / 1024], 0.1 / 1024, [1, 7]],
  ])('finds the step of %j', (values, step, multiples) => {
    expect(split(values)).toEqual([step, multiples]);
  });

  it('recovers the whole numbers that decimals of up to nine places were made of', () => {
    const random = seededRandom(1);
    const draw = (most: number): number => 1 + Math.floor(random() * most);
    for (let trial = 0; trial < 2000; trial++) {
      const [places, factor, first] = [trial % 10, draw(50), draw(1e5)];
      // Neighbours have no common divisor.
      const multiples = [first, -draw(1e5), first + 1, draw(1e5)];
      const [step, found] = split(multiples.map((multiple) => decimal(multiple * factor, places)));
      expect(found).toEqual(multiples);
      expect(step / decimal(factor, places)).toBeCloseTo(1, 13);
    }
  });

  it.each([[[]], [[0, 0]], [[1, Math.SQRT2]], [[1, Math.PI, Math.E]], [[1, 1e14]], [[1e14, 1]], [[1e9, 1e-9]]])(
    'finds none for %j',
    (values) => {
      expect(split(values)).toBeUndefined();
    },
  );
});

describe('stepsWithin', () => {
  it('counts a decimal multiple of the step in full, and a limit just short of it not', () => {
    for (const [step, places] of [
      [1, 1],
      [7, 2],
      [3, 0],
      [13, 6],
    ])
      for (const count of [-1e9, -29, -3, -1, 1, 3, 7, 29, 57, 1e9 + 7]) {
        const within = (limit: number): number => stepsWithin(limit, decimal(step, places));
        const limits = [-1, 0, 1, 999].map((more) => decimal(1000 * count * step + more * step, places + 3));
        expect(limits.map(within)).toEqual([count - 1, count, count, count]);
      }
  });

  it('keeps zero and infinite limits', () => {
    expect([0, -1e-30, Infinity, -Infinity].map((limit) => stepsWithin(limit, 0.1))).toEqual([
      0,
      -1,
      Infinity,
      -Infinity,
    ]);
  });
});
