import { fromMatrices, type Problem } from '@molp/core-model';
import { problems, referenceAnswer, rescaled, sampleProblems, solutionFaults } from '@molp/test-kit';
import { describeSolverContract } from '@molp/test-kit/conformance';
import { describe, expect, it } from 'vitest';
import { moppa, nsga2, ppa, type SampleResult } from '../src/index.js';

const BRIEF = { population: 10, generations: 6 };
const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, v, k) => sum + v * b[k], 0);
const minimised = ({ objectives }: Problem, y: readonly number[]): number[] =>
  y.map((value, k) => (objectives[k].sense === 'max' ? -value : value));

function sampleFaults(problem: Problem, result: SampleResult, status = referenceAnswer(problem).status): string[] {
  const { points = [], best } = result;
  const wanted = status === 'solved' ? 'approximate' : status;
  const ys = points.map(({ y }) => minimised(problem, y));
  const faults = points.flatMap((point) => solutionFaults(problem, point));
  if (result.status !== wanted) faults.push(`status ${result.status}, not ${wanted}`);
  if (wanted === 'approximate' && !points.some((point) => point === best)) faults.push('no best point');
  if (ys.some((a) => ys.some((b) => a !== b && a.every((v, k) => v <= b[k])))) faults.push('a point covers another');
  if (points.some(({ y }, i) => i > 0 && y[0] < points[i - 1].y[0])) faults.push('unsorted');
  return faults;
}

/** The worst loss against the exact front under some weights, as a share of the objectives' ranges. */
function shortfall(
  problem: Problem,
  { points = [] }: SampleResult,
  vertices = referenceAnswer(problem).vertices,
): number {
  const [found, exact] = [points.map(({ y }) => y), vertices].map((ys) => ys.map((y) => minimised(problem, y)));
  const ranges = exact[0].map((_, k) => Math.max(...exact.map((y) => y[k])) - Math.min(...exact.map((y) => y[k])));
  const losses = Array.from({ length: 100 }, (_, i) => {
    const weights = ranges.map((range, k) => (((i + 1) * Math.sqrt([2, 3, 5][k])) % 1) / range);
    const least = (ys: number[][]): number => Math.min(...ys.map((y) => dot(weights, y)));
    return (least(found) - least(exact)) / dot(weights, ranges);
  });
  return Math.max(...losses);
}

/** Four workers and four jobs: eight equalities of rank seven, and no interior. */
const cells = Array.from({ length: 16 }, (_, j) => j);
const assignmentCosts = [cells.map((j) => (j * j + 3 * j) % 11), cells.map((j) => (j ** 3 + 5) % 13)];
const assignment = fromMatrices({
  C: assignmentCosts,
  A: [0, 1, 2, 3].flatMap((i) => [cells.map((j) => Number(j >> 2 === i)), cells.map((j) => Number(j % 4 === i))]),
  a: 1,
  b: 1,
});
const permutations = (items: number[]): number[][] =>
  items.length === 0 ? [[]] : items.flatMap((a) => permutations(items.filter((b) => b !== a)).map((p) => [a, ...p]));
const assignmentOutcomes = permutations([0, 1, 2, 3]).map((jobs) =>
  assignmentCosts.map((costs) => jobs.reduce((sum, job, worker) => sum + costs[4 * worker + job], 0)),
);

