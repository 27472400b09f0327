import type { DoubleDescription } from './double-description.js';
import { holds } from './sorted-sets.js';

export interface CutClasses {
  /** The cuts that make a facet of the cone, one for each facet. */
  readonly facets: readonly number[];
  /** The cuts whose hyperplane holds the whole cone. There are none unless it is flat. */
  readonly equalities: readonly number[];
  /** For each cut, the rays on it. */
  readonly raysOn: readonly (readonly number[])[];
}

/** Tells the cuts that still matter from those that later ones made redundant: a facet's set of rays is maximal. */
export function classifyCuts(cone: DoubleDescription): CutClasses {
  const rays = cone.rays();
  const raysOn: number[][] = [];
  for (let cut = 0; cut < cone.cutCount; cut++) raysOn.push([]);
  const cutsOf: (readonly number[])[] = [];
  rays.forEach((ray) => {
    const cuts = (cutsOf[ray] = cone.incidence(ray));
    for (let i = 0; i < cuts.length; i++) raysOn[cuts[i]].push(ray);
  });

  const equalities: number[] = [];
  const proper: number[] = [];
  raysOn.forEach((on, cut) => (on.length === rays.length ? equalities : proper).push(cut));
  const facets = proper.filter((cut) => {
    const on = raysOn[cut];
    // The only facet of a half-line is its apex, which holds no ray.
    if (on.length === 0) return rays.length === 1 && cut === proper[0];
    let fewest = cutsOf[on[0]];
    for (let i = 1; i < on.length; i++) if (cutsOf[on[i]].length < fewest.length) fewest = cutsOf[on[i]];
    for (let c = 0; c < fewest.length; c++) {
      const other = fewest[c];
      const size = raysOn[other].length;
      if (size === rays.length || size < on.length || (size === on.length && other >= cut)) continue;
      let shared = 0;
      while (shared < on.length && holds(cutsOf[on[shared]], other)) shared++;
      if (shared === on.length) return false;
    }
    return true;
  });
  return { facets, equalities, raysOn };
}
