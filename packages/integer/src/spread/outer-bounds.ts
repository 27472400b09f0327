// What has been proved about where no solution is. Each fact bounds the gap of every zone, along every direction.
import type { Zone } from '../front/upper-bounds.js';

/** The bound of an LP may be too high by this share of its terms. */
const ROUNDING = 1e-9;

/** Every solution has `weights · y >= least`, or else none is strictly below `corner` in every objective. */
type Fact = { readonly weights: Float64Array; readonly least: number } | { readonly corner: Float64Array };

/**
 * The gap of a zone `u` along a direction `d` is the most of `min_k (u_k - y_k) / d_k` over the solutions `y`: how far
 * one of them can be from being matched by a listed point. It is 0 if the zone is empty.
 */
export class OuterBounds {
  private readonly steps: Float64Array;
  private readonly facts: Fact[] = [];
  /** By direction and zone: the gap, and how many of the facts it has taken in. */
  private readonly known = new WeakMap<Float64Array, WeakMap<Zone, { facts: number; gap: number }>>();

  constructor(steps: Float64Array) {
    this.steps = steps;
  }

  /** The weights must not be negative. */
  addHalfSpace(weights: Float64Array, least: number): void {
    if (least > -Infinity) this.facts.push({ weights, least });
  }

  addEmptyCorner(corner: Float64Array): void {
    this.facts.push({ corner });
  }

  /** An upper bound on it. */
  gap(zone: Zone, direction: Float64Array): number {
    const zones = this.known.get(direction) ?? new WeakMap<Zone, { facts: number; gap: number }>();
    const known = zones.get(zone) ?? { facts: 0, gap: Infinity };
    this.known.set(direction, zones.set(zone, known));
    for (; known.facts < this.facts.length && known.gap > 0; known.facts++)
      known.gap = Math.min(known.gap, this.gapBy(this.facts[known.facts], zone.upper, direction));
    return known.gap;
  }

  private gapBy(fact: Fact, upper: Float64Array, direction: Float64Array): number {
    const { steps } = this;
    if ('corner' in fact) {
      // Every solution is at or above the corner in some objective, and less than a step below `upper` is not below it.
      let gap = 0;
      for (let k = 0; k < upper.length; k++) {
        const room = upper[k] - fact.corner[k];
        if (fact.corner[k] < Infinity && room > 0.75 * steps[k]) gap = Math.max(gap, room / direction[k]);
      }
      return gap;
    }
    let [room, rate, step, magnitude] = [-fact.least, 0, 0, 0];
    for (let k = 0; k < upper.length; k++) {
      const weight = fact.weights[k];
      if (weight === 0) continue;
      room += weight * upper[k];
      rate += weight * direction[k];
      step += weight * steps[k];
      magnitude += weight * Math.abs(upper[k]);
    }
    // A solution in the zone is a whole step below `upper` in each objective that has one.
    return room <= 0 || room < 0.99 * step - ROUNDING * magnitude ? 0 : room / rate;
  }
}
