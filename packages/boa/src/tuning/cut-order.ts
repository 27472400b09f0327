import type { Eager, Outcome, Run } from '@molp/core-model';
import type { CutOrder } from '../dual/dual-benson.js';
import type { Facet, InnerApproximation } from '../dual/inner-approximation.js';
import type { FacetOrder } from './facet-order.js';

/** How many vertices are gathered, where they are, before the best of them is added. */
const GATHERED = 64;
/** After a cut that made this many facets, the next is made in steps, within which the run can be stopped. */
const LARGE_CUT = 5000;

/**
 * With few objectives a vertex joins the hull at once. With many, the cuts are all of the time, and the hulls on the way
 * can have many times the facets of the last one: always adding the vertex that removes most keeps them small.
 */
export class DeepestCutFirst implements CutOrder {
  private readonly hull: InnerApproximation;
  private readonly order: FacetOrder;
  private readonly run: Run;
  private readonly gathers: boolean;

  constructor(hull: InnerApproximation, order: FacetOrder, run: Run, gathers: boolean) {
    this.hull = hull;
    this.order = order;
    this.run = run;
    this.gathers = gathers;
  }

  /** Whether any vertex waits. */
  get pending(): boolean {
    return this.hull.waiting.vertices.length > 0;
  }

  cut(facet: Facet, outcome: Outcome): Eager<void> {
    const { hull, order } = this;
    const vertex = { outcome, weights: facet.weights };
    hull.setDistance(facet, outcome);
    if (order.defers(facet, outcome)) return undefined;
    if (this.gathers || hull.cone.created.length > LARGE_CUT) {
      hull.postpone(vertex);
      return hull.waiting.vertices.length >= (this.gathers ? GATHERED : 1) ? this.cutByDeepest() : undefined;
    }
    if (hull.cut(vertex, facet)) order.add(facet.lane, hull.cone.created);
    return undefined;
  }

  /** Some vertex must be waiting. */
  async cutByDeepest(): Promise<void> {
    const { hull, run } = this;
    if (run.due()) await run.pause();
    const { vertex, beyond } = hull.waiting.deepest(hull.cone);
    if (await hull.cutInSteps(vertex, beyond)) this.order.add(0, hull.cone.created);
    hull.waiting.remove(vertex);
  }
}
