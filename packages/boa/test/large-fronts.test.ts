import { denseProblem, toDense } from '@molp/test-kit';
import { afterEach, expect, it, vi } from 'vitest';
import { dualBoa } from '../src/index.js';

afterEach(() => vi.unstubAllGlobals());

/**
 * Without degeneracy, a facet of the image is a face of the feasible set on which q - 1 more variables and slacks are
 * positive than at a vertex, less one for each direction. That tells facets apart with no geometry and no close call.
 */
function facetFaults(problem, { vertices, incidences }) {
  const rows = toDense(problem.A);
  const positive = vertices.map(({ x }) => {
    const values = problem.variables.map(({ name }) => x[name] ?? 0);
    const slackRows = problem.constraints.filter(
      ({ upper }, i) => upper - rows[i].reduce((sum, entry, j) => sum + entry * values[j], 0) > 1e-7,
    );
    return [...Object.keys(x), ...slackRows.map(({ name }) => name)];
  });
  const faces = incidences.map(({ vertices: on, directions }) => [
    ...[...new Set(on.flatMap((v) => positive[v]))].sort(),
    ...directions,
  ]);
  return {
    merged: faces.filter(({ length }) => length !== rows.length + problem.objectives.length - 1).length,
    split: faces.length - new Set(faces.map(String)).size,
  };
}

it.each([
  ['WebAssembly', WebAssembly],
  ['plain code', undefined],
])('neither splits nor merges a facet of a large front, in %s', async (_, webAssembly) => {
  vi.stubGlobal('WebAssembly', webAssembly);
  // Each has an edge so short that the facets at it magnify rounding beyond the tolerance.
  for (const problem of [denseProblem(4, 20, 40, 55), denseProblem(4, 30, 60, 19), denseProblem(4, 30, 60, 49)]) {
    const result = await dualBoa(problem);
    expect(result.vertices.length).toBeGreaterThan(1000);
    expect([result.status, facetFaults(problem, result)]).toEqual(['solved', { merged: 0, split: 0 }]);
  }
});
