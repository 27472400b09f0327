import { NumericalError, type Outcome } from '@molp/core-model';
import type { Found } from '../front/describe-points.js';
import { isWithin, splitZones, type Zone } from '../front/upper-bounds.js';
import { EmptyBoxes } from './empty-boxes.js';
import { justBelow, levelsOf, type Grid } from './grid.js';

/** A zone that is being searched. Zones that it is split into meanwhile wait for its answer. */
export interface Claim extends Zone {
  active: boolean;
}

interface OpenZone extends Zone {
  claim: Claim | undefined;
  /** The search of its lower half. */
  half?: Claim;
}

/** A zone that is fewer levels high is not worth halving. */
const LEAST_HALVED = 8;

/**
 * What is known of a front: the points that no other found so far beats, the zones in which more may lie, and the boxes
 * that were shown to be empty. All is in the levels of a grid. Answers may come in any order, or twice.
 */
export class SearchRegion {
  readonly empty: EmptyBoxes;
  /** The objective that each zone's program minimises. */
  readonly objective: number;

  private readonly grid: Grid;
  private readonly lowest: Float64Array;
  private points: { readonly levels: Float64Array; readonly outcome: Outcome }[] = [];
  /** The next is the last: its program has the loosest limits, so its empty box holds most others. */
  private zones: OpenZone[];

  /** No solution is below `least`. */
  constructor(grid: Grid, objective: number, least: Float64Array) {
    this.lowest = levelsOf(grid, least);
    this.grid = grid;
    this.objective = objective;
    this.empty = new EmptyBoxes(grid.step.length);
    this.zones = [{ upper: grid.step.map(() => Infinity), claim: undefined }];
  }

  get pointCount(): number {
    return this.points.length;
  }

  /** A zone that nobody is searching, if there is one. */
  takeZone(): Claim | undefined {
    const { zones, empty } = this;
    for (let z = zones.length - 1; z >= 0; z--) {
      const zone = zones[z];
      if (zone.claim?.active) continue;
      if (!empty.hold(zone.upper)) return (zone.claim = { upper: zone.upper, active: true });
      zones.splice(z, 1);
    }
    return this.lowest.length === 2 ? this.takeHalf(1 - this.objective) : undefined;
  }

  /** Takes in a zone's optimum, or that it has none. Below that value the zone is empty. */
  settle(claim: Claim, optimum: Outcome | undefined): void {
    const { objective, grid } = this;
    const corner = claim.upper.slice();
    if (optimum) {
      // A solution within rounding of a limit is on its right side. One further out is the engine's error.
      const levels = levelsOf(grid, optimum.y).map((level, k) => Math.min(level, corner[k] - 1));
      if (optimum.y.some((value, k) => value > justBelow(grid, corner[k] + 0.25, k)))
        throw new NumericalError('a search for integers gave a solution beyond its limits');
      this.addPoint(optimum, levels);
      corner[objective] = levels[objective];
    }
    this.empty.add(corner);
    claim.active = false;
  }

  /** Takes in a feasible solution. It is dropped if a known one is as good. */
  addPoint(outcome: Outcome, levels = levelsOf(this.grid, outcome.y)): void {
    const { kept, children } = splitZones(this.zones, levels, (upper, { claim, half }) => ({ upper, claim, half }));
    if (kept.length === this.zones.length) return;
    this.points = this.points.filter((point) => !isWithin(levels, point.levels));
    this.points.push({ levels, outcome });
    for (const child of children) kept.splice(this.placeOf(child, kept), 0, child);
    this.zones = kept;
  }

  /** The bounds of the zones that may still hold a point. */
  openZones(): Float64Array[] {
    return this.zones.map(({ upper }) => upper).filter((upper) => !this.empty.hold(upper));
  }

  /** A point is efficient once, for each objective, what is better in that and as good in the others is known to be empty. */
  found(): Found[] {
    const isDone = this.zones.length === 0;
    return this.points.map(({ levels, outcome }) => ({
      outcome,
      efficient:
        isDone || levels.every((_, k) => this.empty.hold(levels.map((level, l) => (l === k ? level : level + 1)))),
    }));
  }

  /**
   * With two objectives each point leaves one zone, so workers would have nothing to do. The lower half of the highest
   * zone gives a point in the middle of the front, and from then on there is a zone on either side of it.
   */
  private takeHalf(k: number): Claim | undefined {
    let highest: OpenZone | undefined;
    let most = LEAST_HALVED;
    for (const zone of this.zones) {
      const height = zone.upper[k] - this.empty.floorOf(zone.upper, k, this.lowest[k]);
      if (!zone.half?.active && height >= most && height < Infinity) [highest, most] = [zone, height];
    }
    if (!highest) return undefined;
    const upper = highest.upper.slice();
    upper[k] -= Math.floor(most / 2);
    return (highest.half = { upper, active: true });
  }

  /** By bisection, in the lexicographic order of the limits on the other objectives. */
  private placeOf({ upper }: Zone, zones: readonly Zone[]): number {
    let [low, high] = [0, zones.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const other = zones[middle].upper;
      let k = 0;
      while (k < upper.length && (k === this.objective || upper[k] === other[k])) k++;
      if (k < upper.length && upper[k] < other[k]) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
