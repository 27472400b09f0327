import { describe, expect, it } from 'vitest';
import { moppaOnBox, nsga2OnBox, ppaOnBox, type BoxOptions, type BoxProblem, type BoxResult } from '../src/index.js';

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const cube = (n: number) => ({ lower: new Array<number>(n).fill(0), upper: new Array<number>(n).fill(1) });

function zdt(h: (f: number, g: number) => number): { problem: BoxProblem; front: number[][] } {
  const evaluate = ([f, ...rest]: number[]): number[] => {
    const g = 1 + (9 * sum(rest)) / rest.length;
    return [f, g * h(f, g)];
  };
  const curve = Array.from({ length: 501 }, (_, i) => [i / 500, h(i / 500, 1)]);
  const front = curve.filter(([, y], i) => curve.slice(0, i).every(([, earlier]) => y < earlier));
  return { problem: { ...cube(30), evaluate }, front };
}

const zdt1 = zdt((f, g) => 1 - Math.sqrt(f / g));
const dtlz2 = {
  problem: {
    ...cube(12),
    evaluate(x: number[]): number[] {
      const radius = 1 + sum(x.slice(2).map((value) => (value - 0.5) ** 2));
      const [a, b] = x.map((value) => (value * Math.PI) / 2);
      return [Math.cos(a) * Math.cos(b), Math.cos(a) * Math.sin(b), Math.sin(a)].map((value) => radius * value);
    },
  },
  front: Array.from({ length: 21 }, (_, i) => Array.from({ length: 21 - i }, (__, j) => [i, j, 20 - i - j]))
    .flat()
    .map((y) => y.map((value) => value / Math.hypot(...y))),
};

/** The mean distance from the true front to the sample. */
function igd(front: number[][], { points }: BoxResult): number {
  const distance = (a: number[]): number =>
    Math.min(...points.map(({ y }) => Math.hypot(...a.map((v, k) => v - y[k]))));
  return sum(front.map(distance)) / front.length;
}

describe.each([
  ['nsga2', nsga2OnBox, 0.01],
  ['moppa', moppaOnBox, 0.03],
] as const)('%s on a box', (algorithm, solver, zdtDistance) => {
  it.each([
    ['ZDT1', zdt1, zdtDistance],
    ['ZDT2', zdt((f, g) => 1 - (f / g) ** 2), zdtDistance],
    ['ZDT3', zdt((f, g) => 1 - Math.sqrt(f / g) - (f / g) * Math.sin(10 * Math.PI * f)), zdtDistance],
    ['DTLZ2', dtlz2, 0.09],
  ])('covers the front of %s', async (_, { problem, front }, distance) => {
    const result = await solver(problem);
    expect(result).toMatchObject({ status: 'approximate', algorithm, generations: 200 });
    expect(igd(front, result)).toBeLessThan(distance);
    expect(result.points.map(({ x }) => problem.evaluate([...x]))).toEqual(result.points.map(({ y }) => y));
    expect(result.points.flatMap(({ x }) => x).filter((value) => value < 0 || value > 1)).toEqual([]);
  });

  it('follows its seed, with a function that is asynchronous or spoils its argument', async () => {
    const evaluate = async (x: number[]) => zdt1.problem.evaluate(x.splice(0));
    const [first, again, other] = await Promise.all([
      solver(zdt1.problem, { generations: 3, seed: 5 }),
      solver({ ...zdt1.problem, evaluate }, { generations: 3, seed: 5 }),
      solver(zdt1.problem, { generations: 3, seed: 6 }),
    ]);
    expect(again.points).toEqual(first.points);
    expect(other.points).not.toEqual(first.points);
  });

  it('returns what it has when it is stopped', async () => {
    const controller = new AbortController();
    let calls = 0;
    const evaluate = (x: number[]) => {
      if (++calls === 500) controller.abort();
      return zdt1.problem.evaluate(x);
    };
    const result = await solver({ ...zdt1.problem, evaluate }, { signal: controller.signal });
    expect(result).toMatchObject({ status: 'partial', stoppedBy: 'signal', evaluations: 500 });
    expect(result.points).toContain(result.best);
    expect(await solver(zdt1.problem, { timeLimit: 0 })).toMatchObject({ stoppedBy: 'time-limit', points: [] });
  });

  it.each<[string, Partial<BoxProblem>, object?]>([
    ['upper', { upper: [1] }],
    ['upper[1]', { upper: [1, -1] }],
    ['lower[0]', { lower: [-Infinity, 0] }],
    ['evaluate', { evaluate: undefined }],
    ['evaluate', { evaluate: () => [1, NaN] }],
    ['evaluate', { evaluate: ([x]) => (x < 0.5 ? [1] : [1, 2]) }],
    ['options.penalty', {}, { penalty: 1 }],
    ['options.solutions', {}, { solutions: false }],
    ['options.mutationRate', {}, { mutationRate: 2 }],
  ])('names a bad %s', async (field, change, options) => {
    const running = solver({ ...cube(2), evaluate: (x) => x, ...change }, options as BoxOptions);
    await expect(running).rejects.toMatchObject({ name: 'InputError', field });
  });

  it("passes on the function's own error", async () => {
    const evaluate = () => Promise.reject(new Error('the simulation failed'));
    await expect(solver({ ...cube(2), evaluate })).rejects.toThrow('the simulation failed');
  });
});

describe('ppa on a box', () => {
  it.each([undefined, 'thesis' as const])(
    "finds the minimum of Rastrigin's function, with preset %s",
    async (preset) => {
      const evaluate = (x: number[]): number => sum(x.map((v) => (v - 1) ** 2 + 10 - 10 * Math.cos(2 * Math.PI * v)));
      const { points, best } = await ppaOnBox({ lower: [-5, -5], upper: [5, 5], evaluate }, { preset });
      expect(points).toEqual([best]);
      expect(best?.x).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
      expect(best?.y[0]).toBeLessThan(0.02);
    },
  );
});
