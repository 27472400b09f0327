import { describe, expect, it } from 'vitest';
import { ahp, type Comparisons } from '../src/index.js';

const ofThree = (a: number, b: number, c: number): Comparisons => [
  [1, a, b],
  [1 / a, 1, c],
  [1 / b, 1 / c, 1],
];

describe('ahp', () => {
  it.each([1, 2, 5, 20])('recovers the priorities behind consistent comparisons of %i items', (n) => {
    const worth = Array.from({ length: n }, (_, i) => 1 + (i % 9));
    const total = worth.reduce((sum, value) => sum + value);
    expect(ahp(worth.map((a) => worth.map((b) => a / b)))).toEqual({
      priorities: worth.map((value) => expect.closeTo(value / total, 12)),
      consistencyRatio: expect.closeTo(0, 12),
      consistent: true,
    });
  });

  // For three items the eigenvector is the rows' geometric means, and the eigenvalue is 1 + r + 1/r with r³ = ac/b.
  it.each([
    [3, 5, 3, true],
    [3, 4, 3, true],
    [3, 3, 3, false],
    [9, 1 / 9, 9, false],
  ])('agrees with the closed form for %d, %d and %d', (a, b, c, consistent) => {
    const means = [a * b, c / a, 1 / (b * c)].map(Math.cbrt);
    const r = Math.cbrt((a * c) / b);
    expect(ahp(ofThree(a, b, c))).toEqual({
      priorities: means.map((mean) => expect.closeTo(mean / (means[0] + means[1] + means[2]), 12)),
      consistencyRatio: expect.closeTo((r + 1 / r - 2) / 2 / 0.58, 12),
      consistent,
    });
  });

  it('takes reciprocals rounded to two decimals for exact ones', () => {
    expect(
      ahp([
        [1, 3, 8],
        [0.33, 1, 9],
        [0.13, 0.11, 1],
      ]),
    ).toEqual(ahp(ofThree(3, 8, 9)));
  });

  it.each([
    [[], 'comparisons'],
    [[[1, 2], [0.5]], 'comparisons[1]'],
    [[[2]], 'comparisons[0][0]'],
    [
      [
        [1, 10],
        [0.1, 1],
      ],
      'comparisons[0][1]',
    ],
    [
      [
        [1, '2'],
        [0.5, 1],
      ],
      'comparisons[0][1]',
    ],
    [
      [
        [1, 3],
        [0.5, 1],
      ],
      'comparisons[1][0]',
    ],
  ])('refuses %j', (matrix, field) => {
    expect(() => ahp(matrix as Comparisons)).toThrow(expect.objectContaining({ name: 'InputError', field }));
  });
});
