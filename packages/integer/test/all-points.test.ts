import { branchAndBound } from '@molp/branch-and-bound';
import { fromMatrices, InputError, type Problem } from '@molp/core-model';
import {
  allFaults,
  integerCase,
  integerFamilies,
  integerReference,
  isRightRefusal,
  listedSolutionFaults,
  nondominated,
  pointsFaults,
  wholeOutcomes,
} from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { allPoints, spreadPoints } from '../src/index.js';
import { endless, infeasible, knapsack, mixed, ownFaults, seeds, wholeFrontFaults } from './fronts.js';
import { minimised, randomModel, stoppedAfter } from './models.js';

const refusal = (field: string, reason = /./): object => ({
  name: InputError.name,
  field,
  reason: expect.stringMatching(reason),
});

describe('allPoints', () => {
  it.each([2, 3, 4, 5])('lists the front of %i objectives, minimised or maximised', async (objectives) => {
    let total = 0;
    for (const seed of seeds(10)) {
      const problem = randomModel(seed, {
        objectives,
        integers: seed % 2 ? 8 : 5,
        continuous: 0,
        most: seed % 2 ? 1 : 2,
      });
      const result = await allPoints(problem);
      const front = nondominated(problem, wholeOutcomes(problem));
      expect(result).toMatchObject({ status: 'solved', algorithm: 'zones', engine: 'branch-and-bound', gap: 0 });
      expect(result.points.map(({ y }) => String(y)).sort()).toEqual(front.map(String).sort());
      expect(listedSolutionFaults(problem, result)).toEqual([]);
      total += front.length;
    }
    expect(total).toBeGreaterThan(50);
  });

  it.each(integerFamilies)('agrees with enumeration on the family %s', async (family) => {
    for (const seed of seeds(8)) {
      const each = integerCase(family, seed);
      const reference = integerReference(each);
      const faults = await allPoints(each.problem).then(
        (result) => ownFaults(allFaults(reference, result)),
        (error: unknown) => (isRightRefusal(reference, 'all', error) ? [] : [error]),
      );
      expect(faults, `seed ${seed}`).toEqual([]);
    }
  });

  it('tells decimal costs apart by their last digit', async () => {
    const C = [
      [0.1, 0.2, 0.3, 0.301],
      [-0.7, -0.1, -0.8, -0.801],
    ];
    const problem = fromMatrices({ C, upper: 1, integer: true });
    expect(wholeFrontFaults(problem, await allPoints(problem))).toEqual([]);
  });

  it.each([0, 1, 2])('searches by zones when only objective %i is continuous', async (k) => {
    const C = [
      [-5, 2, 1, -1],
      [3, -4, 1, 2],
      [1, 2, -6, -1],
    ].map((row, l) => [...row, l === k ? -1.5 : 0]);
    const integer = [true, true, true, true, false];
    const problem = fromMatrices({ C, A: [[2, 3, 4, 1, 7]], b: 9, upper: [2, 2, 2, 2, 5], integer });
    const result = await allPoints(problem);

    // The continuous variable takes what the row leaves, so it is a seventh of a whole slack.
    const sevenths = C.map((row) => row.map((cost, j) => (j < 4 ? 7 * cost : cost)));
    const twin = fromMatrices({ C: sevenths, A: [[2, 3, 4, 1, 1]], b: 9, upper: [2, 2, 2, 2, 9], integer: true });
    const shown = (y: readonly number[], factor: number): string => String(y.map((v) => Math.round(1e6 * factor * v)));
    const front = nondominated(twin, wholeOutcomes(twin)).map((y) => shown(y, 1));
    expect(result).toMatchObject({ status: 'solved', algorithm: 'zones' });
    expect(result.points.map(({ y }) => shown(y, 7)).sort()).toEqual(front.sort());
  });

  it('gives segments when two objectives are continuous', async () => {
    const result = await allPoints(mixed);
    expect(wholeFrontFaults(mixed, result)).toEqual([]);
    expect([result.algorithm, result.segments.length > 1]).toEqual(['slices', true]);
  });

  it('leaves the solutions out on request', async () => {
    const { points } = await allPoints(knapsack, { solutions: false });
    expect(points.filter(({ x }) => x)).toEqual([]);
    expect(points).toHaveLength(nondominated(knapsack, wholeOutcomes(knapsack)).length);
  });

  it('names --points when three objectives are continuous', async () => {
    const C = [
      [1, 0, 0, 1],
      [0, 1, 0, -1],
      [0, 0, 1, 2],
    ];
    const problem = fromMatrices({ C, A: [[1, 1, 1, 1]], a: 2, upper: 3, integer: [false, false, false, true] });
    await expect(allPoints(problem)).rejects.toMatchObject(refusal('options.all', /y1, y2, y3.*--points/));
  });

  it.each([
    { engine: 'highs' },
    { pool: {} },
    { resume: 'run.json' },
    { onCheckpoint: true },
    { checkpointSeconds: -1 },
    { count: 3 },
  ])('refuses the option %o', async (options) => {
    await expect(allPoints(knapsack, options as object)).rejects.toMatchObject(
      refusal(`options.${Object.keys(options)[0]}`),
    );
  });

  it.each([2, 3, 4])('stopped in any program of %i objectives, claims only what is true', async (objectives) => {
    const met = { proved: 0, unproved: 0, gaps: 0 };
    for (const seed of seeds(6 - objectives)) {
      const problem = randomModel(seed, { objectives, integers: 6, continuous: 0 });
      const front = nondominated(problem, wholeOutcomes(problem)).map((y) => minimised(problem, y));
      for (let programs = 0; ; programs++) {
        const result = await allPoints(problem, stoppedAfter(branchAndBound, programs));
        if (result.status === 'solved') break;
        expect(result).toMatchObject({ status: 'partial', stoppedBy: 'signal', pointwise: true });
        expect(listedSolutionFaults(problem, result)).toEqual([]);
        const listed = result.points.map(({ y }) => minimised(problem, y));
        expect(listed).not.toEqual([]);
        const proved = listed.filter((_, p) => !result.points[p].unproved);
        expect(front.map(String)).toEqual(expect.arrayContaining(proved.map(String)));
        met.proved += proved.length;
        met.unproved += listed.length - proved.length;

        const gapIn = (units: number[]): number =>
          Math.max(
            ...front.map((y) => Math.min(...listed.map((p) => Math.max(...p.map((v, k) => (v - y[k]) / units[k]))))),
          );
        const ranges = front[0].map(
          (_, k) => Math.max(...listed.map((y) => y[k])) - Math.min(...listed.map((y) => y[k])),
        );
        const gap = gapIn(ranges.map(() => 1));
        expect(result.gap).toBeGreaterThanOrEqual(gap - 1e-9);
        if (gap > 0) met.gaps++;
        if (ranges.includes(0)) continue;
        expect(result.relativeGap).toBeGreaterThanOrEqual(gapIn(ranges) - 1e-9);
      }
    }
    expect(Object.values(met)).not.toContain(0);
  });
});

