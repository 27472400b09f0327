import { seededRandom } from '@molp/core-linalg';
import { fromMatrices, type LpEngine, type Point, type Problem } from '@molp/core-model';
import { loadHighs } from '@molp/highs';
import { nondominated, slices, toDense, wholeOutcomes } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { payoffTable, select, testEfficiency, type SelectOptions } from '../src/index.js';

type Values = readonly number[];

const engine = await loadHighs();
const dot = (a: Values, b: Values): number => a.reduce((sum, entry, k) => sum + entry * b[k], 0);
const least = (points: readonly Values[], measure: (y: Values) => number): number => Math.min(...points.map(measure));

/** A covering model whose first `whole` variables are integer. Odd seeds maximise the negated first objective. */
function covering(seed: number, q: number, whole: number, continuous = 0): Problem {
  const random = seededRandom(seed);
  const row = (): number[] => Array.from({ length: whole + continuous }, () => 1 + Math.floor(20 * random()));
  const C = Array.from({ length: q }, () => row().map((cost) => (seed % 3 === 0 ? cost / 10 : cost)));
  if (seed % 2) C[0] = C[0].map((cost) => -cost);
  const A = [row(), row()];
  const sense = C.map((_, k) => (k === 0 && seed % 2 ? 'max' : 'min'));
  const a = A.map((entries) => Math.round(0.4 * entries.reduce((sum, entry) => sum + entry)));
  const problem = fromMatrices({ C, A, a, sense, upper: 1 });
  return {
    ...problem,
    variables: problem.variables.map((variable, j) => (j < whole ? { ...variable, integer: true } : variable)),
  };
}

/** To values that are all minimised, and back. */
function flip({ objectives }: Problem, y: Values): number[] {
  return y.map((value, k) => (objectives[k].sense === 'max' ? -value : value));
}

function expectFeasible(problem: Problem, { x = {}, y }: Point): void {
  const values = problem.variables.map(({ name }) => x[name] ?? 0);
  expect(values.filter((value, j) => problem.variables[j].integer && !Number.isInteger(value))).toEqual([]);
  toDense(problem.A).forEach((row, i) => expect(dot(row, values)).toBeGreaterThan(problem.constraints[i].lower - 1e-8));
  toDense(problem.C).forEach((row, k) => expect(dot(row, values)).toBeCloseTo(y[k], 8));
}

/** Each way to choose, with what it minimises. */
function methods(problem: Problem, ideal: Values, worst: Values): [SelectOptions, (y: Values) => number][] {
  const ones = ideal.map(() => 1);
  const weights = ideal.map((_, k) => 1 + 2 * k);
  const aim = ideal.map((best, k) => best + (worst[k] - best) / (2 + 2 * k));
  const short = (y: Values, from: Values, by: Values): number[] => y.map((v, k) => by[k] * Math.max(0, v - from[k]));
  const reference = flip(problem, aim);
  return [
    [{}, (y) => Math.hypot(...short(y, ideal, ones))],
    [{ weights, reference }, (y) => Math.hypot(...short(y, aim, weights))],
    [{ distance: 'manhattan', reference }, (y) => dot(short(y, aim, ones), ones)],
    [{ distance: 'chebyshev', weights }, (y) => Math.max(...short(y, ideal, weights))],
    [{ method: 'weighted-sum', weights }, (y) => dot(y, weights)],
    [{ method: 'lexicographic' }, (y) => y[0]],
  ];
}

function extremes(points: readonly Values[]): [ideal: number[], worst: number[]] {
  return [points[0].map((_, k) => least(points, (y) => y[k])), points[0].map((_, k) => -least(points, (y) => -y[k]))];
}

describe.each([1, 2, 3, 4])('a pure integer model, seed %i', (seed) => {
  const problem = covering(seed, 2 + (seed % 4), 7);
  const front = nondominated(problem, wholeOutcomes(problem)).map((y) => flip(problem, y));
  const [ideal, worst] = extremes(front);
  const { name } = problem.objectives[1];

  function efficient(point: Point | null | undefined): Values {
    expectFeasible(problem, point as Point);
    const y = flip(problem, (point as Point).y);
    expect(least(front, (other) => Math.hypot(...other.map((value, k) => value - y[k])))).toBeLessThan(1e-9);
    return y;
  }

  it('gives the best efficient point by every method, with and without a limit', async () => {
    const limit = front.map((y) => y[1]).sort((a, b) => a - b)[front.length >> 2];
    for (const [m, [options, measure]] of methods(problem, ideal, worst).entries()) {
      const limits = (m + seed) % 2 ? { [name]: { upper: limit } } : undefined;
      const { preferred, rates } = await select(problem, { ...options, limits, engine });
      const allowed = front.filter((y) => !limits || y[1] <= limit + 1e-9);
      expect(measure(efficient(preferred))).toBeCloseTo(least(allowed, measure), 8);
      expect([preferred?.weights, rates]).toEqual([[], undefined]);
    }
    const unmet = await select(problem, { limits: { [name]: { upper: ideal[1] - 1e-7 } }, engine });
    expect(unmet.status).toBe('infeasible');
  });

  it('normalises by the pay-off table', async () => {
    const rows = (await payoffTable(problem, { engine })).payoff.map(efficient);
    rows.forEach((y, k) => expect(y[k]).toBeCloseTo(ideal[k], 9));
    const { preferred, ranges = [] } = await select(problem, { normalize: true, engine });
    const measure = (y: Values): number => Math.hypot(...y.map((v, k) => ranges[k] && (v - ideal[k]) / ranges[k]));
    expect(measure(efficient(preferred))).toBeCloseTo(least(front, measure), 9);
  });

  it('keeps the tolerance of a priority', async () => {
    const absoluteTolerance = 0.43 * (worst[1] - ideal[1]);
    const objectives = problem.objectives.map((objective, k) =>
      k === 1 ? { ...objective, priority: 1, absoluteTolerance } : objective,
    );
    const { preferred } = await select({ ...problem, objectives }, { method: 'priorities', engine });
    const rest = (y: Values): number => y.reduce((sum, value) => sum + value, -y[1]);
    const allowed = front.filter((y) => y[1] <= ideal[1] + absoluteTolerance);
    expect(rest(efficient(preferred))).toBeCloseTo(least(allowed, rest), 9);
  });

  it('tests solutions', async () => {
    const everything = Object.fromEntries(problem.variables.map((variable) => [variable.name, 1 - 1e-8]));
    const beaten = await testEfficiency(problem, everything, { engine });
    expect(beaten.efficient).toBe(false);
    efficient(beaten.better);
    const { efficient: verdict, weights } = await testEfficiency(problem, beaten.better?.x ?? {}, { engine });
    expect([verdict, weights]).toEqual([true, undefined]);
    const first = problem.variables[0].name;
    await expect(testEfficiency(problem, { ...everything, [first]: 0.9 }, { engine })).rejects.toThrow(
      `integer variable ${first} is 0.9`,
    );
  });
});

