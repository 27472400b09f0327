import type { Result } from '@molp/core-model';
import type { PsaResult } from '@molp/psa';

/**
 * Adds the facets of a front with two objectives. The vertices' regions divide the weights into intervals, and each end
 * of one is the normal of a facet: between two vertices, or from the first or the last along a direction.
 */
export function withSegments(result: PsaResult): Result {
  const { status, objectives, vertices, directions } = result;
  if (status !== 'solved') return result;
  const chain = [...vertices.keys()].sort((a, b) => vertices[a].weights[0] - vertices[b].weights[0]);
  const ends = [vertices[chain[0]].region[0], ...chain.map((v) => vertices[v].region[1])];
  const segments = ends.map((weights, i) => {
    const normal = weights.map((weight, k) => (objectives[k].sense === 'min' ? weight : 0 - weight));
    const height = (y: readonly number[]): number => normal[0] * y[0] + normal[1] * y[1];
    const on = chain.slice(Math.max(0, i - 1), i + 1).sort((a, b) => a - b);
    const tilt = directions.map(
      ({ y }) => Math.abs(height(y)) / (Math.abs(normal[0] * y[0]) + Math.abs(normal[1] * y[1]) || 1),
    );
    const along = on.length === 1 ? [tilt.indexOf(Math.min(...tilt))] : [];
    return { facet: { normal, offset: height(vertices[on[0]].y) + 0 }, incidence: { vertices: on, directions: along } };
  });
  segments.sort((a, b) => a.facet.normal[0] - b.facet.normal[0]);
  return {
    ...result,
    facets: segments.map(({ facet }) => facet),
    incidences: segments.map(({ incidence }) => incidence),
  };
}
