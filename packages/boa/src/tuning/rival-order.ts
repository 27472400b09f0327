// With many objectives, the order in which vertices join the hull decides its cost: the hulls on the way may have a
// hundred times the facets of the last. Adding the vertex that removes most is usually best. But where the vertices lie
// on few of the coordinate planes each, a lexicographic order fills one face after another, and those hulls stay small.
import type { Outcome } from '@molp/core-model';
import type { Anchor, Frame } from '@molp/core-polyhedra';
import type { InnerApproximation } from '../dual/inner-approximation.js';
import type { Setting } from '../setting.js';

/** Another order is worth a try if an overgrown hull holds less than this share of the vertices in sight. */
const LEAST_SHARE = 0.5;
/** The search for vertices ends after this many LPs without a new one for each that is known, or at this many times those in the hull. */
const FRUITLESS_LPS = 30;
const MOST_IN_SIGHT = 50;
/** Coordinates within this share of the frame are equal. */
const SAME = 1e-7;

/** The vertices in sight of an overgrown hull, face by face; nothing if the hull holds most of them already. */
export async function rivalOrder(hull: InnerApproximation, setting: Setting): Promise<Anchor<Outcome>[] | undefined> {
  await findVertices(hull, setting);
  const { vertices } = hull.knowledge();
  return hull.inserted < LEAST_SHARE * vertices.length ? byFaces(vertices, setting.frame) : undefined;
}

/** Tests facets only to find the vertices beyond them, which then wait. */
async function findVertices(hull: InnerApproximation, { facetLp }: Setting): Promise<void> {
  const rays = hull.cone.rays();
  // A prime step visits facets that have nothing to do with each other.
  for (let i = 0, fruitless = 0; i < rays.length && fruitless < FRUITLESS_LPS * hull.vertexCount; i++, fruitless++) {
    const ray = rays[(i * 1_000_003) % rays.length];
    const facet = hull.isOpen(ray) && hull.facet(ray, 0);
    if (!facet) continue;
    const optimum = await facetLp.minimize(facet.weights, facet.threshold);
    const before = hull.vertexCount;
    if (hull.isBeyond(optimum, facet)) {
      hull.setDistance(facet, optimum);
      hull.postpone({ outcome: optimum, weights: facet.weights });
    } else hull.confirm(facet, optimum);
    if (hull.vertexCount > before) fruitless = 0;
    if (hull.vertexCount > MOST_IN_SIGHT * hull.inserted) return;
  }
}

/** Ascending, with that objective first which the most vertices have at its best: the first faces are the fullest. */
function byFaces(vertices: readonly Anchor<Outcome>[], { unit }: Frame): Anchor<Outcome>[] {
  const levels = Array.from(unit, (length, k) => {
    const least = vertices.reduce((low, { outcome }) => Math.min(low, outcome.y[k]), Infinity);
    return vertices.map(({ outcome }) => Math.round((outcome.y[k] - least) / (SAME * length)));
  });
  const raised = (level: readonly number[]): number => level.filter((steps) => steps > 0).length;
  levels.sort((a, b) => raised(a) - raised(b));
  const compare = (v: number, w: number): number => {
    const level = levels.find((steps) => steps[v] !== steps[w]);
    return level ? level[v] - level[w] : 0;
  };
  return [...vertices.keys()].sort(compare).map((v) => vertices[v]);
}
