import { fromMatrices } from '@molp/core-model';
import { denseProblem, problems, solutionFaults, toDense } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { payoffTable, representatives, select, testEfficiency } from '../src/index.js';
import { exactFront } from './fronts.js';
import { bounded, dot, solvable } from './hull.js';

describe('payoffTable', () => {
  it('has an efficient row at the best of each objective that has a best', async () => {
    for (const hull of solvable) {
      const { payoff, ideal } = await payoffTable(hull.problem);
      expect(payoff.map((row, k) => (row ? hull.flip(row.y)[k] : -Infinity))).toEqual(
        hull.best.map((best) => expect.closeTo(best, 8)),
      );
      expect(payoff.flatMap((row) => (row ? hull.faults(row) : []))).toEqual([]);
      expect(ideal !== undefined).toBe(hull.bounded);
    }
  });

  it('gives the nadir of two objectives', async () => {
    expect((await payoffTable(problems['thesis (3.1)'])).nadirEstimate).toEqual([
      expect.closeTo(-5 / 3, 9),
      expect.closeTo(-1.8, 9),
    ]);
  });
});

describe('testEfficiency', () => {
  const problem = problems['thesis (3.1)'];

  it('agrees with the exact hull on points between two efficient ones', async () => {
    const verdicts = new Set<boolean | undefined>();
    for (const hull of bounded) {
      const { payoff } = await payoffTable(hull.problem);
      const { variables, objectives, C } = hull.problem;
      const x = variables.map(({ name }) => ((payoff[0]?.x?.[name] ?? 0) + (payoff.at(-1)?.x?.[name] ?? 0)) / 2);
      const y = toDense(C).map((row, k) => dot(row, x) + objectives[k].constant);
      const { efficient, better, tested } = await testEfficiency(
        hull.problem,
        Object.fromEntries(variables.map(({ name }, j) => [name, x[j]])),
      );
      verdicts.add(efficient);
      expect(tested.y).toEqual(y.map((value) => expect.closeTo(value, 9)));
      expect(efficient).toBe(hull.room(y) < 1e-6);
      if (!better) continue;
      expect(hull.faults(better)).toEqual([]);
      expect(hull.flip(better.y).filter((value, k) => value > hull.flip(y)[k] + 1e-9)).toEqual([]);
    }
    expect(verdicts).toEqual(new Set([true, false]));
  });

  it('sees through a weakly efficient point', async () => {
    expect(await testEfficiency(problem, { x1: 7 })).toMatchObject({
      efficient: false,
      better: { y: [-7, expect.closeTo(-1.8, 9)] },
    });
  });

  it('accepts a rounded solution on either side of the front, unless told to be exact', async () => {
    for (const x2 of [2.647058, 2.64706])
      expect((await testEfficiency(problem, { x1: 5.588235, x2 })).efficient).toBe(true);
    expect((await testEfficiency(problem, { x1: 5.588235, x2: 2.647058 }, { tolerance: 0 })).efficient).toBe(false);
  });

  it('accepts what select chose', async () => {
    const large = denseProblem(5, 20, 40, 2);
    expect((await testEfficiency(large, (await select(large)).preferred?.x ?? {})).efficient).toBe(true);
  });

  it('finds a better solution where none is efficient', async () => {
    const endless = fromMatrices({
      C: [
        [-1, 0],
        [0, 1],
      ],
    });
    const { status, efficient, better = { y: [] } } = await testEfficiency(endless, { x1: 3 });
    expect([status, efficient, better.y[0] < -3, better.y[1]]).toEqual(['unbounded', false, true, 0]);
    expect(solutionFaults(endless, better)).toEqual([]);
  });

  it.each([
    [{ x1: 7, x2: 5 }, /not feasible: the constraint \w+ is 92, above its upper bound 60/],
    [{ x1: -1 }, /the variable x1 is -1, below/],
    [{ x3: 1 }, /no variable is named "x3"/],
    [{ x1: NaN }, /finite number for x1/],
  ])('refuses %j', async (solution, message) => {
    await expect(testEfficiency(problem, solution)).rejects.toThrow(message);
  });
});

describe('representatives', () => {
  // Most vertices crowd at one end, and the objectives' units are far apart.
  const places = [0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.26, 0.5, 0.74, 1];
  const vertices = places.map((t) => ({ y: [t, 1e12 * (1 - t), 7], weights: [1, 1e-12, 0] }));
  const front = { ...exactFront(problems['thesis (4.2)']), vertices };
  const picked = (count: number): number[] => representatives(front, count).map(({ y }) => y[0]);

  it('spread over the front, not over the list', () => {
    expect([picked(1), picked(2), picked(5)]).toEqual([[0.5], [0, 1], [0, 0.26, 0.5, 0.74, 1]]);
  });

  it('are all vertices of a small front, and at least one', () => {
    expect(picked(99)).toEqual(places);
    expect(() => picked(0)).toThrow(/^count: /);
  });
});
