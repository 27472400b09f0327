import { fromMatrices, runSolver, type Problem, type Result, type SolverOptions } from '@molp/core-model';
import { loadHighs } from '@molp/highs';
import { nondominated, slices, solutionFaults, wholeOutcomes } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { Spread, type SpreadOptions } from '../src/spread/spread.js';
import { between, edgesOf, isDominated, minimised, randomModel, stoppedAfter, withWeakBounds } from './models.js';

const highs = await loadHighs();
const weak = withWeakBounds(highs);

function spread(problem: Problem, options: Partial<SpreadOptions> & SolverOptions): Promise<Result> {
  return runSolver('spread', problem, options, (form, run) => new Spread(form, run, { engine: highs, ...options }));
}

/** The gaps of a result against some minimised outcomes. The relative one is `NaN` if a range is 0. */
function trueGaps(problem: Problem, { points = [] }: Result, outcomes: readonly number[][]): [number, number] {
  const listed = points.map(({ y }) => minimised(problem, y));
  const range = listed[0].map((_, k) => Math.max(...listed.map((y) => y[k])) - Math.min(...listed.map((y) => y[k])));
  const along = (direction: number[]): number =>
    Math.max(
      0,
      ...outcomes.map((y) => Math.min(...listed.map((p) => Math.max(...p.map((v, k) => (v - y[k]) / direction[k]))))),
    );
  return [along(range.map(() => 1)), Math.min(...range) > 1e-9 ? along(range) : NaN];
}

/** The solutions hold and the gaps are bounds. It gives the true relative gap. */
function expectBounded(problem: Problem, result: Result, outcomes: readonly number[][]): number {
  const [gap, relativeGap] = trueGaps(problem, result, outcomes);
  for (const point of result.points ?? []) expect(solutionFaults(problem, point)).toEqual([]);
  expect(result.gap).toBeGreaterThanOrEqual(gap - 1e-7);
  expect(result.relativeGap).toBeGreaterThanOrEqual((relativeGap || 0) - 1e-7);
  return relativeGap;
}

function wholeCase(seed: number): { problem: Problem; front: number[][]; check: (result: Result) => number } {
  const problem = randomModel(seed, { objectives: 2 + (seed % 3), integers: 5, continuous: 0, most: 1 + (seed % 2) });
  const front = nondominated(problem, wholeOutcomes(problem)).map((y) => minimised(problem, y));
  const check = (result: Result): number => {
    for (const { y, unproved } of result.points ?? [])
      if (!unproved) expect(front.map(String)).toContain(String(minimised(problem, y)));
    return expectBounded(problem, result, front);
  };
  return { problem, front, check };
}

const seeds = (length: number): number[] => Array.from({ length }, (_, seed) => seed);

describe('a spread of points', () => {
  it.each(seeds(12))('lists few points of integer model %i, with a gap near the true one', async (seed) => {
    const { problem, front, check } = wholeCase(seed);
    const count = 1 + (seed % 7);
    const result = await spread(problem, { count, engine: seed % 4 ? weak : highs });
    const relativeGap = check(result);
    expect(result.points?.filter(({ unproved }) => !unproved)).toHaveLength(Math.min(count, front.length));
    expect(result.status).toBe(count >= front.length ? 'solved' : 'approximate');
    expect(minimised(problem, result.ideal ?? []).join()).toBe(
      front[0].map((_, k) => Math.min(...front.map((y) => y[k]))).join(),
    );
    expect(result.relativeGap).not.toBeGreaterThan(1.25 * relativeGap + 1e-9);
  });

  it.each([0, 4, 6])('finds every point of integer model %i if there is room for just those', async (seed) => {
    const { problem, front, check } = wholeCase(seed);
    const result = await spread(problem, { count: front.length, engine: weak });
    check(result);
    expect(result).toMatchObject({ status: 'solved', gap: 0, relativeGap: 0, points: { length: front.length } });
  });

  it.each(seeds(6))('reaches the gaps that are asked of integer model %i', async (seed) => {
    const { problem, check } = wholeCase(seed);
    const options = [{ gap: 0.2 }, { eps: 3 }, { gap: 0.3, eps: 4 }][seed >> 1];
    const result = await spread(problem, { ...options, engine: weak });
    check(result);
    expect(result.relativeGap).toBeLessThanOrEqual(options.gap ?? Infinity);
    expect(result.gap).toBeLessThanOrEqual(options.eps ?? Infinity);
  });

  it.each(seeds(10))('spreads points over mixed or continuous model %i', async (seed) => {
    const problem = randomModel(seed, { objectives: 2, integers: seed % 2 ? 3 : 0, continuous: 3 });
    const edges = edgesOf(problem, slices(problem));
    const outcomes = edges.flatMap((edge) => seeds(201).map((step) => between(edge, step / 200)));
    const result = await spread(problem, { ...(seed % 3 ? { count: 6 } : { gap: 0.05 }), engine: weak });
    const relativeGap = expectBounded(problem, result, outcomes);
    for (const { y, unproved } of result.points ?? [])
      expect(!unproved && isDominated(edges, minimised(problem, y))).toBe(false);
    expect(result.relativeGap).not.toBeGreaterThan(seed % 3 ? 1.25 * relativeGap + 0.01 : 0.05);
  });

  it.each([1, 3])('has points and a true gap for model %i wherever it is stopped', async (seed) => {
    const { problem, check } = wholeCase(seed);
    for (let programs = 0, status = 'partial'; status === 'partial'; programs++) {
      const result = await spread(problem, { count: 5, ...stoppedAfter(highs, programs) });
      check(result);
      expect(result.points?.length).toBeLessThanOrEqual(5);
      ({ status } = result);
    }
  });

  it('calls a model infeasible whose relaxation is not', async () => {
    const problem = fromMatrices({ C: [[1], [-1]], A: [[2]], a: 1, b: 1, integer: true });
    expect((await spread(problem, { count: 3 })).status).toBe('infeasible');
  });
});