describe('spreadPoints', () => {
  const models = { knapsack, mixed, faces: randomModel(1, { objectives: 3, integers: 3, continuous: 3 }) };

  it.each(Object.entries(models))('gives so many efficient points of %s, with a gap that holds', async (_, problem) => {
    const reference = integerReference({ problem });
    for (const count of [1, 3, 6]) {
      const result = await spreadPoints(problem, { count });
      // One point has no ranges of its own for a relative gap to be a share of.
      const judged = count === 1 ? { ...result, relativeGap: undefined } : result;
      expect(ownFaults(pointsFaults(reference, judged, count))).toEqual([]);
      expect([result.points.length, result.engine]).toEqual([count, 'branch-and-bound']);
    }
  });

  it.each([
    ['gap', 'relativeGap', 0.25],
    ['eps', 'gap', 3],
  ] as const)('ends early under %s', async (option, field, most) => {
    const reference = integerReference({ problem: knapsack });
    const result = await spreadPoints(knapsack, { [option]: most });
    // A tolerance loosens the integer programs too, which leaves points unproved.
    const faults = pointsFaults(reference, result, reference.front.length - 1);
    expect(faults.filter((fault) => !fault.startsWith('unproved point'))).toEqual([]);
    expect(result[field]).toBeLessThanOrEqual(most);
  });

  it('gives the whole front if that has fewer points than were asked for', async () => {
    expect(wholeFrontFaults(knapsack, await spreadPoints(knapsack, { count: 100 }))).toEqual([]);
  });

  it.each([{ count: 0 }, { count: 2.5 }, { gap: -1 }, { eps: NaN }, { pool: {} }])(
    'refuses the option %o',
    async (options) => {
      await expect(spreadPoints(knapsack, options)).rejects.toMatchObject(
        refusal(`options.${Object.keys(options)[0]}`),
      );
    },
  );
});

describe.each([
  ['all', allPoints],
  ['points', (problem: Problem, options = {}) => spreadPoints(problem, { count: 3, ...options })],
])('under %s', (option, solve) => {
  it('a model without a whole solution is infeasible', async () => {
    expect((await solve(infeasible)).status).toBe('infeasible');
  });

  it('a model whose objectives all improve for ever is unbounded', async () => {
    const problem = fromMatrices({
      C: [
        [-1, 0],
        [0, -1],
      ],
      A: [[1, -1]],
      b: 1,
      integer: true,
    });
    expect((await solve(problem)).status).toBe('unbounded');
  });

  it('a front without end is refused', async () => {
    await expect(solve(endless)).rejects.toMatchObject(refusal(`options.${option}`, /no end, since y1/));
  });

  it('an engine that solves no integers is refused', async () => {
    const engine = { ...branchAndBound, solvesIntegers: false };
    await expect(solve(knapsack, { engine })).rejects.toThrow(InputError);
  });
});
