import { dot, maxAbs } from '@molp/core-linalg';
import { InputError, type NormalForm, type Result } from '@molp/core-model';
import type { Frame, OrderingCone } from '@molp/core-polyhedra';

export type Gaps = Pick<Result, 'gap' | 'relativeGap'>;

/**
 * Says when an approximation is close enough, and how close it is.
 *
 * Closeness is judged one inequality at a time. If feasible points break the inequality with weights `w` by at most
 * `margin`, then moving it by `margin / (w · c)` along a vector `c` makes it valid. The gap is the longest such move.
 * Weights and margins are in the frame's coordinates.
 */
export class Accuracy {
  /** Whether only the exact front will do. */
  readonly exact: boolean;

  private readonly eps: number;
  /** The `gap` option, or 0. */
  readonly share: number;
  /** A share of the ranges that is close enough for now, whatever was asked. */
  private readonly rough: number;
  private readonly hasCone: boolean;
  /** The vector of `gap`: one of the user's units in each objective, or the duality vector. */
  private readonly absolute: Float64Array;
  /** The vector of `relativeGap`: the ranges, or the longest multiple of the duality vector within them. */
  private readonly relative: Float64Array;
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  constructor(
    form: NormalForm,
    ordering: OrderingCone,
    frame: Frame,
    { eps = 0, gap = 0 }: { eps?: number; gap?: number },
    rough = 0,
  ) {
    const q = form.unit.length;
    this.exact = eps === 0 && gap === 0 && rough === 0;
    this.rough = rough;
    this.eps = eps;
    this.share = gap;
    this.hasCone = form.problem.cone !== undefined;
    this.absolute = frame.direction(dualityVector(form, ordering)).slice(0, q);
    this.relative = new Float64Array(q);
    this.low = new Float64Array(q).fill(Infinity);
    this.high = new Float64Array(q).fill(-Infinity);
  }

  /** Widens the ranges to hold a vertex. They only grow, so what was close enough stays so. */
  include(position: Float64Array): void {
    const { low, high, absolute, relative } = this;
    let multiple = Infinity;
    for (let k = 0; k < low.length; k++) {
      low[k] = Math.min(low[k], position[k]);
      high[k] = Math.max(high[k], position[k]);
      relative[k] = high[k] - low[k];
      if (absolute[k] !== 0) multiple = Math.min(multiple, relative[k] / Math.abs(absolute[k]));
    }
    if (this.hasCone) for (let k = 0; k < low.length; k++) relative[k] = multiple * absolute[k];
  }

  /** The largest margin that is close enough for an inequality. */
  allowance(weights: Float64Array): number {
    if (this.exact) return 0;
    const absolute = this.eps > 0 ? this.eps * dot(this.absolute, weights) : Infinity;
    const relative = this.share > 0 ? this.share * dot(this.relative, weights) : Infinity;
    const asked = Math.min(absolute, relative) || 0;
    if (this.rough === 0) return asked;
    return Math.max(asked < Infinity ? asked : 0, this.rough * dot(this.relative, weights)) || 0;
  }

  /** The gaps of a set of inequalities, which `visit` must present one by one. A gap that is not finite is left out. */
  measure(visit: (present: (weights: Float64Array, margin: number) => void) => void): Gaps {
    let gap = 0;
    let relativeGap = 0;
    visit((weights, margin) => {
      if (margin <= 0) return;
      gap = Math.max(gap, margin / Math.max(0, dot(this.absolute, weights)));
      relativeGap = Math.max(relativeGap, margin / Math.max(0, dot(this.relative, weights)));
    });
    return { ...(gap < Infinity && { gap }), ...(relativeGap < Infinity && { relativeGap }) };
  }
}

/** In the normal form's units. Without a given one: the sum of the cone's rays, scaled to a largest entry of 1. */
function dualityVector({ problem, unit }: NormalForm, { extremeRays, normals }: OrderingCone): Float64Array {
  const given = problem.cone?.dualityVector;
  if (given) {
    const vector = unit.map((length, k) => length * given[k]);
    if (normals.every((normal) => dot(normal, vector) > 0)) return vector;
    throw new InputError('cone.dualityVector', 'must lie strictly inside the cone');
  }
  const sum = new Float64Array(unit.length);
  for (const ray of extremeRays) {
    const userRay = ray.map((entry, k) => entry / unit[k]);
    userRay.forEach((entry, k) => (sum[k] += entry / maxAbs(userRay)));
  }
  return sum.map((entry, k) => (entry / maxAbs(sum)) * unit[k]);
}
