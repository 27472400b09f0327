import type { SearchLimits } from '@molp/core-model';
import { stepsWithin } from '@molp/core-model/internal';
import type { Costs } from '../program/formulation.js';
import type { Goal } from './tree.js';

/** Costs without a step count as equal within this share of their terms, but no more than this share of an ordinary one. */
const OF_TERMS = 1e-11;
const OF_ORDINARY = 1e-7;

/** The value of some costs at a solution, and by how much another must be less to be better. */
export function evaluate(
  { costs, whole }: Costs,
  x: Float64Array,
  scale: Float64Array,
): { value: number; tie: number } {
  let value = 0;
  let size = 0;
  for (let j = 0; j < x.length; j++) {
    value += costs[j] * x[j];
    size += Math.abs(costs[j] * x[j]);
  }
  if (whole && size <= Number.MAX_SAFE_INTEGER) return { value, tie: 1 };
  const terms = costs
    .map((cost, j) => Math.abs(cost) * scale[j])
    .filter((term) => term > 0)
    .sort();
  const ordinary = terms[terms.length >> 2] ?? 1;
  // A big M inflates the scale of the columns beside it, so an ordinary term counts for no more than the solution's own.
  const felt = size + Math.min(ordinary, size || 1);
  return {
    value,
    tie: Math.max(4 * Number.EPSILON * size, Math.min(OF_TERMS * felt, OF_ORDINARY * ordinary)),
  };
}

/** The best solution of one search, and what a better one may cost. Values are those of `costs · x`. */
export class Incumbent implements Goal {
  x: Float64Array | undefined;
  value = Infinity;
  cutoff: number;
  /** Whether the cutoff is further below `value` than a tie. */
  private loose = false;

  private readonly costs: Costs;
  private readonly limits: SearchLimits;
  private readonly scale: Float64Array;
  private readonly complete: (point: Float64Array) => Float64Array | undefined;
  private readonly highest: number;

  /** `complete` makes a solution of a point, if there is one. */
  constructor(costs: Costs, limits: SearchLimits, scale: Float64Array, complete: Incumbent['complete']) {
    const { cutoff = Infinity } = limits;
    const { offset, step, whole } = costs;
    this.costs = costs;
    this.limits = limits;
    this.scale = scale;
    this.complete = complete;
    this.cutoff = this.highest =
      whole && cutoff < Infinity ? stepsWithin(cutoff - offset, step) : (cutoff - offset) / step;
  }

  gapAt(value: number): number {
    const { offset, step } = this.costs;
    const { gap = 0, relativeGap = 0 } = this.limits;
    return Math.max(gap, relativeGap * Math.abs(offset + step * value)) / step;
  }

  offer(point: Float64Array): void {
    const x = this.complete(point);
    if (x) this.accept(x);
  }

  /** Takes a solution that is known to be feasible, if it is the best. */
  accept(x: Float64Array): void {
    const { whole } = this.costs;
    const { value, tie } = evaluate(this.costs, x, this.scale);
    if (!(value < this.value && value <= this.highest)) return;
    const allowed = this.gapAt(value);
    [this.x, this.value, this.loose] = [x, value, allowed >= tie];
    this.cutoff = Math.min(this.cutoff, value - (whole ? Math.floor(allowed) + tie : Math.max(allowed, tie)));
  }

  /** In the caller's units: what no solution is below, if none that the search has not met is below `open`. */
  bound(open: number): number {
    const { offset, step, whole } = this.costs;
    const cutOff = this.x && !this.loose ? this.value : this.cutoff + (whole ? 1 : 0);
    return offset + step * Math.min(cutOff, whole ? Math.ceil(open) : open);
  }
}
