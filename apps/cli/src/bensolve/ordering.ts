// The ordering cone both ways, and the duality vector that fixes the coordinates of the dual image.
import { fromMatrices, InputError, type Problem, type Result } from '@molp/core-model';
import { solve } from '@molp/solve';
import { conesOf, type Images, type Sign } from './images.js';
import { divided, dot, dotMagnitude, mean, shifted, type Vector } from './vectors.js';

/** What is below this share of the numbers that it came from is zero. */
const ROUNDING = 1e-12;
/** How far a direction may leave the ordering cone and still be one of its rays, as such a share. */
const SAME_RAY = 1e-9;
/** The share of the way to a last entry of 0 that a chosen duality vector goes. */
const BLEND = 0.2;

export interface Ordering {
  /** Absent for the default cone. */
  readonly cones?: Images;
  /** The inner normals of the cone's facets. */
  readonly normals: readonly Vector[];
  /** The duality vector. It is inside the cone, and its last entry is ±1. */
  readonly c: Vector;
  /** Whether the model has a cone, but no duality vector that can be scaled so. */
  readonly isChosen: boolean;
}

/** Throws an `InputError` if the cone has no interior or the duality vector is not in it. */
export async function orderingOf({ objectives, cone }: Problem): Promise<Ordering> {
  if (!cone) {
    const normals = objectives.map((_, k) => objectives.map((__, i) => Number(i === k)));
    return { normals, c: objectives.map(() => 1), isChosen: false };
  }
  // With objectives that are all zero, the image is the cone itself.
  const { kind, vectors, dualityVector } = cone;
  const image = await solve(fromMatrices({ C: objectives.map(() => [0]), cone: { kind, vectors } }));
  const rays = image.directions.map(({ y }) => y);
  const normals = (image.facets ?? []).map(({ normal }) => normal);
  const isInside = (vector: Vector): boolean =>
    normals.every((normal) => dot(normal, vector) > ROUNDING * dotMagnitude(normal, vector));
  if (!isInside(mean(rays))) throw new InputError('cone', 'has no interior, so there is no dual image; use molp solve');

  const given = dualityVector?.at(-1) ? dualityVector : undefined;
  if (given && !isInside(given)) throw new InputError('cone.dualityVector', 'must lie strictly inside the cone');
  const c = given ?? chosenVector(rays);
  return { cones: conesOf(image), normals, c: divided(c, Math.abs(c[c.length - 1])), isChosen: !given };
}

/**
 * The vector that Bensolve is seen to choose, for another would change every number in the dual image: the mean of the
 * unit rays or, if their last entries differ in sign, a blend of the means of both kinds that favours the steeper.
 */
function chosenVector(rays: readonly Vector[]): Vector {
  const last = rays[0].length - 1;
  const units = rays.map((ray) => divided(ray, Math.hypot(...ray)));
  const falling = units.filter((ray) => ray[last] < -ROUNDING);
  const rising = units.filter((ray) => ray[last] >= -ROUNDING);
  if (falling.length === 0 || rising.length === 0) return mean(units);

  const reach = (group: Vector[]): number => group.reduce((most, ray) => Math.max(most, Math.abs(ray[last])), 0);
  const [major, minor] = reach(rising) >= reach(falling) - ROUNDING ? [rising, falling] : [falling, rising];
  const ratio = (BLEND * reach(major)) / (reach(major) + reach(minor));
  const blend = (share: number): Vector => shifted(mean(major), share / (1 - share), mean(minor));
  return Math.abs(blend(ratio)[last]) > ROUNDING ? blend(ratio) : blend(ratio / 2);
}

/** Whether the image has no directions but those of the ordering cone. */
export function isBounded({ status, directions }: Result, { normals }: Ordering, sign: Sign): boolean {
  if (status === 'unbounded' || status === 'no-vertex') return false;
  return directions.every(({ y }) =>
    normals.every((normal) => sign * dot(normal, y) >= -SAME_RAY * dotMagnitude(normal, y)),
  );
}
