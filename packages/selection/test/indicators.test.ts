import { dualBoa } from '@molp/boa';
import { seededRandom } from '@molp/core-linalg';
import { fromMatrices, InputError } from '@molp/core-model';
import { denseProblem, problems, zonotope } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { hypervolume, indicators } from '../src/indicators/indicators.js';

const list = (length, item) => Array.from({ length }, (_, i) => item(i));
const identity = (q) => list(q, (i) => list(q, (j) => Number(i === j)));
const factorial = (q) => (q === 0 ? 1 : q * factorial(q - 1));
const dot = (a, b) => a.reduce((sum, entry, k) => sum + entry * b[k], 0);
/** Minimises x >= 0 with a sum of at least 1: the front is the unit simplex. */
const simplexFront = (q, more = {}) =>
  dualBoa(fromMatrices({ C: identity(q), A: [list(q, () => -1)], b: -1, ...more }));
/** Every point with whole coordinates below `size`. */
const grid = (q, size) => list(size ** q, (i) => list(q, (k) => Math.floor(i / size ** k) % size));

describe('the hypervolume of points', () => {
  it('is the area of a staircase, whatever is repeated, dominated or beyond the reference point', () => {
    const sample = [[1, 3], [2, 2], { y: [3, 1] }, [2, 2], [3, 3], [0, 5]];
    expect(hypervolume(sample, [4, 4])).toEqual({ value: 6, exact: true, standardError: 0 });
    expect(hypervolume([], [4, 4]).value).toBe(0);
    expect(hypervolume([[1, 3]], [4, 1], { senses: ['min', 'max'] }).value).toBe(6);
  });

  it.each([1, 2, 3, 4, 5])('counts the dominated cells of a grid with %i objectives', (q) => {
    const random = seededRandom(q);
    for (let trial = 0; trial < 20; trial++) {
      const sample = list(12, () => list(q, () => Math.floor(5 * random())));
      const cells = grid(q, 4).filter((cell) => sample.some((y) => y.every((value, k) => value <= cell[k])));
      expect(
        hypervolume(
          sample,
          list(q, () => 4),
        ).value,
      ).toBe(cells.length);
    }
  });

  it('says when it estimates, and repeats the estimate for a seed', () => {
    // Each box is 2 long in one objective and 1 in the rest: they share the unit cube, and add 1 each.
    const sample = identity(25).map((row) => row.map((entry) => -1 - entry));
    const estimate = (seed) =>
      hypervolume(
        [...sample, list(25, () => -1)],
        list(25, () => 0),
        { effort: 0, seed },
      );
    expect(estimate(1).exact).toBe(false);
    expect(Math.abs(estimate(1).value - 26)).toBeLessThan(4 * estimate(1).standardError);
    expect(estimate(1).standardError).toBeLessThan(0.26);
    expect(estimate(1)).toEqual(estimate(1));
    expect(estimate(2).value).not.toBe(estimate(1).value);
  });
});

describe("a front's own hypervolume", () => {
  it.each([2, 3, 4, 6])('is the box less the corner that a simplex cuts off, with %i objectives', async (q) => {
    const { value, exact } = indicators(await simplexFront(q)).hypervolume;
    expect(exact).toBe(true);
    expect(value).toBeCloseTo(1.1 ** q - 1 / factorial(q), 12);
  });

  it.each([
    ['dense', denseProblem(3, 6, 10, 1)],
    ['degenerate', zonotope(4, 8, 2)],
    ['mixed senses', problems['mixed senses and constants']],
    ['repeated', problems['a repeated objective']],
  ])('agrees with a count of random hits, and so does its estimate: %s', async (_, problem) => {
    const front = await dualBoa(problem);
    const { hypervolume: whole, referencePoint, ranges } = indicators(front);
    const random = seededRandom(3);
    const inward = front.objectives.map(({ sense }, k) => (sense === 'min' ? -1.1 : 1.1) * ranges[k]);
    const draws = list(40_000, () => referencePoint.map((value, k) => value + random() * inward[k]));
    const hits = draws.filter((y) => front.facets.every(({ normal, offset }) => dot(normal, y) >= offset));
    expect(whole.exact).toBe(true);
    expect(Math.abs(whole.value / 1.1 ** ranges.length - hits.length / draws.length)).toBeLessThan(0.01);
    const estimate = indicators(front, { effort: 0 }).hypervolume;
    expect(estimate.exact).toBe(false);
    expect(Math.abs(estimate.value - whole.value)).toBeLessThan(4 * estimate.standardError + 1e-9);
  });

  it('is estimated where the image fills a few millionths of the box', async () => {
    const front = await dualBoa(fromMatrices({ sense: 'max', C: identity(9), A: [list(9, () => 1)], b: 1 }));
    const { value } = indicators(front, { margin: 1e-9, effort: 0 }).hypervolume;
    expect(value * factorial(9)).toBeCloseTo(1, 3);
  });
});

