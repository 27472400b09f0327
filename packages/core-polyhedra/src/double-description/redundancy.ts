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
  const { cutCount } = cone;
  const rays = cone.rays();
  let size = 2;
  const cutsOf = rays.map((ray) => {
    const cuts = cone.incidence(ray);
    size += 2 * cuts.length;
    return cuts;
  });
  // Each cut's rays are a chain of pairs in `links`: a place in `rays`, and where the next pair is, or 0.
  const links = new Int32Array(size);
  const first = new Int32Array(cutCount);
  const counts = new Int32Array(cutCount);
  /** By cut, the cuts of that ray on it which has the fewest. */
  const fewest = new Array<readonly number[] | undefined>(cutCount);
  for (let r = rays.length - 1; r >= 0; r--) {
    const cuts = cutsOf[r];
    for (let i = 0; i < cuts.length; i++) {
      const cut = cuts[i];
      links[--size] = first[cut];
      links[--size] = r;
      first[cut] = size;
      if (counts[cut]++ === 0 || cuts.length < (fewest[cut] as number[]).length) fewest[cut] = cuts;
    }
  }

  const facets: number[] = [];
  const equalities: number[] = [];
  for (let cut = 0; cut < cutCount; cut++) {
    const count = counts[cut];
    const others = fewest[cut] ?? [];
    // The only facet of a half-line is its apex, which holds no ray.
    let isFacet = count > 0 || (rays.length === 1 && facets.length === 0);
    for (let i = 0; isFacet && i < others.length; i++) {
      const other = others[i];
      const theirs = counts[other];
      if (theirs === rays.length || theirs < count || (theirs === count && other >= cut)) continue;
      let link = first[cut];
      while (link > 0 && holds(cutsOf[links[link]], other)) link = links[link + 1];
      isFacet = link > 0;
    }
    if (count === rays.length) equalities.push(cut);
    else if (isFacet) facets.push(cut);
  }

  const raysFrom = (link: number): number[] => {
    const on: number[] = [];
    for (; link > 0; link = links[link + 1]) on.push(rays[links[link]]);
    return on;
  };
  let raysOn: number[][] | undefined;
  return {
    facets,
    equalities,
    // Few callers want it, and on a large cone it would be half the work.
    get raysOn() {
      return (raysOn ??= Array.from(first, raysFrom));
    },
  };
}
