import type { Outcome } from '@molp/core-model';
import type { Facet, InnerApproximation } from '../dual/inner-approximation.js';
import { inSpatialOrder } from './spatial-order.js';

/** Each round takes on the facets whose margin is within this factor of the worst. */
const ROUND_DEPTH = 3;
/** How many of a lane's newest facets are looked at for the nearest. */
const CHOICE = 40;

/** The order in which facets are tested. Whoever solves LPs has a numbered lane, and keeps to one part of the hull. */
export interface FacetOrder {
  /** Begins a round. False if no facet is open. */
  nextRound(): boolean;
  /** The next facet of this round. A lane that has none and `steals` takes some from another. */
  next(lane: number, steals: boolean): Facet | undefined;
  /** Takes in new facets, or some that came back untested. */
  add(lane: number, rays: readonly number[]): void;
  /** Whether a vertex is too near its facet for this round. If so, a later round gives the facet with that optimum. */
  defers(facet: Facet, vertex: Outcome): boolean;
  /** Keeps a facet from being given out again while a worker has it. */
  setLent(facet: Facet, lent: boolean): void;
}

interface Preferences {
  /** Whether the next round is of the worst facets only. That takes more pivots, but the answer is even at all times. */
  coarseFirst(): boolean;
  /** Whether a lane takes the facet nearest to its last. That spares up to two fifths of the pivots, and makes larger cuts. */
  nearestFirst(): boolean;
}

/** Each lane takes its newest facet first, whose optimum is a few pivots from its last. */
export class DepthFirstOrder implements FacetOrder {
  private readonly hull: InnerApproximation;
  private readonly preferences: Preferences;
  /** Facets with a smaller margin wait for a later round. */
  private level = 0;
  /** Stacks of ray numbers, some of which have been removed or confirmed since. */
  private readonly lanes: number[][] = [[]];
  /** These two go by the facets' serial numbers. */
  private readonly lent = new Set<number>();
  private readonly deferred = new Map<number, Facet>();
  /** By lane, the facet that it took last as the nearest. */
  private readonly lastFacets: Float64Array[] = [];
  private readonly coordinates: Float64Array;

  constructor(hull: InnerApproximation, preferences: Preferences) {
    this.hull = hull;
    this.preferences = preferences;
    this.coordinates = new Float64Array(hull.cone.dimension);
  }

  nextRound(): boolean {
    const { hull, deferred } = this;
    const { cone } = hull;
    for (const [serial, facet] of deferred) if (!hull.has(facet)) deferred.delete(serial);
    const open = cone.rays().filter((ray) => hull.isOpen(ray));
    const worst = (): number => open.reduce((most, ray) => Math.max(most, cone.margin(ray)), 0);
    this.level = this.preferences.coarseFirst() ? worst() / ROUND_DEPTH : 0;
    const due = open.filter((ray) => cone.margin(ray) >= this.level);
    this.lanes[0] = inSpatialOrder(due, (ray) => cone.read(ray).subarray(0, -1));
    return open.length > 0;
  }

  next(lane: number, steals: boolean): Facet | undefined {
    const { hull, deferred } = this;
    for (let ray = this.takeRay(lane, steals); ray >= 0; ray = this.takeRay(lane, steals)) {
      const facet = hull.waiting.removes(hull.cone, ray) ? undefined : hull.facet(ray, lane);
      if (facet && deferred.size > 0) facet.optimum = deferred.get(facet.serial)?.optimum;
      if (facet) return facet;
    }
    return undefined;
  }

  add(lane: number, rays: readonly number[]): void {
    const stack = (this.lanes[lane] ??= []);
    for (let i = 0; i < rays.length; i++) stack.push(rays[i]);
  }

  defers(facet: Facet, vertex: Outcome): boolean {
    if (!this.hull.has(facet) || this.hull.cone.margin(facet.ray) >= this.level) return false;
    this.deferred.set(facet.serial, { ...facet, optimum: vertex });
    return true;
  }

  setLent({ serial }: Facet, lent: boolean): void {
    if (lent) this.lent.add(serial);
    else this.lent.delete(serial);
  }

  /** -1 if there is none. A lane steals the older half of the longest. */
  private takeRay(lane: number, steals: boolean): number {
    const { lanes } = this;
    for (;;) {
      const ray = lanes[lane]?.pop();
      if (ray === undefined) {
        if (!steals) return -1;
        const longest = lanes.reduce((a, b) => (b.length > a.length ? b : a));
        if (longest.length === 0) return -1;
        lanes[lane] = longest.splice(0, Math.ceil(longest.length / 2));
      } else if (this.isDue(ray)) return this.preferences.nearestFirst() ? this.exchangeForNearest(lane, ray) : ray;
    }
  }

  private isDue(ray: number): boolean {
    const { hull, lent } = this;
    if (!(hull.cone.has(ray) && hull.cone.margin(ray) >= this.level && hull.isOpen(ray))) return false;
    return lent.size === 0 || !lent.has(hull.cone.serialOf(ray));
  }

  private exchangeForNearest(lane: number, newest: number): number {
    const { coordinates } = this;
    const { cone } = this.hull;
    const stack = this.lanes[lane];
    const last = (this.lastFacets[lane] ??= cone.read(newest));
    const top = stack.push(newest) - 1;
    let nearest = top;
    let least = Infinity;
    for (let at = top; at >= 0 && at > top - CHOICE; at--) {
      cone.read(stack[at], coordinates);
      let distance = 0;
      for (let k = 0; k < coordinates.length; k++) distance += (coordinates[k] - last[k]) ** 2;
      if (distance >= least || !this.isDue(stack[at])) continue;
      least = distance;
      nearest = at;
    }
    const [ray] = stack.splice(nearest, 1);
    cone.read(ray, last);
    return ray;
  }
}
