import { seededRandom } from '@molp/core-linalg';
import { fromMatrices, type Problem, type Result } from '@molp/core-model';
import { exactCone, nondominated, wholeOutcomes } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { dualBoa, serveProbes, type Checkpoint, type DualBoaOptions, type WorkerPool } from '../src/index.js';
import { enumeratingEngine, type Script } from './enumerating-engine.js';

type Values = readonly number[];

/** The facets `normal · y <= level` of what some whole points reach when all is maximised, in exact arithmetic. */
function facetsOf(points: readonly Values[]): { normal: number[]; level: number }[] {
  const q = points[0].length;
  const directions = points[0].map((_, k) => Array.from({ length: q + 1 }, (__, i) => (i === k ? 1n : 0n)));
  const { rays } = exactCone([...directions, ...points.map((y) => [...y.map((v) => BigInt(-v)), 1n])], q + 1);
  return rays
    .map(({ vector }) => ({ normal: vector.slice(0, q).map(Number), level: Number(vector[q]) }))
    .filter(({ normal }) => normal.some((entry) => entry !== 0));
}

const times = (a: Values, b: Values): number => a.reduce((sum, entry, k) => sum + entry * b[k], 0);
const keys = (points: readonly Values[]): string[] => points.map(String).sort();

function knapsack(seed: number): { problem: Problem; front: Values[]; vertices: string[] } {
  const random = seededRandom(seed);
  const [q, largest] = [2 + (seed % 3), seed % 2 ? 60 : 5];
  const row = (most: number): number[] => Array.from({ length: 9 }, () => 1 + Math.floor(most * random()));
  const C = Array.from({ length: q }, (_, k) => row(largest).map((entry) => entry * (k === 1 ? 100 : 1)));
  const problem = fromMatrices({ sense: 'max', C, A: [row(20)], b: [45], upper: 1, integer: true });
  const front = nondominated(problem, wholeOutcomes(problem));
  const facets = facetsOf(front);
  const isVertex = (y: Values): boolean => {
    const own = facets.filter(({ normal, level }) => times(normal, y) === level);
    return front.every((other) => other === y || own.some(({ normal, level }) => times(normal, other) < level));
  };
  return { problem, front, vertices: keys(front.filter(isVertex)) };
}

const MODELS = Array.from({ length: 18 }, (_, seed) => knapsack(seed + 1));

function expectTrue(result: Result, { front, vertices }: (typeof MODELS)[number]): void {
  const found = result.vertices.map(({ y }) => y);
  const listed = [...found, ...(result.points ?? []).map(({ y }) => y)];
  for (const { y, unproved } of result.vertices) if (!unproved) expect(vertices).toContain(String(y));
  for (const { unproved } of result.points ?? []) expect(unproved).toBe(true);
  expect(listed.filter((y) => listed.some((other) => other !== y && other.every((v, k) => v >= y[k])))).toEqual([]);
  const ranges = found[0].map((_, k) => Math.max(...found.map((y) => y[k])) - Math.min(...found.map((y) => y[k])));
  const facets = facetsOf(found);
  const gapAlong = (vector: Values): number =>
    Math.max(
      ...facets.map(({ normal, level }) => {
        const beyond = Math.max(...front.map((y) => times(normal, y))) - level;
        return beyond > 0 ? beyond / times(normal, vector) : 0;
      }),
    );
  expect(gapAlong(ranges.map(() => 1))).toBeLessThanOrEqual((result.gap ?? NaN) + 1e-9);
  expect(gapAlong(ranges)).toBeLessThanOrEqual((result.relativeGap ?? Infinity) + 1e-9);
  for (const { normal, offset } of result.facets ?? [])
    expect(Math.min(...front.map((y) => times(normal, y)))).toBeGreaterThanOrEqual(offset - 1e-9);
}

function expectWhole(result: Result, { vertices }: (typeof MODELS)[number]): void {
  expect(result).toMatchObject({ status: 'solved', gap: 0, integerHull: true });
  expect(keys(result.vertices.map(({ y }) => y))).toEqual(vertices);
  expect(result.vertices.some(({ unproved }) => unproved)).toBe(false);
  expect(result.points).toBeUndefined();
}

