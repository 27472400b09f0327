import { fromMatrices, InputError, NormalForm, type Problem } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import { denseProblem, problems, referenceAnswer, rescaled, sampleProblems, toDense, zonotope } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { asimolp, dualAsimolp, type AsimolpOptions, type InteriorResult } from '../src/index.js';
import { answerFaults } from './answer-faults.js';
import { turnsBack } from './path-shape.js';

const polygon = problems['thesis (3.1)'];
const uneven = ({ objectives }: Problem): number[] => objectives.map((_, k) => [1, 30, 4, 0.2][k]);
const endOf = ({ preferred }: InteriorResult): readonly number[] => preferred?.y ?? [];
const iterations = ({ path = [] }: InteriorResult): number => path.length - 1;
const near = (values: readonly number[], digits: number): unknown[] =>
  values.map((value) => expect.closeTo(value, digits));

/** The end point, with each objective 0 at its best and 1 at the start. */
function regrets(result: InteriorResult): number[] {
  const { path = [], ideal = [] } = result;
  return endOf(result).map((value, k) => (value - ideal[k]) / (path[0][k] - ideal[k]));
}

describe.each([
  ['asimolp', asimolp],
  ['dual-asimolp', dualAsimolp],
])('%s', (name, solver) => {
  it.each(Object.entries(problems).filter(([, { cone }]) => !cone))('answers %s', async (_, problem) => {
    const result = await solver(problem);
    expect(answerFaults(problem, result)).toEqual([]);
    expect(result.cleanUp ?? 0).toBeLessThan(1e-3);
  });

  it('answers random problems, in units from 1e-4 to 1e4 too, with a short clean-up', async () => {
    const sample = sampleProblems(150, 1).flatMap((problem, seed) => [problem, rescaled(problem, seed, 4)]);
    for (const [i, problem] of sample.entries()) {
      const result = await solver(problem, { priorities: uneven(problem) });
      expect(answerFaults(problem, result), `problem ${i}`).toEqual([]);
      expect(result.cleanUp ?? 0, `problem ${i}`).toBeLessThan(1e-3);
    }
  });

  it('travels by interior iterations: the last step is under a ten-thousandth of the way', async () => {
    for (const problem of [problems['thesis (4.2)'], denseProblem(4, 20, 40, 1), zonotope(4, 40, 1)]) {
      const result = await solver(problem);
      const { path = [] } = result;
      const from = (point: readonly number[]): number => Math.hypot(...endOf(result).map((y, k) => y - point[k]));
      expect(from(path[path.length - 1])).toBeLessThan(1e-4 * from(path[0]));
      expect(iterations(result)).toBeLessThan(80);
    }
  });

  it('travels where no point is strictly positive and the rows are dependent', async () => {
    // The first two rows force x3 = x4 = 0 and x1 + x2 = 1; the third repeats the first.
    const problem = fromMatrices({
      C: [
        [1, 0, -5, 0, 1],
        [0, 1, 0, -5, 1],
      ],
      A: [
        [1, 1, 1, 1, 0],
        [1, 1, 0, 0, 0],
        [2, 2, 2, 2, 0],
      ],
      a: [1, 1, 2],
      b: [1, Infinity, 2],
      upper: 2,
    });
    const result = await solver(problem);
    expect(result.path?.[0]).toEqual(near([1.5, 1.5], 8));
    expect(endOf(result)).toEqual(near([0.5, 0.5], 4));
    expect(result.cleanUp).toBeLessThan(1e-5);
  });

  it('moves the end point along the front with the priorities', async () => {
    const firsts: number[] = [];
    for (const share of [0.1, 0.3, 0.5, 0.7, 0.9])
      firsts.push(endOf(await solver(polygon, { priorities: [share, 1 - share] }))[0]);
    firsts.slice(1).forEach((value, i) => expect(value).toBeLessThan(firsts[i] - 0.5));
  });

  it('favours whichever of several objectives has priority', async () => {
    const problem = denseProblem(4, 15, 30, 2);
    const even = regrets(await solver(problem));
    for (const k of even.keys()) {
      const priorities = even.map((_, i) => (i === k ? 5 : 1));
      expect(regrets(await solver(problem, { priorities }))[k]).toBeLessThan(even[k] / 2);
    }
  });

  it('ends at the same point of a bounded set in any units', async () => {
    for (const seed of [1, 2, 3, 4, 5]) {
      const problem = denseProblem(3, 6, 10, seed);
      expect(regrets(await solver(rescaled(problem, seed, 6)))).toEqual(near(regrets(await solver(problem)), 5));
    }
  });

  it("ends at the same point of an unbounded set in any of the objectives' units", async () => {
    const covering = (unit: number): Problem =>
      fromMatrices({
        C: [
          [3 * unit, unit, 0],
          [0, 1, 4],
          [1 / unit, 2 / unit, 1 / unit],
        ],
        A: [
          [1, 1, 1],
          [2, 1, 0],
        ],
        a: [4, 2],
      });
    expect(regrets(await solver(covering(7e5)))).toEqual(near(regrets(await solver(covering(1))), 5));
  });

  it.each([1e9, Infinity])('follows the priorities when the only upper bounds are %d', async (upper) => {
    const problem = fromMatrices({
      C: [
        [1, 0],
        [0, 1],
      ],
      A: [[1, 1]],
      a: 1,
      upper,
    });
    const [even, skewed] = [await solver(problem), await solver(problem, { priorities: [3, 1] })];
    expect(endOf(even)).toEqual(near([0.5, 0.5], 4));
    expect(endOf(skewed)[0]).toBeLessThan(0.4);
    expect(skewed.cleanUp).toBeLessThan(1e-4);
  });

  it('takes priorities by name or from comparisons', async () => {
    const inOrder = await solver(polygon, { priorities: [3, 1] });
    const compared = await solver(polygon, {
      comparisons: [
        [1, 3],
        [1 / 3, 1],
      ],
    });
    expect(inOrder.priorities).toEqual([0.75, 0.25]);
    expect(endOf(await solver(polygon, { priorities: { y2: 1, y1: 3 } }))).toEqual(endOf(inOrder));
    expect(endOf(compared)).toEqual(near(endOf(inOrder), 5));
    expect(compared.consistencyRatio).toBe(0);
  });

  it('is still efficient after a single iteration, and says how far the clean-up went', async () => {
    const problem = problems['thesis (4.2)'];
    const result = await solver(problem, { maxIterations: 1 });
    expect(answerFaults(problem, result)).toEqual([]);
    expect(iterations(result)).toBe(1);
    expect(result.cleanUp).toBeGreaterThan(0.01);
  });

  it('hands over a basis that is optimal for its weights', async () => {
    const problem = rescaled(denseProblem(3, 10, 20, 3), 1, 3);
    const { start, preferred } = await solver(problem);
    const form = new NormalForm(problem, true);
    const model = simplex.load(form.program);
    model.setObjectives(form.C);
    model.setWeights(Float64Array.from(start?.weights ?? [], (weight, k) => weight / form.unit[k]));
    model.restoreBasis(Uint8Array.from(start?.basis ?? []));
    expect([model.solve(), model.pivots]).toEqual(['optimal', 0]);
    expect(start?.weights).toEqual(preferred?.weights);
  });

  it('crosses over to an efficient extreme point', async () => {
    const problem = problems['thesis (4.2)'];
    const result = await solver(problem, { crossover: true });
    const x = problem.variables.map((variable) => result.preferred?.x?.[variable.name] ?? 0);
    expect(answerFaults(problem, result)).toEqual([]);
    expect(referenceAnswer(problem).extremePoints).toContainEqual(near(x, 9));
  });

  it('gives the same plain data on every run, with or without solutions', async () => {
    const [first, second] = [await solver(polygon), await solver(polygon)];
    expect(first.algorithm).toBe(name);
    expect(JSON.parse(JSON.stringify({ ...second, stats: first.stats }))).toEqual(first);
    expect((await solver(polygon, { solutions: false })).preferred).toEqual({ ...first.preferred, x: undefined });
  });

  it('stops under a signal or a time limit', async () => {
    expect(await solver(polygon, { signal: AbortSignal.abort() })).toMatchObject({
      status: 'partial',
      stoppedBy: 'signal',
    });
    expect(await solver(polygon, { timeLimit: 0 })).toMatchObject({ status: 'partial', stoppedBy: 'time-limit' });
  });

  it.each([
    [{ priority: [1, 1] }, 'options.priority'],
    [{ priorities: [1] }, 'options.priorities'],
    [{ priorities: [1, 0] }, 'options.priorities'],
    [{ priorities: { y1: 1 } }, 'options.priorities'],
    [{ priorities: { y1: 1, y2: 1, y3: 1 } }, 'options.priorities'],
    [{ comparisons: [[1]] }, 'options.comparisons'],
    [
      {
        comparisons: [
          [1, 2],
          [2, 1],
        ],
      },
      'options.comparisons[1][0]',
    ],
    [
      {
        comparisons: [
          [1, 1],
          [1, 1],
        ],
        priorities: [1, 1],
      },
      'options.comparisons',
    ],
    [{ stepFactor: 1 }, 'options.stepFactor'],
    [{ maxIterations: 0 }, 'options.maxIterations'],
  ])('refuses %j', async (options, field) => {
    await expect(solver(polygon, options as AsimolpOptions)).rejects.toMatchObject({ name: 'InputError', field });
  });

  it('refuses an ordering cone, integers and a non-problem', async () => {
    const whole = {
      ...polygon,
      variables: polygon.variables.map((variable) => ({ ...variable, integer: true as const })),
    };
    await expect(solver(problems['a wide cone'])).rejects.toMatchObject({ field: 'cone' });
    await expect(solver(whole)).rejects.toMatchObject({ field: 'variables[0].integer' });
    await expect(solver({} as Problem)).rejects.toBeInstanceOf(InputError);
  });
});

