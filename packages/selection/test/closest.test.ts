import { fromMatrices } from '@molp/core-model';
import { denseProblem, problems, rescaled, solutionFaults, zonotope } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { select } from '../src/index.js';
import { exactFront } from './fronts.js';
import { bounded, dot, Hull, samples, solvable, sum } from './hull.js';

const near = (values: readonly number[], digits = 9): unknown[] => values.map((value) => expect.closeTo(value, digits));
const larger = [denseProblem(4, 4, 6, 1), zonotope(3, 6, 1), zonotope(4, 5, 2)].map((problem) => new Hull(problem));

/** Weights with an occasional 0, and aspirations around a vertex: some within reach, some not. */
function wishes({ vertices }: Hull, i: number): { weights: number[]; aim: number[] } {
  const vertex = vertices[i % vertices.length];
  return {
    weights: vertex.map((_, k) => (k === 0 ? 2 : [1, 3, 0.5, 1, 0][(i + 2 * k) % 5])),
    aim: vertex.map((value, k) => value + [-2, 1, -0.5, 3, 0, -7, 2][(i + k * (i % 4)) % 7]),
  };
}

/** A convex function is least at `y` if no vertex or direction lies downhill from there. This is the steepest descent. */
function descent({ vertices, directions }: Hull, y: number[], aim: number[], weights: number[]): number {
  const gradient = y.map((value, k) => weights[k] ** 2 * Math.max(0, value - aim[k]));
  const slopes = [
    ...vertices.map((v) => dot(gradient, v) - dot(gradient, y)),
    ...directions.map((d) => dot(gradient, d)),
  ];
  return -Math.min(...slopes) / Math.max(1, dot(gradient, gradient));
}

