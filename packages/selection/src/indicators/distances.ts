// How near a sample comes to a front, and how evenly it lies. All is in the coordinates of a `UnitFront`.
import type { UnitFront, Vector } from './front.js';
import { squaredDistance } from './targets.js';
import type { Budget } from './volume.js';

/** A region that could raise epsilon by no more than this is not searched. */
const NO_GAIN = 1e-13;
/** Points this close in an objective are equally good in it. */
const TIED = 1e-9;

/** The mean distance from a target to the sample, counting only the objectives in which a point is worse. */
export function igdPlus(sample: readonly Vector[], targets: readonly Vector[]): number {
  let total = 0;
  for (const target of targets) {
    let least = Infinity;
    for (const point of sample) {
      let sum = 0;
      for (let k = 0; k < target.length; k++) if (point[k] > target[k]) sum += (point[k] - target[k]) ** 2;
      least = Math.min(least, sum);
    }
    total += Math.sqrt(least);
  }
  return total / targets.length;
}

/**
 * The least amount by which the sample must improve in every objective to match or beat each point of the front.
 *
 * What the sample does not dominate is a union of orthants `z < corner`, and epsilon is the greatest depth of such a
 * corner in the image. Branch and bound finds it: a point below a corner splits it into one corner for each objective,
 * none of them deeper. The value at the targets is the first bound, and the answer for a front without end.
 */
export function additiveEpsilon(
  sample: readonly Vector[],
  front: UnitFront,
  targets: readonly Vector[],
  budget: Budget,
): { value: number; exact: boolean } {
  let value = targets.reduce((most, target) => Math.max(most, nearest(sample, target).excess), -Infinity);
  if (!front.bounded) return { value, exact: false };
  const beyond = 2 + Math.max(0, ...sample[0]);
  const corners: Vector[] = [sample[0].map(() => beyond)];
  const seen = new Set<string>();
  for (let corner = corners.pop(); corner; corner = corners.pop()) {
    if (!budget.spend((front.facets.length + sample.length + 100) * front.dimension)) return { value, exact: false };
    const depth = front.depth(corner);
    if (depth <= value + NO_GAIN || seen.has(corner.join())) continue;
    seen.add(corner.join());
    const { point, excess } = nearest(sample, corner);
    value = Math.max(value, depth + excess);
    if (excess < 0) for (let k = 0; k < point.length; k++) corners.push(corner.with(k, point[k]));
  }
  return { value, exact: true };
}

/** The point whose greatest excess over `target` is least. */
function nearest(sample: readonly Vector[], target: Vector): { point: Vector; excess: number } {
  let best = { point: sample[0], excess: Infinity };
  for (const point of sample) {
    let excess = -Infinity;
    for (let k = 0; k < target.length; k++) excess = Math.max(excess, point[k] - target[k]);
    if (excess < best.excess) best = { point, excess };
  }
  return best;
}

/**
 * Deb's spread of the nondominated points: `(ends + sum |gap - mean gap|) / (ends + sum gap)`, where `ends` sums the
 * distances from each objective's worst vertex to the sample. With two objectives the gaps lie between successive
 * points; with more, between each point and its nearest neighbour. Undefined for fewer than two points.
 */
export function spread(sample: readonly Vector[], { vertices, dimension }: UnitFront): number | undefined {
  const isNoBetter = (a: Vector, b: Vector): boolean => a.every((value, k) => value >= b[k] - TIED);
  const points = sample.filter((a, i) => !sample.some((b, j) => isNoBetter(a, b) && (j < i || !isNoBetter(b, a))));
  if (points.length < 2) return undefined;
  const sum = (values: Vector): number => values.reduce((total, value) => total + value, 0);
  const reach = (from: Vector): number =>
    Math.sqrt(
      points.reduce((least, to) => (to === from ? least : Math.min(least, squaredDistance(from, to))), Infinity),
    );
  const worstIn = (k: number): Vector =>
    vertices.reduce((end, z) => ((Math.abs(z[k] - end[k]) > TIED ? z[k] > end[k] : sum(z) < sum(end)) ? z : end));

  points.sort((a, b) => a[0] - b[0]);
  const gaps =
    dimension === 2 ? points.slice(1).map((z, i) => Math.sqrt(squaredDistance(z, points[i]))) : points.map(reach);
  const ends = sum(Array.from({ length: dimension }, (_, k) => reach(worstIn(k))));
  const mean = sum(gaps) / gaps.length;
  return (ends + sum(gaps.map((gap) => Math.abs(gap - mean)))) / (ends + sum(gaps));
}
