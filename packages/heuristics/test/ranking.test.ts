import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crowdingDistances, sortIntoFronts } from '../src/dominance.js';
import { plantSettings, rankFitness, sendRunners } from '../src/plants.js';
import type { SearchSpace } from '../src/space.js';
import { seededRandom } from '@molp/core-linalg';

describe('nondominated sorting', () => {
  it('peels off the same fronts as the definition', () => {
    const vectors = fc.uniqueArray(fc.array(fc.nat(4), { minLength: 3, maxLength: 3 }), {
      selector: String,
      size: 'medium',
    });
    const property = fc.property(vectors, (all) => {
      const wanted: string[][] = [];
      for (let rest = all; rest.length > 0;) {
        const front = rest.filter((b) => !rest.some((a) => a !== b && a.every((value, k) => value <= b[k])));
        wanted.push(front.map(String).sort());
        rest = rest.filter((f) => !front.includes(f));
      }
      expect(sortIntoFronts(all.map((f) => ({ f }))).map((front) => front.map(({ f }) => String(f)))).toEqual(wanted);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('crowding distance', () => {
  it('adds the gaps between neighbours, and ignores an objective that does not vary', () => {
    const distances = crowdingDistances([
      [1, 50, 7],
      [0, 100, 7],
      [10, 0, 7],
      [4, 20, 7],
    ]);
    expect([...distances]).toEqual([expect.closeTo(0.4 + 0.8), Infinity, Infinity, expect.closeTo(0.9 + 0.5)]);
  });
});

describe("Fraga's fitness", () => {
  it('maps the products of ranks 5, 6, 6, 5 and 16', () => {
    const fitness = rankFitness([
      [1, 9],
      [2, 4],
      [4, 3],
      [9, 1],
      [5, 5],
    ]);
    expect([...fitness].map((value) => value.toFixed(4))).toEqual(['0.9820', '0.9635', '0.9635', '0.9820', '0.0180']);
  });

  it('gives tied values one rank, and equal scores a half', () => {
    expect([
      ...rankFitness([
        [1, 2, 0],
        [2, 1, 0],
      ]),
    ]).toEqual([0.5, 0.5]);
  });

  it('does not overflow with many objectives', () => {
    const points = [1, 2, 3].map((value) => new Array<number>(1000).fill(value));
    expect([...rankFitness(points)].map((value) => value.toFixed(3))).toEqual(['0.982', '0.982', '0.018']);
  });
});

describe("the thesis's runners", () => {
  it.each([
    [0.9, 5, 10],
    [0.3, 2, 70],
  ])('of a plant with fitness %d number at most %d and reach %d%% of the box', async (fitness, most, reach) => {
    const plant = { x: new Float64Array(3), f: Float64Array.of(0), feasible: true, fitness };
    const space: SearchSpace = {
      box: { lower: Float64Array.of(-100, -100, -100), upper: Float64Array.of(100, 100, 100) },
      linear: false,
      sample: () => Promise.resolve(plant),
      place: (x) => Promise.resolve({ ...plant, x }),
    };
    const random = seededRandom(1);
    const broods = [];
    for (let i = 0; i < 200; i++)
      broods.push(await sendRunners([plant], plantSettings({ preset: 'thesis' }), space, random));
    const counts = broods.map(({ length }) => length);
    const steps = broods.flat().flatMap(({ x }) => [...x].map(Math.abs));
    expect([Math.min(...counts), Math.max(...counts)]).toEqual([1, most]);
    expect(Math.max(...steps)).toBeCloseTo(Math.min(100, 2 * reach), 0);
    expect(steps).not.toContain(0);
  });
});
