import { psa } from '@molp/psa';
import { denseProblem, frontFaults, sampleProblems } from '@molp/test-kit';
import { expect, it } from 'vitest';
import { solve } from '../src/index.js';
import { withSegments } from '../src/segments.js';

it('takes PSA for a large dense problem with two objectives, and gives what the dual algorithm would', async () => {
  const problem = denseProblem(2, 80, 130, 1);
  const [chosen, dual] = [await solve(problem), await solve(problem, { timeLimit: 600 })];
  expect([chosen.algorithm, dual.algorithm, chosen.incidences]).toEqual(['psa', 'dual-boa', dual.incidences]);
  const reach = ({ normal }) => Math.min(...dual.vertices.map(({ y }) => normal[0] * y[0] + normal[1] * y[1]));
  expect(chosen.facets.map(({ offset }) => offset)).toEqual(
    chosen.facets.map((facet) => expect.closeTo(reach(facet), 8)),
  );
  expect(chosen.preferred.y).toEqual(dual.preferred.y.map((value) => expect.closeTo(value, 8)));
});

it("finds the exact facets from PSA's regions, unbounded fronts and mixed senses included", async () => {
  for (const [i, problem] of sampleProblems(400, 31, { objectives: 2 }).entries()) {
    if (problem.objectives.length < 2) continue;
    expect(frontFaults(problem, withSegments(await psa(problem))), `problem ${i}`).toEqual([]);
  }
});