describe.each([
  // The mean distance from the front of the points in Tables 6.2 and 6.1, and the best nondominated point of each.
  ['nsga2', nsga2, 0.0171, [-6.82, -1.9]],
  ['moppa', moppa, 0.0618, [-6.98, -1.8]],
] as const)('%s', (name, solver, tableDistance, tableBest) => {
  describeSolverContract(name, (problem, options) =>
    solver(problem, { population: 20, generations: problem.variables?.length > 50 ? 1e6 : 10, ...options }),
  );

  it.each(Object.entries(problems).filter(([, { cone }]) => !cone))(
    'gives a sound answer to %s',
    async (_, problem) => {
      expect(sampleFaults(problem, await solver(problem, BRIEF))).toEqual([]);
    },
  );

  it('gives sound answers to random problems, in units up to 1e16 apart', async () => {
    const faults: string[] = [];
    for (const [i, plain] of sampleProblems(200, name.charCodeAt(0)).entries()) {
      const problem = i % 2 ? rescaled(plain, i, 8) : plain;
      const found = sampleFaults(problem, await solver(problem, BRIEF), referenceAnswer(plain).status);
      faults.push(...found.map((fault) => `problem ${i}: ${fault}`));
    }
    expect(faults).toEqual([]);
  });

  it.each([
    'thesis (4.2)',
    'mixed senses and constants',
    'units 1e15 apart',
    'a small front far from the origin',
  ] as const)('comes close to the front of %s', async (title) => {
    expect(shortfall(problems[title], await solver(problems[title], { generations: 60 }))).toBeLessThan(0.03);
  });

  it('reaches the front under equalities by evolution, not by its start', async () => {
    const [start, end] = [await solver(assignment, { generations: 0 }), await solver(assignment, { generations: 50 })];
    expect(sampleFaults(assignment, end, 'solved')).toEqual([]);
    expect(shortfall(assignment, start, assignmentOutcomes)).toBeGreaterThan(0.03);
    expect(shortfall(assignment, end, assignmentOutcomes)).toBeLessThan(0.01);
  });

  it("comes as close as the thesis's table, with its settings", async () => {
    const problem = problems['thesis (3.1)'];
    const result = await solver(problem, { preset: 'thesis' });
    const { points = [], best, search } = result;
    const distances = points.map(({ y }) => (60 + dot([6, 10], y)) / Math.hypot(6, 10));
    const miss = (y: readonly number[] = []): number => Math.hypot(y[0] + 7, y[1] + 1.8);
    expect(sampleFaults(problem, result)).toEqual([]);
    expect(search).toMatchObject({ constraintHandling: 'penalty', box: { lower: [0, 0], upper: [7, 5] } });
    expect(distances.reduce((a, b) => a + b) / points.length).toBeLessThan(tableDistance);
    expect(miss(best?.y)).toBeLessThan(miss(tableBest));
  });

  it('says so when the penalty method finds no feasible point', async () => {
    const result = await solver(assignment, { ...BRIEF, constraintHandling: 'penalty' });
    expect(result).toMatchObject({ status: 'partial', points: [] });
    expect([result.stoppedBy, result.best]).toEqual([undefined, undefined]);
    expect(result.search?.leastViolation).toBeGreaterThan(0);
  });

  it('reports only feasible points under a penalty too weak to hold the population', async () => {
    const problem = problems['thesis (3.1)'];
    const result = await solver(problem, { generations: 30, constraintHandling: 'penalty', penalty: 1e-6 });
    expect(sampleFaults(problem, result)).toEqual([]);
  });

  it('spreads over a front that is tiny beside the bounds', async () => {
    const problem = fromMatrices({
      C: [
        [1, 0],
        [0, 1],
      ],
      A: [
        [1, 2],
        [2, 1],
      ],
      a: 3,
      upper: 1e9,
    });
    const result = await solver(problem, { generations: 20 });
    expect(result.search?.box).toEqual({ lower: [0, 0], upper: [6, 6], truncated: true });
    expect(shortfall(problem, result)).toBeLessThan(0.03);
  });

  it('gives another sample for another seed', async () => {
    const [first, second] = await Promise.all([1, 2].map((seed) => solver(assignment, { ...BRIEF, seed })));
    expect(first.points).not.toEqual(second.points);
  });

  it.each([
    ['cone', problems['a wide cone'], {}],
    ['variables[0].integer', fromMatrices({ C: [[1]], integer: true }), {}],
    ['options.penalty', assignment, { penalty: 10 }],
    ['options.seed', assignment, { seed: 2 ** 32 }],
    ['options.population', assignment, { population: 0 }],
  ])('refuses %s by name', async (field, problem, options) => {
    await expect(solver(problem, options)).rejects.toMatchObject({ name: 'InputError', field });
  });
});

describe('a box drawn around the front', () => {
  it('leaves every vertex of the front within reach', async () => {
    const lost: string[] = [];
    let truncated = 0;
    for (const [i, problem] of sampleProblems(400, 5).entries()) {
      const box = (await nsga2(problem, { population: 1, generations: 0 })).search?.box;
      if (!box?.truncated) continue;
      truncated++;
      // A hair wider, because the oracle takes the box's rounding for exact.
      const variables = problem.variables.map(({ name, lower, upper }, j) => ({
        name,
        lower: Math.max(lower, Math.floor(box.lower[j] * 1e9 - 1) / 1e9),
        upper: Math.min(upper, Math.ceil(box.upper[j] * 1e9 + 1) / 1e9),
      }));
      const { vertices } = referenceAnswer({ ...problem, variables });
      for (const y of referenceAnswer(problem).vertices) {
        if (!vertices.some((kept) => kept.every((v, k) => Math.abs(v - y[k]) < 1e-7))) lost.push(`problem ${i}: ${y}`);
      }
    }
    expect(truncated).toBeGreaterThan(40);
    expect(lost).toEqual([]);
  });
});

describe('ppa', () => {
  it('finds the optimum of one objective', async () => {
    const problem = problems['one objective'];
    const result = await ppa(problem, { generations: 50 });
    expect(sampleFaults(problem, result)).toEqual([]);
    expect(result.best?.y[0]).toBeCloseTo(referenceAnswer(problem).vertices[0][0], 2);
  });

  it('refuses several', async () => {
    await expect(ppa(assignment)).rejects.toMatchObject({ name: 'InputError', field: 'objectives' });
  });
});