describe('the paths', () => {
  it('start at the analytic centre', async () => {
    // The centre of the triangle x1 + 2 x2 <= 6, x >= 0 shares the slack in thirds.
    const triangle = fromMatrices({
      sense: 'max',
      C: [
        [1, 0],
        [0, 1],
      ],
      A: [[1, 2]],
      b: 6,
    });
    expect((await asimolp(triangle)).path?.[0]).toEqual(near([2, 1], 10));
  });

  it('of asimolp stay strictly inside', async () => {
    const { path = [] } = await asimolp(polygon);
    const rows = toDense(polygon.A);
    expect(path.length).toBeGreaterThan(10);
    for (const y of path) {
      rows.forEach((row, i) => expect(-row[0] * y[0] - row[1] * y[1]).toBeLessThan(polygon.constraints[i].upper));
    }
  });

  it('of dual-asimolp end where regret times priority is even', async () => {
    const [first, second] = regrets(await dualAsimolp(polygon, { priorities: [3, 1] }));
    expect(3 * first).toBeCloseTo(second, 4);
  });
});

describe('the cure for zigzagging', () => {
  it('straightens and shortens a path that zigzags', async () => {
    const problem = denseProblem(5, 40, 80, 1);
    const [plain, cured] = [await asimolp(problem, { zigzagCure: false, maxIterations: 200 }), await asimolp(problem)];
    expect(turnsBack(plain)).toBeGreaterThan(20);
    expect(turnsBack(cured)).toBeLessThan(3);
    expect(iterations(cured)).toBeLessThan(iterations(plain) / 3);
  });

  it('is not needed for a right answer', async () => {
    for (const [i, problem] of sampleProblems(100, 3).entries()) {
      const result = await asimolp(problem, { zigzagCure: false, maxIterations: 60 });
      expect(answerFaults(problem, result), `problem ${i}`).toEqual([]);
    }
  });
});
