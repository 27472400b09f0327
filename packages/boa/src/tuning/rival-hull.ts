// With many objectives, the order in which vertices join the hull decides its cost: the hulls on the way may have a
// hundred times the facets of the last. Adding the vertex that removes most is usually best. But where the vertices lie
// on few of the coordinate planes each, a lexicographic order fills one face after another, and those hulls stay small.
import type { Outcome } from '@molp/core-model';
import type { Anchor, Frame } from '@molp/core-polyhedra';
import type { Knowledge } from '../dual/checkpoint.js';
import type { InnerHull } from '../dual/inner-hull.js';
import { MANY_OBJECTIVES } from '../dual/dual-benson.js';
import type { Setting } from '../setting.js';

/** A hull with this many facets is overgrown if it holds less than this share of the vertices in sight. */
const MANY_FACETS = 60_000;
const LEAST_SHARE = 0.5;
/** The search for vertices ends after this many LPs without a new one for each that is known, or at this many times those in the hull. */
const BARREN_LPS = 30;
const MOST_HARVEST = 50;
/** Coordinates within this share of the frame are equal. */
const SAME = 1e-7;

/**
 * Refines the hull that `start` makes. If that is overgrown early, a second one tries the other order up to the same
 * size, and the one that has taken in more vertices goes on. `show` is told which of them is at work.
 */
export async function growHull(
  setting: Setting,
  start: (known?: Knowledge) => InnerHull,
  show: (hull: InnerHull) => void,
  manyFacets = MANY_FACETS,
): Promise<InnerHull> {
  let hull = start();
  show(hull);
  const mayRestart = setting.accuracy.exact && setting.frame.unit.length >= MANY_OBJECTIVES;
  if (await hull.grow(mayRestart ? manyFacets : Infinity)) return hull;

  await harvest(hull, setting);
  const { vertices } = hull.knowledge();
  if (hull.inserted < LEAST_SHARE * vertices.length) {
    const rival = start({ vertices: byFaces(vertices, setting.frame), facets: [] });
    show(rival);
    if (await rival.grow(manyFacets)) return rival;
    if (rival.inserted > hull.inserted) hull = rival;
    show(hull);
  }
  await hull.grow(Infinity);
  return hull;
}

/** Tests facets only to find the vertices beyond them, which then wait. */
async function harvest(hull: InnerHull, { facetLp }: Setting): Promise<void> {
  const rays = hull.cone.rays();
  // A prime step visits facets that have nothing to do with each other.
  for (let i = 0, barren = 0; i < rays.length && barren < BARREN_LPS * hull.vertexCount; i++, barren++) {
    const ray = rays[(i * 1_000_003) % rays.length];
    const question = hull.isOpen(ray) && hull.question(ray, false);
    if (!question) continue;
    const optimum = await facetLp.minimize(question.weights, question.threshold);
    hull.learn(ray, optimum.y, !optimum.magnitude);
    const before = hull.vertexCount;
    if (optimum.magnitude && hull.isOpen(ray)) hull.postpone({ outcome: optimum, weights: question.weights });
    if (hull.vertexCount > before) barren = 0;
    if (hull.vertexCount > MOST_HARVEST * hull.inserted) return;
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