describe('a sample against a front', () => {
  const ends = [
    [0, 1],
    [1, 0],
  ];

  it('is measured to the edge between the vertices', async () => {
    const quality = indicators(await simplexFront(2)).measure(ends);
    expect(quality.hypervolume.value).toBeCloseTo(0.21, 12);
    expect(quality.hypervolumeRatio).toBeCloseTo(0.21 / 0.71, 12);
    // The point (t, 1 - t) is min(t, 1 - t) from what the ends dominate.
    expect(quality.igdPlus).toBeCloseTo(0.25, 2);
    expect(quality.epsilon).toEqual({ value: expect.closeTo(0.5, 12), exact: true });
    expect(quality.spread).toBeCloseTo(0, 12);
  });

  it('gives the shortfall of points on, behind and beyond a face', async () => {
    const { shortfalls } = indicators(await simplexFront(2)).measure([
      [0.3, 0.7],
      [0.6, 0.6],
      [0.4, 0.4],
    ]);
    expect(shortfalls).toEqual([0, 0.1, -0.1].map((value) => expect.closeTo(value, 12)));
  });

  it('has the spread worked out by hand', async () => {
    const { measure } = indicators(await simplexFront(2));
    // In units of the edge: gaps 1/4 and 1/2, and one end missed by 1/4.
    expect(
      measure([
        [0, 1],
        [0.75, 0.25],
        [0.25, 0.75],
        [0, 1],
        [1, 1],
      ]).spread,
    ).toBeCloseTo(0.5, 12);
    expect(
      measure([
        [0, 1],
        [0, 1],
      ]).spread,
    ).toBeUndefined();
    expect(
      measure([
        [0, 1],
        [1e-15, 1 - 1e-15],
      ]).spread,
    ).toBeUndefined();
    const solid = indicators(await simplexFront(3));
    expect(solid.measure(identity(3)).spread).toBeCloseTo(0, 12);
    expect(solid.measure(identity(3).slice(1)).spread).toBeCloseTo(1 / 3, 12);
    expect(solid.measure(identity(3)).epsilon.value).toBeCloseTo(2 / 3, 12);
  });

  it('matches a fine grid on a triangle', async () => {
    const { measure } = indicators(await simplexFront(3));
    const triangle = grid(2, 151).flatMap(([a, b]) => (a + b <= 150 ? [[a / 150, b / 150, 1 - (a + b) / 150]] : []));
    const random = seededRandom(5);
    for (let trial = 0; trial < 5; trial++) {
      const sample = list(8, () => triangle[Math.floor(random() * triangle.length)].map((z) => z + 0.1 * random()));
      const least = (norm) => triangle.map((p) => Math.min(...sample.map((y) => norm(y.map((z, k) => z - p[k])))));
      const distances = least((excess) => Math.hypot(...excess.map((z) => Math.max(0, z))));
      const epsilon = Math.max(...least((excess) => Math.max(...excess)));
      const quality = measure(sample);
      expect(
        Math.abs(
          quality.igdPlus /
            (dot(
              distances,
              distances.map(() => 1),
            ) /
              triangle.length) -
            1,
        ),
      ).toBeLessThan(0.06);
      expect(quality.epsilon.value).toBeGreaterThan(epsilon - 1e-12);
      expect(quality.epsilon.value).toBeLessThan(epsilon + 1 / 150);
    }
  });

  it('finds efficient edges that lie in no efficient facet', async () => {
    const front = await simplexFront(2, {
      C: [
        [1, 0],
        [0, 1],
        [1, 0],
      ],
    });
    const quality = indicators(front).measure([[0, 1, 0]]);
    expect(quality.igdPlus).toBeCloseTo(0.5, 2);
    expect(quality.epsilon.value).toBeCloseTo(1, 12);
  });

  it('does not depend on units, senses or constants', async () => {
    const sample = [
      [0.1, 0.95],
      [0.5, 0.6],
      [0.8, 0.2],
    ];
    const plain = indicators(await simplexFront(2)).measure(sample);
    const front = await simplexFront(2, {
      C: [
        [1e-6, 0],
        [0, -1e7],
      ],
      sense: ['min', 'max'],
      constants: [0, 5e7],
    });
    const { measure, referencePoint } = indicators(front);
    const other = measure(sample.map(([a, b]) => [1e-6 * a, 5e7 - 1e7 * b]));
    expect(referencePoint[1]).toBeCloseTo(3.9e7, 3);
    for (const name of ['hypervolumeRatio', 'spread']) expect(other[name]).toBeCloseTo(plain[name], 9);
    expect(other.epsilon.value).toBeCloseTo(plain.epsilon.value, 9);
    expect(other.igdPlus).toBeCloseTo(plain.igdPlus, 3);
  });

  it('measures an objective without a range against its size, or against 1', async () => {
    const { ranges, measure } = indicators(await dualBoa(fromMatrices({ C: identity(2), lower: [200, 0] })));
    expect(ranges).toEqual([200, 1]);
    expect(measure([[200, 0]])).toMatchObject({ hypervolumeRatio: expect.closeTo(1, 12), igdPlus: 0 });
    expect(measure([[210, 0]]).epsilon.value).toBeCloseTo(0.05, 12);
  });

  it('measures a front without end near its vertices, and says so', async () => {
    const { bounded, hypervolume: whole, measure } = indicators(await dualBoa(fromMatrices({ C: [[1], [-1]] })));
    expect([bounded, whole.exact]).toEqual([false, false]);
    expect(whole.value).toBeCloseTo(0.71, 2);
    const quality = measure([
      [0, 0],
      [1, -1],
      [50, -50],
    ]);
    expect(quality.hypervolume.value).toBeCloseTo(0.21, 12);
    expect(quality.epsilon).toEqual({ value: expect.closeTo(0.5, 2), exact: false });
  });
});

it('names what is wrong with its input', async () => {
  const front = await simplexFront(2);
  const cone = await dualBoa(problems['a narrow cone, maximised']);
  for (const [call, field] of [
    [() => indicators(undefined), 'front'],
    [() => indicators(cone), 'front'],
    [() => indicators({ ...front, status: 'partial' }), 'front.status'],
    [() => indicators({ ...front, facets: undefined }), 'front.facets'],
    [() => indicators(front, { margin: 0 }), 'options.margin'],
    [() => indicators(front, { timeLimit: 1 }), 'options.timeLimit'],
    [() => indicators(front, null), 'options'],
    [() => indicators(front).measure([]), 'sample'],
    [
      () =>
        indicators(front).measure([
          [0, 1],
          [NaN, 1],
        ]),
      'sample[1]',
    ],
    [() => hypervolume([[1]], [2, 2]), 'sample[0]'],
    [() => hypervolume([[1]], [Infinity]), 'referencePoint'],
    [() => hypervolume([[1]], [2], { senses: ['most'] }), 'options.senses'],
  ]) {
    expect(call).toThrow(InputError);
    expect(call).toThrow(`${field}: `);
  }
});