it.each([2, 3, 5, 6])('gives the best point of a mixed model by every method, seed %i', async (seed) => {
  const problem = covering(seed, 2, 4, 3);
  const edges = slices(problem).flatMap((vertices) => {
    const sorted = vertices.map((y) => flip(problem, y)).sort((a, b) => a[0] - b[0]);
    return sorted.map((y, i) => [y, sorted[i + 1] ?? y]);
  });
  const [ideal, worst] = extremes(edges.flat());
  /** By ternary search along the part of each edge that is below the caps. The measure is convex. */
  const minimum = (measure: (y: Values) => number, caps: Values): number =>
    Math.min(
      ...edges.map(([a, b]) => {
        const at = (t: number): number => measure(a.map((value, k) => value + t * (b[k] - value)));
        let low = a[1] <= caps[1] ? 0 : (a[1] - caps[1]) / (a[1] - b[1]);
        let high = b[0] <= caps[0] ? 1 : (caps[0] - a[0]) / (b[0] - a[0]);
        if (!(low <= high)) return Infinity;
        for (let round = 0; round < 90; round++) {
          const third = (high - low) / 3;
          if (at(low + third) < at(high - third)) high -= third;
          else low += third;
        }
        return at(low);
      }),
    );
  for (const [m, [options, measure]] of methods(problem, ideal, worst).entries()) {
    const limit = (m + seed) % 2 ? ideal[1] + 0.11 * (worst[1] - ideal[1]) : Infinity;
    const limits = limit < Infinity ? { [problem.objectives[1].name]: { upper: limit } } : undefined;
    const preferred = (await select(problem, { ...options, limits, engine })).preferred as Point;
    expectFeasible(problem, preferred);
    const y = flip(problem, preferred.y);
    expect(measure(y)).toBeCloseTo(minimum(measure, [Infinity, limit]), 7);
    const below = y.map((value) => value + 1e-10);
    expect(minimum(([a, b]) => a + b, below)).toBeCloseTo(y[0] + y[1], 6);
    expect((await testEfficiency(problem, preferred.x ?? {}, { engine })).efficient).toBe(true);
  }
});

describe('a run that is stopped', () => {
  const problem = covering(2, 3, 7);

  /** An engine whose `last` search for integers is stopped with its optimum as the incumbent. */
  function stoppingAt(last: number): { engine: LpEngine; signal: AbortSignal } {
    const controller = new AbortController();
    let searches = 0;
    const load: LpEngine['load'] = (program) => {
      const model = engine.load(program);
      if (!program.integer) return model;
      const solve = model.solve.bind(model);
      model.solve = () => {
        const status = solve();
        if (++searches < last || status !== 'optimal') return status;
        controller.abort();
        model.readIncumbent = (x) => (model.readSolution(x), true);
        return 'paused';
      };
      return model;
    };
    return { engine: { name: 'stopping', solvesIntegers: true, load }, signal: controller.signal };
  }

  it('returns the incumbent of its first search, as unproved', async () => {
    expect(await select(problem, stoppingAt(1))).toMatchObject({ status: 'partial', incumbent: { unproved: true } });
    expect((await payoffTable(problem, stoppingAt(1))).points).toMatchObject([{ unproved: true }]);
  });

  it('has a feasible solution wherever it is stopped, and at last the closest', async () => {
    let latest: Point | undefined;
    for (let last = 1; ; last++) {
      const { preferred, incumbent } = await select(problem, stoppingAt(last));
      if (preferred) break;
      expectFeasible(problem, (latest = incumbent as Point));
    }
    expect(latest?.y).toEqual((await select(problem, { engine })).preferred?.y);
  });
});

it('finds the closest point beside a penalty of 1e9', async () => {
  const C = [
    [0, 6, 10, 1e9],
    [11, 6, 1, 0],
  ];
  const problem = fromMatrices({ C, A: [[1, 1, 1, 1]], a: 1, b: 1, upper: 1, integer: true });
  for (const distance of ['euclidean', 'chebyshev'] as const)
    expect((await select(problem, { distance, engine })).preferred?.y).toEqual([6, 6]);
});