describe('the closest point', () => {
  it('lies inside the edge of problem (3.1)', async () => {
    const { preferred, ideal, rates } = await select(problems['thesis (3.1)']);
    expect(ideal).toEqual([-7, -5]);
    expect(preferred).toMatchObject({ y: near([-95 / 17, -45 / 17]), weights: near([3 / 8, 5 / 8]) });
    expect(preferred?.distance).toBeCloseTo(16 / Math.sqrt(34), 12);
    expect(rates).toEqual([
      [null, expect.closeTo(0.6, 9)],
      [expect.closeTo(5 / 3, 9), null],
    ]);
  });

  it('is the projection of the ideal onto the exact hull', async () => {
    expect(bounded.length).toBeGreaterThan(50);
    for (const hull of [...bounded, ...larger]) {
      const { preferred, ideal, warnings } = await select(hull.problem);
      expect(hull.faults(preferred)).toEqual([]);
      expect(hull.flip(ideal ?? [])).toEqual(near(hull.best));
      expect(
        descent(
          hull,
          hull.flip(preferred?.y ?? []),
          hull.best,
          hull.best.map(() => 1),
        ),
      ).toBeLessThan(1e-9);
      expect(warnings.map(({ code }) => code)).not.toContain('no-rates');
    }
  });

  it('has the least Euclidean shortfall from aspirations, bounded or not', async () => {
    for (const [i, hull] of [...solvable, ...larger].entries()) {
      const { weights, aim } = wishes(hull, i);
      const { preferred } = await select(hull.problem, { weights, reference: hull.flip(aim), rates: false });
      expect(hull.faults(preferred)).toEqual([]);
      const y = hull.flip(preferred?.y ?? []);
      expect(descent(hull, y, aim, weights)).toBeLessThan(1e-8);
      expect(preferred?.distance).toBeCloseTo(Math.hypot(...y.map((v, k) => weights[k] * Math.max(0, v - aim[k]))), 9);
    }
  });

  it.each(['manhattan', 'chebyshev'] as const)('has the least %s shortfall', async (distance) => {
    for (const [i, hull] of [...solvable, ...larger].entries()) {
      const { weights, aim: wished } = wishes(hull, i);
      const aim = hull.bounded && i % 2 ? hull.best : wished;
      const reference = aim === wished ? hull.flip(aim) : undefined;
      const { preferred } = await select(hull.problem, { distance, weights, reference, rates: false });
      expect(hull.faults(preferred)).toEqual([]);
      const miss = (k: number): string => `e${distance === 'manhattan' ? k : 0}`;
      const rows = aim.map((value, k) => `${weights[k]} y${k} - ${miss(k)} <= ${weights[k] * value}`);
      const costs =
        distance === 'manhattan'
          ? sum(
              aim.map(() => 1),
              'e',
            )
          : 'e0';
      expect(preferred?.distance).toBeCloseTo(hull.minimum(costs, rows), 7);
    }
  });

  it('keeps limits, and says when none can', async () => {
    for (const [i, hull] of [...bounded, ...larger].entries()) {
      const k = i % hull.best.length;
      const cap = hull.best[k] + [0, 0.25, 1, -0.5][i % 4];
      const { name, sense } = hull.problem.objectives[k];
      const limits = { [name]: sense === 'min' ? { upper: cap } : { lower: -cap } };
      const { status, preferred, warnings } = await select(hull.problem, { limits, rates: false });
      expect([status, warnings.some(({ code }) => code === 'limits-unmet')]).toEqual(
        cap < hull.best[k] ? ['infeasible', true] : ['solved', false],
      );
      if (!preferred) continue;
      expect(hull.faults(preferred)).toEqual([]);
      const y = hull.flip(preferred.y);
      expect(y[k]).toBeLessThan(cap + 1e-9);
      const gradient = y.map((value, l) => (value - hull.best[l] > 1e-9 ? value - hull.best[l] : 0));
      expect(hull.minimum(sum(gradient), [`y${k} <= ${cap + 1e-12}`])).toBeCloseTo(dot(gradient, y), 5);
    }
  });

  it('passes aspirations that are within reach, evenly', async () => {
    for (const distance of ['euclidean', 'manhattan', 'chebyshev'] as const) {
      const { preferred } = await select(problems['thesis (3.1)'], { distance, reference: [-2, -1] });
      expect(preferred).toMatchObject({ y: near([-4.375, -3.375]), distance: 0 });
    }
  });

  it('gives the status of a problem without efficient solutions, and asks for a reference without an ideal', async () => {
    for (const { problem, status } of samples.filter((hull) => !hull.bounded)) {
      const answer = await select(problem).then(
        (result) => result.status,
        (error: Error) => error.message,
      );
      expect(answer).toMatch(
        status === 'solved' || status === 'no-vertex' ? /^options.reference: there is no ideal/ : status,
      );
    }
  });

  it('works on a front that is a line', async () => {
    const line = fromMatrices({ C: [[1], [-1]], lower: -Infinity });
    expect((await select(line, { reference: [1, -5] })).preferred?.y).toEqual(near([3, -3]));
  });

  it('needs few LPs where the front is large', async () => {
    const { stats } = await select(denseProblem(8, 30, 60, 5), { rates: false });
    expect(stats.lps).toBeLessThan(100);
  });
});

