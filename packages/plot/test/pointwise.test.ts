import { fromMatrices } from '@molp/core-model';
import { nondominated, wholeOutcomes } from '@molp/test-kit';
import { DOMParser } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { bestSolution } from '../src/best-solution.js';
import { toSvg } from '../src/index.js';
import { modelOf } from '../src/model.js';
import { PALETTES } from '../src/palette.js';
import { subjectOf } from '../src/subject.js';
import { staircaseOf } from '../src/views/staircase.js';
import { viewsOf } from '../src/views/views.js';
import { sequence } from './helpers.js';

const parse = (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml');
const words = (svg) => [...parse(svg).querySelectorAll('text')].map(({ textContent }) => textContent).join(' ');
const modelFor = (result, options = {}) => modelOf(subjectOf(result, options));
const pointwise = (senses, fields) => ({
  format: 'molp-result',
  version: 1,
  status: 'solved',
  algorithm: 'zones',
  pointwise: true,
  objectives: senses.map((sense, k) => ({ name: `f${k + 1}`, sense })),
  vertices: [],
  directions: [],
  stats: { seconds: 0, lps: 1, pivots: 1 },
  ...fields,
});

function knapsack(objectives, items = 9) {
  const random = sequence(7 + objectives);
  const row = () => Array.from({ length: items }, () => 1 + Math.floor(50 * random()));
  const C = Array.from({ length: objectives }, row);
  const problem = fromMatrices({ C, A: [row()], b: 11 * items, sense: 'max', integer: true, upper: 1 });
  const points = nondominated(problem, wholeOutcomes(problem)).map((y) => ({ y }));
  return { problem, result: pointwise([], { objectives: problem.objectives, points }) };
}

const mixed = pointwise(['min', 'min'], {
  points: [{ y: [10, 0], x: { n: 5 } }],
  segments: [
    { from: { y: [0, 10], x: { n: 3 } }, to: { y: [4, 6], x: { n: 3, u: 4 } }, open: [false, true] },
    { from: { y: [4, 5], x: { n: 7, u: 1 } }, to: { y: [8, 3], x: { n: 7, u: 3 } }, open: [false, false] },
  ],
});

describe('a pointwise figure', () => {
  it.each([1, 2, 3, 4])('of %i objectives is neither a sample nor a hull, in any view', (objectives) => {
    const { problem, result } = knapsack(objectives);
    const approximate = { ...result, status: 'approximate', algorithm: 'spread', relativeGap: 0.05 };
    const views = viewsOf(subjectOf(approximate, { problem }));
    expect(views).not.toContain('weights');
    for (const view of views) {
      const svg = toSvg(approximate, { problem, view });
      expect(words(svg)).toMatch(/Nondominated point.*within 5% of each/);
      expect(svg).not.toMatch(/sample|hull|vertex|NaN/i);
    }
  });

  it.each([
    ['min', 'min'],
    ['max', 'min'],
    ['min', 'max'],
    ['max', 'max'],
  ])('shades just what the points dominate, under %s and %s', (...senses) => {
    const signed = (y) => y.map((value, k) => (senses[k] === 'min' ? value : -value));
    const points = [
      [5, 4],
      [0, 9],
      [6, 6],
      [9, 1],
    ].map((y) => ({ y: signed(y) }));
    const box = { left: -10, right: 10, top: 10, bottom: -10 };
    const { area, steps } = staircaseOf(modelFor(pointwise(senses, { points })), (y) => [...y], box);
    const twice = area.reduce((sum, [x, y], i) => sum + x * area.at(i - 1)[1] - y * area.at(i - 1)[0], 0);
    expect(Math.abs(twice / 2)).toBe(5 * 1 + 4 * 6 + 1 * 9);
    for (const step of steps)
      step.slice(1).forEach(([x, y], i) => expect(x === step[i][0] || y === step[i][1]).toBe(true));
  });

  it('has a hollow dot for each open end, and tells what is not proved', () => {
    const { paper, front } = PALETTES.light;
    const panel = parse(toSvg(mixed)).querySelector('svg > g');
    expect(panel.querySelectorAll(`g[fill="${paper}"][stroke="${front}"] circle`)).toHaveLength(1);
    for (const view of ['front', 'parallel', 'pairs']) {
      expect(words(toSvg({ ...mixed, points: [] }, { view }))).toContain('Segment Open end');
      expect(words(toSvg(mixed, { view }))).not.toContain('proved');
      const stopped = { ...mixed, status: 'partial', points: [{ y: [10, 0], unproved: true }] };
      expect(words(toSvg(stopped, { view }))).toContain('Not proved efficient');
    }
  });

  it('is refused for a damaged segment', () => {
    const segments = [{ ...mixed.segments[0], open: [true] }];
    expect(() => toSvg({ ...mixed, segments })).toThrow('result.segments[0].open');
  });
});

describe('the best solution of a pointwise front', () => {
  it('is a point, not a mixture, and keeps a limit to the last unit', () => {
    const points = [
      [0, 2e10],
      [1e10, 1e10 + 1],
      [2e10, 0],
    ].map((y) => ({ y }));
    const model = modelFor(pointwise(['min', 'min'], { points }));
    expect(bestSolution(model, { aims: [0, 0], limits: [undefined, 1e10] }).y).toEqual([2e10, 0]);
    expect(bestSolution(model, { aims: [0, 0], limits: [1.5e10, 0.6e10] })).toBeUndefined();
  });

  it('lies inside a segment with its integers whole, but never at an open end', () => {
    const model = modelFor(mixed);
    expect(bestSolution(model, { aims: [0, 0], limits: [3, undefined] })).toMatchObject({
      y: [3, 7],
      x: { n: 3, u: 3 },
    });
    expect(bestSolution(model, { aims: [4, 6], limits: [4, 6] }).y).toEqual([4, 5]);
  });

  it('is as good as any on a fine grid', () => {
    const model = modelFor(mixed);
    const random = sequence(3);
    const grid = Array.from({ length: 400 }, (_, i) => [
      [i / 100, 10 - i / 100],
      [4 + i / 100, 5 - i / 200],
    ]).flat();
    grid.push([8, 3], [10, 0]);
    for (let trial = 0; trial < 200; trial++) {
      const aims = [10 * random(), 10 * random()];
      const limits = aims.map(() => (random() < 0.5 ? 10 * random() : undefined));
      const miss = (y) => Math.max(y[0] - aims[0], y[1] - aims[1]);
      const isAllowed = (y) => y.every((value, k) => value <= (limits[k] ?? Infinity));
      const least = Math.min(...grid.filter(isAllowed).map(miss));
      const best = bestSolution(model, { aims, limits });
      expect(best !== undefined || least === Infinity).toBe(true);
      if (!best) continue;
      expect(isAllowed(best.y)).toBe(true);
      expect(miss(best.y)).toBeLessThanOrEqual(least + 1e-12);
      const [x, y] = best.y;
      expect(y).toBeCloseTo(x < 4 ? 10 - x : x <= 8 ? 7 - x / 2 : 0, 12);
    }
  });
});
