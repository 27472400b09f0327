import type { Objective, Point } from '@molp/core-model';
import { signsOf } from '@molp/scalarization/internal';
import { vertexRanges } from '../front/front-points.js';
import { lengthOf, meetsLimits, misses, scalesOf } from '../request/metric.js';
import type { Request } from '../request/request.js';

/** The method's choice among some solutions. Their own best values and ranges stand in for those not yet `known`. */
export function bestOf(
  objectives: readonly Objective[],
  points: readonly Point[],
  request: Request,
  known: { readonly ideal?: readonly number[]; readonly ranges?: readonly number[] },
): Point | undefined {
  let left = points.filter(({ y }) => meetsLimits(objectives, y, request));
  if (left.length === 0) return undefined;
  const signs = signsOf(objectives);
  const sum = (y: readonly number[], weights: readonly number[]): number =>
    y.reduce((total, value, k) => total + weights[k] * signs[k] * value, 0);
  const keepBest = (measure: (y: readonly number[]) => number, absolute = 0, relative = 0): void => {
    const least = Math.min(...left.map(({ y }) => measure(y)));
    left = left.filter(({ y }) => measure(y) <= least + Math.max(absolute, relative * Math.abs(least)));
  };
  const scales = scalesOf(request, known.ranges ?? vertexRanges(points));
  if (request.method === 'closest') {
    const best = known.ideal ?? signs.map((sign, k) => sign * Math.min(...points.map(({ y }) => sign * y[k])));
    const reference = request.reference.map((aspiration, k) => aspiration ?? best[k]);
    keepBest((y) => lengthOf(request.distance, misses(objectives, y, reference, scales)));
  } else if (request.method === 'weighted-sum') keepBest((y) => sum(y, scales));
  else
    for (const { weights, absolute, relative } of request.levels) keepBest((y) => sum(y, weights), absolute, relative);
  return left[0];
}
