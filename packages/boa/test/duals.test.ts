import { denseProblem, dualFaults, problems, sampleProblems } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { boa, dualBoa } from '../src/index.js';

const faultsOf = (problem, { facets = [] }) =>
  facets.flatMap(({ normal, offset, duals }) => dualFaults(problem, normal, duals, offset));

describe.each([
  ['boa', boa],
  ['dual-boa', dualBoa],
])('with the option duals, %s', (_, solver) => {
  it('proves each facet', async () => {
    const all = [...Object.values(problems), ...sampleProblems(150, 3), ...sampleProblems(60, 4, { cones: true })];
    for (const [i, problem] of all.entries())
      expect(faultsOf(problem, await solver(problem, { duals: true })), `problem ${i}`).toEqual([]);
  });

  it('solves no facet a second time', async () => {
    const problem = denseProblem(3, 12, 24, 1);
    const [plain, proved] = [await solver(problem), await solver(problem, { duals: true })];
    expect([plain.facets.length > 50, 'duals' in plain.facets[0], faultsOf(problem, proved)]).toEqual([
      true,
      false,
      [],
    ]);
    expect(proved.stats.lps).toBe(plain.stats.lps);
  });
});
