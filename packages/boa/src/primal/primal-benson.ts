// Benson's outer approximation algorithm, Algorithm 5 of the thesis. One LP a step follows Hamel, Löhne and Rudloff: the
// duals of P2(v) solve D2 at the boundary point, so the thesis's interior point and its LP R(v) are not needed.
import type { Projection } from '@molp/scalarization/internal';
import type { OuterApproximation } from './outer-approximation.js';

/** Cuts a polyhedron around the image down until each of its vertices is one of the image's. */
export async function primalBenson(polyhedron: OuterApproximation, p2: Pick<Projection, 'project'>): Promise<void> {
  for (let vertex = polyhedron.takeVertex(); vertex; vertex = polyhedron.takeVertex()) {
    const hyperplane = await p2.project(vertex.y);
    if (polyhedron.isCloseEnough(vertex, hyperplane)) polyhedron.tolerate(vertex);
    else if (!(await polyhedron.cut(vertex, hyperplane))) await polyhedron.confirm(vertex);
  }
}
