import { InputError, type Problem, type Progress, type Solver, type SolverOptions } from '@molp/core-model';
import { describe, expect, it } from 'vitest';
import { denseProblem, zonotope } from './families.js';
import { frontFaults } from './front-faults.js';
import { problems } from './problems.js';
import { rescaled, sampleProblems } from './random-problems.js';
import { solutionFaults } from './solution-faults.js';

export interface Abilities {
  /** Whether results have facets and incidences. */
  readonly facets: boolean;
  /** Whether it takes ordering cones. If not, it must refuse them by name. */
  readonly cones: boolean;
}

/** The tests that every solver of whole fronts must pass. It includes `describeSolverContract`. */
export function describeFrontSolver(name: string, solver: Solver, { facets, cones }: Abilities): void {
  const faultsOf = async (problem: Problem): Promise<string[]> =>
    frontFaults(problem, await solver(problem), { facets });
  const faultsOfAll = async (sample: readonly Problem[]): Promise<string[]> => {
    const faults: string[] = [];
    for (const [i, problem] of sample.entries())
      faults.push(...(await faultsOf(problem)).map((fault) => `problem ${i}: ${fault}`));
    return faults;
  };

  describe(`${name} finds the exact front`, () => {
    it.each(Object.entries(problems).filter(([, { cone }]) => cones || !cone))('of %s', async (_, problem) => {
      expect(await faultsOf(problem)).toEqual([]);
    });

    it('of random small problems', async () => {
      expect(await faultsOfAll(sampleProblems(400, 1, { cones }))).toEqual([]);
    });

    it('of random small problems in units from 1e-4 to 1e4', async () => {
      expect(await faultsOfAll(sampleProblems(200, 2).map((problem, seed) => rescaled(problem, seed, 4)))).toEqual([]);
    });

    it('of the awkward problems in units from 1e-8 to 1e8', async () => {
      const plain = Object.values(problems).filter(({ cone }) => !cone);
      expect(
        await faultsOfAll([14, 15, 16].flatMap((seed) => plain.map((problem) => rescaled(problem, seed, 8)))),
      ).toEqual([]);
    });

    it('of dense problems and zonotopes', async () => {
      expect(
        await faultsOfAll([1, 2, 3].flatMap((seed) => [denseProblem(3, 4, 7, seed), zonotope(3, 7, seed)])),
      ).toEqual([]);
    });
  });
  if (!cones) {
    it(`${name} refuses an ordering cone by name`, async () => {
      await expect(solver(problems['a wide cone'])).rejects.toMatchObject({ name: 'InputError', field: 'cone' });
    });
  }
  describeSolverContract(name, solver);
}

/** The tests of what all solvers share: options, limits, progress and repeatability. */
export function describeSolverContract(name: string, solver: Solver): void {
  const small = problems['thesis (4.2)'];
  // Its front has millions of vertices, so no run ends before it is stopped.
  const endless = denseProblem(7, 40, 80, 1);

  describe(`${name} keeps the contract`, () => {
    it('gives the same plain data on every run, and leaves the problem alone', async () => {
      const copy = structuredClone(small);
      const [first, second] = [await solver(copy), await solver(copy)];
      expect(first).toMatchObject({ format: 'molp-result', version: 1, algorithm: name });
      expect(JSON.parse(JSON.stringify({ ...second, stats: first.stats }))).toEqual(first);
      expect(copy).toEqual(small);
    });

    it('leaves solutions out on request', async () => {
      expect(JSON.stringify(await solver(small, { solutions: false }))).not.toContain('"x"');
    });

    it('rejects an unknown option, a wrong value and a non-problem', async () => {
      await expect(solver(small, { timelimit: 1 } as SolverOptions)).rejects.toMatchObject({
        field: 'options.timelimit',
      });
      await expect(solver(small, { timeLimit: NaN })).rejects.toMatchObject({ field: 'options.timeLimit' });
      await expect(solver({} as Problem)).rejects.toBeInstanceOf(InputError);
    });

    it('does nothing under a signal that is already aborted', async () => {
      const result = await solver(small, { signal: AbortSignal.abort() });
      expect(result).toMatchObject({ status: 'partial', stoppedBy: 'signal', vertices: [], stats: { pivots: 0 } });
    });

    it('stops at the time limit', async () => {
      expect(await solver(endless, { timeLimit: 0.1 })).toMatchObject({ status: 'partial', stoppedBy: 'time-limit' });
    });

    it('reports progress, and returns feasible points when it is aborted', async () => {
      const controller = new AbortController();
      const reports: Progress[] = [];
      const onProgress = (progress: Progress): void => {
        reports.push(progress);
        if (progress.lps > 100 || progress.vertices > 100) controller.abort();
      };
      const result = await solver(endless, { signal: controller.signal, onProgress });
      const found = [...result.vertices, ...(result.points ?? [])];
      expect(result).toMatchObject({ status: 'partial', stoppedBy: 'signal' });
      expect(found.length).toBeGreaterThan(0);
      expect(found.slice(0, 50).flatMap((point) => solutionFaults(endless, point))).toEqual([]);
      expect(reports.map(({ lps }) => lps)).toEqual(reports.map(({ lps }) => lps).sort((a, b) => a - b));
    });
  });
}
