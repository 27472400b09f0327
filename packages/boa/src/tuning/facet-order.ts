import type { InnerHull } from '../dual/inner-hull.js';
import { inSpatialOrder } from './spatial-order.js';

/** Each round takes on the facets whose margin is within this factor of the worst. */
const ROUND_DEPTH = 3;
/** How many of a lane's newest facets are looked at for the nearest. */
const CHOICE = 40;

/**
 * The order in which facets are tested. Each solver of LPs has a lane, and takes its newest facet first, whose optimum
 * is a few pivots from its last. A run that may end early goes in rounds, coarse before fine: that takes more pivots,
 * but its answer is even at all times.
 */
export class Agenda {
  /** Facets with a smaller margin wait for a later round. */
  level = 0;
  /** Whether a lane takes the facet nearest to its last. That spares up to two fifths of the pivots, and makes larger cuts. */
  choosy = false;

  private readonly hull: InnerHull;
  /** Stacks of ray numbers, some of which have been removed or settled since. */
  private readonly lanes: number[][] = [[]];
  /** The serial numbers of the facets that have been taken and not given back. */
  private readonly taken = new Set<number>();
  /** By lane, the facet that it took last while `choosy`. */
  private readonly lastFacets: Float64Array[] = [];
  private readonly facet: Float64Array;

  constructor(hull: InnerHull) {
    this.hull = hull;
    this.facet = new Float64Array(hull.cone.dimension);
  }

  /** Begins a round: of the worst facets if `coarseFirst`, else of all. False if no facet is open. */
  refill(coarseFirst: boolean): boolean {
    const { cone } = this.hull;
    const open = cone.rays().filter((ray) => this.hull.isOpen(ray));
    this.level = coarseFirst ? open.reduce((worst, ray) => Math.max(worst, cone.margin(ray)), 0) / ROUND_DEPTH : 0;
    const due = open.filter((ray) => cone.margin(ray) >= this.level);
    this.lanes[0] = inSpatialOrder(due, (ray) => cone.read(ray).subarray(0, -1));
    return open.length > 0;
  }

  add(lane: number, rays: readonly number[]): void {
    const stack = (this.lanes[lane] ??= []);
    for (let i = 0; i < rays.length; i++) stack.push(rays[i]);
  }

  /** The next facet of this round, or -1. A lane that has none and `steals` takes the older half of the longest. */
  take(lane: number, steals: boolean): number {
    const { lanes } = this;
    for (;;) {
      const ray = lanes[lane]?.pop();
      if (ray === undefined) {
        if (!steals) return -1;
        const longest = lanes.reduce((a, b) => (b.length > a.length ? b : a));
        if (longest.length === 0) return -1;
        lanes[lane] = longest.splice(0, Math.ceil(longest.length / 2));
      } else if (this.isDue(ray)) return this.choosy ? this.exchangeForNearest(lane, ray) : ray;
    }
  }

  /** Keeps a facet that is with a worker from being taken again. */
  lend(serial: number): void {
    this.taken.add(serial);
  }

  giveBack(serial: number): void {
    this.taken.delete(serial);
  }

  private isDue(ray: number): boolean {
    const { hull, taken } = this;
    if (!(hull.cone.has(ray) && hull.cone.margin(ray) >= this.level && hull.isOpen(ray))) return false;
    return taken.size === 0 || !taken.has(hull.cone.serialOf(ray));
  }

  private exchangeForNearest(lane: number, newest: number): number {
    const { facet } = this;
    const { cone } = this.hull;
    const stack = this.lanes[lane];
    const last = (this.lastFacets[lane] ??= cone.read(newest));
    const top = stack.push(newest) - 1;
    let nearest = top;
    let least = Infinity;
    for (let at = top; at >= 0 && at > top - CHOICE; at--) {
      cone.read(stack[at], facet);
      let distance = 0;
      for (let k = 0; k < facet.length; k++) distance += (facet[k] - last[k]) ** 2;
      if (distance >= least || !this.isDue(stack[at])) continue;
      least = distance;
      nearest = at;
    }
    const [ray] = stack.splice(nearest, 1);
    cone.read(ray, last);
    return ray;
  }
}