describe('the hull of an integer model', () => {
  it.each<DualBoaOptions>([{ gap: 0.5 }, { gap: 0.1 }, { eps: 8 }, { eps: 20, gap: 0.2 }, { eps: 3, timeLimit: 1e6 }])(
    'loosens its programs, and proves %o',
    async (options) => {
      let unproved = 0;
      for (const model of MODELS) {
        for (const sharp of [false, true]) {
          const engine = enumeratingEngine({ sharp });
          const result = await dualBoa(model.problem, { ...options, engine });
          expect(result.status).toBe('approximate');
          expectTrue(result, model);
          expect(result.gap).toBeLessThanOrEqual((options.eps ?? Infinity) * (1 + 1e-12));
          expect(result.relativeGap ?? Infinity).toBeLessThanOrEqual((options.gap ?? Infinity) * (1 + 1e-12));
          expect(engine.gaps[0] > 0 || model.vertices.length <= 2).toBe(true);
          unproved += result.vertices.filter((vertex) => vertex.unproved).length;
        }
      }
      expect(unproved).toBeGreaterThan(0);
    },
  );

  it('is whole without a gap, also after the loose passes of a time limit', async () => {
    for (const model of MODELS) {
      for (const script of [{}, { sharp: true }, { plain: true }]) {
        for (const timeLimit of [undefined, 1e6]) {
          const engine = enumeratingEngine(script);
          expectWhole(await dualBoa(model.problem, { engine, timeLimit }), model);
          expect(timeLimit !== undefined || engine.gaps.every((gap) => gap === 0)).toBe(true);
        }
      }
    }
  });

  it('has only true vertices with an engine that cannot end a search early', async () => {
    for (const model of MODELS) {
      const result = await dualBoa(model.problem, { engine: enumeratingEngine({ plain: true }), gap: 0.1 });
      expectTrue(result, model);
      expect(result.vertices.some(({ unproved }) => unproved)).toBe(false);
    }
  });

  it('covers the front under a time limit before it tries to close a program', async () => {
    for (const model of MODELS.filter(({ vertices }) => vertices.length > 4)) {
      const stop = new AbortController();
      const engine = enumeratingEngine({ cue: (_, gap) => (gap > 0 ? undefined : (stop.abort(), 'nothing')) });
      const result = await dualBoa(model.problem, { engine, timeLimit: 1e6, signal: stop.signal });
      expectTrue(result, model);
      expect(result.relativeGap).toBeLessThan(0.0011);
    }
  });

  const STOPS = ['incumbent', 'nothing', 'between'] as const;
  it.each(STOPS.flatMap((how) => [{}, { gap: 0.2 }, { timeLimit: 1e6 }].map((options) => [how, options] as const)))(
    'stopped at any search (%s, %o), has solutions and a true gap, and can be resumed',
    async (how, options) => {
      for (const model of MODELS.slice(0, 5)) {
        for (let last = 1; ; last += last < 12 ? 1 : 5) {
          const stop = new AbortController();
          const cue: Script['cue'] = (search) => {
            if (search === last) stop.abort();
            return search === last && how !== 'between' ? how : undefined;
          };
          const engine = enumeratingEngine({ cue, sharp: true });
          let resume: Checkpoint | undefined;
          const onCheckpoint = (saved: Checkpoint): void =>
            void (resume = JSON.parse(JSON.stringify(saved)) as Checkpoint);
          const result = await dualBoa(model.problem, { ...options, engine, signal: stop.signal, onCheckpoint });
          if (result.status !== 'partial') break;
          expect(result.vertices.length > 0).toBe(engine.met);
          if (!engine.met) continue;
          expectTrue(result, model);
          expectWhole(await dualBoa(model.problem, { engine: enumeratingEngine(), resume }), model);
          expectTrue(await dualBoa(model.problem, { engine: enumeratingEngine(), resume, gap: 0.5 }), model);
        }
      }
    },
  );

  it('gives workers only programs that are to close', async () => {
    const theirs = enumeratingEngine();
    const pool: WorkerPool = {
      size: 2,
      remote: true,
      start: (setup) => ({ probe: serveProbes(setup, theirs), close() {} }),
    };
    for (const model of MODELS.slice(0, 6)) {
      expectWhole(await dualBoa(model.problem, { engine: enumeratingEngine(), pool, timeLimit: 1e6 }), model);
      expectTrue(await dualBoa(model.problem, { engine: enumeratingEngine(), pool, gap: 0.2 }), model);
    }
    expect(new Set(theirs.gaps)).toEqual(new Set([0]));
  });
});
