import { fromMatrices, runSolver, type Problem, type Result } from '@molp/core-model';
import { loadHighs } from '@molp/highs';
import { slices, solutionFaults } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import type { AllPointsOptions, IntegerCheckpoint } from '../src/index.js';
import { SavedSliceSearch } from '../src/slices/saved-search.js';
import {
  between,
  edgesOf,
  isDominated,
  minimised,
  randomModel,
  shortfall,
  stoppedAfter,
  withWeakBounds,
  type Line,
} from './models.js';

const highs = await loadHighs();

function search(problem: Problem, options: AllPointsOptions = {}): Promise<Result> {
  return runSolver(
    'slices',
    problem,
    options,
    (form, run) => new SavedSliceSearch(form, run, { engine: highs, ...options }),
  );
}

function linesOf(problem: Problem, { points = [], segments = [] }: Result): Line[] {
  const ends = [...points.map(({ y }) => [y, y]), ...segments.map(({ from, to }) => [from.y, to.y])];
  return ends.map(([from, to]) => [minimised(problem, from), minimised(problem, to)]);
}

const probes = (lines: readonly Line[]): number[][] =>
  lines.flatMap((line) => [0, 0.13, 0.37, 0.5, 0.71, 0.94, 1].map((share) => between(line, share)));

/** Every solution holds, and what is not marked `unproved` is efficient or is marked open. */
function expectSound(problem: Problem, { points = [], segments = [] }: Result, edges: readonly Line[]): void {
  const dominated = (y: readonly number[]): boolean => isDominated(edges, minimised(problem, y));
  for (const point of points) {
    expect(solutionFaults(problem, point)).toEqual([]);
    if (!point.unproved) expect(dominated(point.y)).toBe(false);
  }
  for (const { from, to, open } of segments) {
    for (const [e, end] of [from, to].entries()) {
      expect(solutionFaults(problem, end)).toEqual([]);
      if (!end.unproved) expect(dominated(end.y)).toBe(open[e]);
    }
    if (!from.unproved || !to.unproved) expect(dominated(between([from.y, to.y], 0.43))).toBe(false);
    for (const { name } of problem.variables.filter(({ integer }) => integer)) {
      expect(Number.isInteger(from.x?.[name] ?? 0)).toBe(true);
      expect(to.x?.[name]).toBe(from.x?.[name]);
    }
  }
}

function expectFront(problem: Problem, result: Result, tolerance = 1e-6): void {
  const edges = edgesOf(problem, slices(problem));
  const lines = linesOf(problem, result);
  expect(result).toMatchObject({ status: 'solved', gap: 0, pointwise: true });
  expect(JSON.stringify(result)).not.toContain('unproved');
  expectSound(problem, result, edges);
  expect(Math.max(...probes(edges).map((y) => shortfall(lines, y)))).toBeLessThan(tolerance);
  // Nothing is listed twice.
  for (const line of lines)
    expect(
      shortfall(
        lines.filter((other) => other !== line),
        between(line, 0.5),
      ),
    ).toBeGreaterThan(1e-9);
}

const mixed = (seed: number): Problem =>
  randomModel(seed, {
    objectives: 2,
    continuous: seed % 4,
    ...(seed % 3 ? { integers: 4 } : { integers: 2, most: 3 }),
  });

describe('the search by slices', () => {
  it.each(Array.from({ length: 16 }, (_, seed) => seed))('finds the front of model %i', async (seed) => {
    const problem = mixed(seed);
    const result = await search(problem, { engine: seed % 5 ? withWeakBounds(highs) : highs });
    expect(result.status).toBe('solved');
    expectFront(problem, result);
  });

  it('marks the ends that another slice dominates, in any units', async () => {
    for (const unit of [1, 1e-8, 1e8]) {
      // The line from (0, 4) to (4, 0), or the point (1, 1).
      const C = [
        [unit, unit],
        [-1, -3],
      ];
      const problem = fromMatrices({ C, constants: [0, 4], A: [[1, 4]], b: 4, integer: [false, true] });
      const { points, segments } = await search(problem);
      const rounded = (y: readonly number[] = []): number[] => [y[0] / unit, y[1]].map((value) => +value.toFixed(9));
      expect(points?.map(({ y }) => rounded(y))).toEqual([[1, 1]]);
      expect(segments?.map(({ from, to, open }) => [...rounded(from.y), ...rounded(to.y), ...open])).toEqual([
        [0, 4, 1, 3, false, true],
        [3, 1, 4, 0, true, false],
      ]);
    }
  });

  it('keeps the small features of a front on which a large penalty is paid or not', async () => {
    const C = [
      [1, 1, 1e9],
      [-1, -3, -10],
    ];
    const problem = fromMatrices({ C, A: [[1, 4, 0]], b: 4, upper: [4, 1, 1], integer: [false, true, true] });
    const result = await search(problem);
    expect([result.points?.length, result.segments?.length]).toEqual([2, 4]);
    expectFront(problem, result);
  });

  it('calls a model infeasible whose relaxation is not', async () => {
    const problem = fromMatrices({
      C: [
        [1, 1],
        [-1, 1],
      ],
      A: [[2, 0]],
      a: 1,
      b: 1,
      upper: 3,
      integer: [true, false],
    });
    expect((await search(problem)).status).toBe('infeasible');
  });

  it.each([1, 2])('bounds the gap of model %i wherever it is stopped, and resumes from there', async (seed) => {
    const problem = mixed(seed);
    const edges = edgesOf(problem, slices(problem));
    let finished: IntegerCheckpoint | undefined;
    for (let programs = 0; ; programs++) {
      let resume: IntegerCheckpoint | undefined;
      const onCheckpoint = (checkpoint: IntegerCheckpoint): void =>
        void (resume = JSON.parse(JSON.stringify(checkpoint)) as IntegerCheckpoint);
      const result = await search(problem, { ...stoppedAfter(highs, programs), onCheckpoint });
      if (result.status === 'solved') {
        finished = resume;
        break;
      }
      const lines = linesOf(problem, result);
      const worst = (direction?: number[]): number =>
        Math.max(...probes(edges).map((y) => shortfall(lines, y, direction)));
      const range = [0, 1].map((k) => lines.flat().map((y) => y[k])).map((all) => Math.max(...all) - Math.min(...all));
      expectSound(problem, result, edges);
      expect(worst() - 1e-6).toBeLessThan(result.gap ?? NaN);
      expect(Math.min(...range) > 1e-6 ? worst(range) - 1e-6 : -1).toBeLessThan(result.relativeGap ?? NaN);
      if (programs === 4) expectFront(problem, await search(problem, { resume }));
    }
    expectFront(problem, await search(problem, { ...stoppedAfter(highs, 0), resume: finished }));
  });
});
