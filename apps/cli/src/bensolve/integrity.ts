// What `--test` checks, on the rows as they are written.
import { NumericalError } from '@molp/core-model';
import { depthFirst } from './adjacency.js';
import type { Images, Polyhedron, Sign } from './images.js';
import { dot, dotMagnitude, type Vector } from './vectors.js';

/** As a share of the image's size along the facet's normal. */
const TOLERANCE = 1e-7;

/** Throws a `NumericalError` at the first fault. An approximate front's vertices may be `gap` inside their facets. */
export function checkIntegrity({ primal, dual }: Images, sign: Sign, c: Vector, gap: number): void {
  checkGraph(primal, 'primal');
  checkGraph(dual, 'dual');
  const last = c.length - 1;
  const sizeOf = (ofVertices: boolean): number[] =>
    c.map((_, k) =>
      primal.rows.reduce(
        (most, { isVertex, y }) => (isVertex === ofVertices ? Math.max(most, Math.abs(y[k])) : most),
        0,
      ),
    );
  const [vertexSize, directionSize] = [sizeOf(true), sizeOf(false)];
  dual.rows.forEach((facet, f) => {
    if (!facet.isVertex) return;
    const leading = facet.y.slice(0, last).map((entry) => c[last] * entry);
    const weights = [...leading, c[last] * (1 - dot(leading, c))];
    const magnitudes = [...leading, 1 + dotMagnitude(leading, c)];
    const on = new Set(primal.faces[f]);
    // A linear function that no edge at a vertex lowers is least there, so the other rows need no test.
    const corner = primal.faces[f].find((r) => primal.rows[r].isVertex) ?? fail(`dual row ${f} touches no vertex`);
    for (const r of [...on, ...primal.neighbours[corner]]) {
      const { isVertex, y } = primal.rows[r];
      const slack = sign * (dot(weights, y) - (isVertex ? facet.y[last] : 0));
      const noise = TOLERANCE * dotMagnitude(magnitudes, isVertex ? vertexSize : directionSize);
      if (!(slack >= -noise)) fail(`primal row ${r} is outside the facet of dual row ${f}`);
      if (on.has(r) && slack > noise + (isVertex ? gap : 0)) fail(`primal row ${r} is off the facet of dual row ${f}`);
    }
  });
}

function checkGraph({ rows, neighbours }: Polyhedron, name: string): void {
  const sets = neighbours.map((list) => new Set(list));
  neighbours.forEach((list, r) => {
    if (list.length < rows[r].y.length) fail(`${name} row ${r} has too few neighbours`);
    if (!list.every((other) => sets[other].has(r))) fail(`${name} row ${r} has an edge that goes one way only`);
  });
  if (depthFirst(neighbours).length < rows.length) fail(`the edges of the ${name} image do not connect it`);
}

function fail(reason: string): never {
  throw new NumericalError(`--test found that ${reason}`);
}
