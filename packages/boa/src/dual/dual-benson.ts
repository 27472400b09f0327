// The dual variant of Benson's algorithm (Ehrgott, Löhne and Shao), with one LP a step (Hamel, Löhne and Rudloff).
import type { Eager, Outcome } from '@molp/core-model';
import type { Optimum } from './facet-lp.js';
import type { Facet, InnerApproximation } from './inner-approximation.js';

/** Decides which facet is next, and who solves its LP. */
export interface FacetScheduler {
  /** A facet that is not yet confirmed. There is none when the algorithm is done. */
  takeFacet(): Eager<Facet | undefined>;
  /** P1(w), with the facet's normal as the weights. A worker may have solved it ahead. */
  solveWeightedSum(facet: Facet): Eager<Optimum>;
}

/** Decides when a vertex joins the hull: at once, or after others that remove more. */
export interface CutOrder {
  cut(facet: Facet, vertex: Outcome): Eager<void>;
}

/** Grows a hull inside the image until each of its facets is one of the image's. */
export async function dualBenson(hull: InnerApproximation, scheduler: FacetScheduler, cuts: CutOrder): Promise<void> {
  for (let facet = await scheduler.takeFacet(); facet; facet = await scheduler.takeFacet()) {
    const optimum = await scheduler.solveWeightedSum(facet);
    if (hull.isBeyond(optimum, facet)) await cuts.cut(facet, optimum);
    else hull.confirm(facet, optimum);
  }
}