describe('units', () => {
  const varied = [...bounded.filter(({ vertices }) => vertices.length > 1), ...larger];

  /** A point of a rescaled problem in the original's units. */
  function restored(hull: Hull, scaled: Hull, y: readonly number[]): number[] {
    const size = ({ vertices }: Hull, k: number): number =>
      Math.max(...vertices.map((vertex) => Math.abs(vertex[k]))) || 1;
    return y.map((value, k) => (value * size(hull, k)) / size(scaled, k));
  }

  it('do not move a normalised choice', async () => {
    for (const [i, hull] of varied.entries()) {
      const scaled = rescaled(hull.problem, i, 7);
      const [plain, other] = await Promise.all(
        [hull.problem, scaled].map((p) => select(p, { normalize: true, rates: false })),
      );
      expect(hull.faults(plain.preferred)).toEqual([]);
      expect(other.preferred?.distance).toBeCloseTo(plain.preferred?.distance ?? NaN, 7);
    }
  });

  it('never leave a choice beaten', async () => {
    const ways = [
      {},
      { distance: 'manhattan' },
      { distance: 'chebyshev' },
      { method: 'weighted-sum' },
      { method: 'lexicographic' },
    ] as const;
    for (const [i, hull] of varied.entries()) {
      const scaled = new Hull(rescaled(hull.problem, i, 8));
      for (const way of ways) {
        const { preferred = { y: [] }, rates } = await select(scaled.problem, way);
        expect(solutionFaults(scaled.problem, preferred)).toEqual([]);
        expect(Math.abs(hull.room(restored(hull, scaled, preferred.y)))).toBeLessThan(1e-5);
        expect(rates).toHaveLength(hull.best.length);
      }
    }
  });

  it.each(['euclidean', 'chebyshev'] as const)(
    '1e15 apart leave the small objectives a %s compromise',
    async (distance) => {
      const problem = fromMatrices({
        C: [
          [1e15, 0, 0],
          [-1, 1, 0],
          [-1, 0, 1],
        ],
        A: [[0, 1, 1]],
        a: 1,
        upper: 1,
      });
      const { preferred, warnings } = await select(problem, { distance });
      expect(preferred?.y.slice(1)).toEqual(near([0.5, 0.5]));
      expect(warnings).toMatchObject([{ code: 'one-objective-decides' }]);
    },
  );

  it.each([1e7, 1e9])('do not let a penalty of %d hide the objective that it dwarfs', async (penalty) => {
    // The front's first edge, from (5, 10) to (7, 6), ends at its closest point to the ideal (5, 3).
    const model = problems['a large penalty'];
    const problem = {
      ...model,
      C: { ...model.C, value: model.C.value.map((entry) => (entry === 1e7 ? penalty : entry)) },
    };
    const { preferred, rates } = await select(problem);
    expect(preferred?.y).toEqual(near([7, 6]));
    expect([rates?.[0][1], (rates?.[1][0] ?? NaN) / (penalty - 1)]).toEqual(near([2, 1 / 3]));
    expect((await select(problem, { distance: 'chebyshev' })).preferred?.distance).toBeCloseTo(3, 5);
  });

  it('do not hide a small front far from the origin', async () => {
    const problem = fromMatrices({
      C: [
        [1, 0],
        [0, 1],
      ],
      A: [[1, 2]],
      a: 3e9 + 2,
      lower: 1e9,
    });
    const { preferred, rates } = await select(problem);
    expect(preferred?.y).toEqual(near([1e9 + 0.4, 1e9 + 0.8], 5));
    expect([rates?.[0][1], rates?.[1][0]]).toEqual(near([0.5, 2]));
  });

  it('are normalised for an objective that is at its best in the whole pay-off table', async () => {
    const { preferred, ranges } = await select(problems['an objective that the anchors leave at its best'], {
      normalize: true,
    });
    expect(ranges).toEqual([4, 4, 2e-7]);
    expect(preferred?.x).toEqual({
      x1: expect.closeTo(16 / 9, 9),
      x2: expect.closeTo(16 / 9, 9),
      x3: expect.closeTo(4 / 9, 9),
    });
  });

  it.each(['an objective that is zero', 'objectives that agree', 'one objective'] as const)(
    'are normalised safely with %s',
    async (name) => {
      const { preferred } = await select(problems[name], { normalize: true });
      expect(new Hull(problems[name]).faults(preferred)).toEqual([]);
      expect(preferred?.distance).toBeLessThan(2);
    },
  );
});

describe('among vertices', () => {
  const problem = problems['thesis (3.1)'];
  const among = exactFront(problem);

  it("is the thesis's most preferred point, with the nadir and the rates on its one side", async () => {
    expect(await select(problem, { among })).toMatchObject({
      preferred: { y: near([-7, -1.8]), distance: expect.closeTo(3.2, 9) },
      nadir: near([-5 / 3, -1.8]),
      rates: [
        [null, null],
        [expect.closeTo(5 / 3, 9), null],
      ],
    });
  });

  it('follows weights, aspirations and limits', async () => {
    const second = problem.objectives[1].name;
    for (const options of [{ weights: [1, 2] }, { reference: [0, -5] }, { limits: { [second]: { upper: -2 } } }]) {
      expect((await select(problem, { among, ...options })).preferred?.y).toEqual(near([-5 / 3, -5]));
    }
  });

  it("refuses another problem's front", async () => {
    await expect(select(problems['thesis (4.2)'], { among })).rejects.toThrow(/^options.among/);
  });
});
