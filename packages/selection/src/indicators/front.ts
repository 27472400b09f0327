// An exact front in the coordinates of the indicators: every objective is minimised, and runs from 0 to 1 on the front.
import { dot, maxAbs, sumAbs } from '@molp/core-linalg';
import { InputError, type Result } from '@molp/core-model';

/** A range below this share of an objective's size is rounding. */
const NO_RANGE = 1e-12;
/** An entry of a normal below this counts as 0, the magnitudes summing to 1. */
export const FLAT = 1e-10;

export type Vector = readonly number[];

/** `normal · z >= offset`, where the normal sums to 1. */
export interface UnitFacet {
  readonly normal: Vector;
  readonly offset: number;
  readonly vertices: readonly number[];
  readonly directions: readonly number[];
}

export class UnitFront {
  readonly dimension: number;
  /** The objective values that become 0. */
  readonly origin: Vector;
  /** The change in each objective that becomes +1. It is negative for a maximised one. */
  readonly unit: Vector;
  readonly vertices: readonly Vector[];
  /** One that improves an objective has the length up to which the front is measured. */
  readonly directions: readonly Vector[];
  readonly facets: readonly UnitFacet[];
  /** Whether no direction improves an objective. The directions are then the axes. */
  readonly bounded: boolean;

  constructor(front: Result) {
    const { objectives, vertices, directions, facets, incidences } = checked(front);
    const signs = objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
    const minimised = ({ y }: { y: Vector }): Vector => y.map((value, k) => signs[k] * value);
    const corners = vertices.map(minimised);
    const least = signs.map((_, k) => corners.reduce((low, z) => Math.min(low, z[k]), Infinity));
    const most = signs.map((_, k) => corners.reduce((high, z) => Math.max(high, z[k]), -Infinity));

    // An edge without end is followed until some objective has changed by its range over the vertices.
    const ranges = safeRanges(least, most);
    const steps = directions.map(minimised).map((step) => {
      const length = maxAbs(step.map((change, k) => change / ranges[k]));
      return step.map((change) => change / length);
    });
    const endless = steps.filter(improves);
    const low = least.map((value, k) => value + endless.reduce((reach, step) => Math.min(reach, step[k]), 0));
    const high = most.map((value, k) => value + endless.reduce((reach, step) => Math.max(reach, step[k]), 0));
    const scale = safeRanges(low, high);

    this.dimension = objectives.length;
    this.bounded = endless.length === 0;
    this.origin = low.map((value, k) => signs[k] * value + 0);
    this.unit = scale.map((range, k) => signs[k] * range);
    this.vertices = vertices.map(({ y }) => this.normalised(y));
    this.directions = steps.map((step) => step.map((change, k) => change / scale[k]));
    this.facets = facets.map(({ normal }, f) => {
      const scaled = normal.map((entry, k) => entry * this.unit[k]);
      const length = sumAbs(scaled);
      if (scaled.some((entry) => entry < -FLAT * length)) {
        throw new InputError('front', 'the indicators need the Pareto order, and this front has an ordering cone');
      }
      const weights = scaled.map((entry) => Math.max(0, entry / length));
      // The offset is taken at a vertex, because shifting the given one cancels digits far from the origin.
      return { normal: weights, offset: dot(weights, this.vertices[incidences[f].vertices[0]]), ...incidences[f] };
    });
  }

  normalised(y: Vector): number[] {
    return y.map((value, k) => (value - this.origin[k]) / this.unit[k]);
  }

  /** By how much `z` can improve in every objective at once before it leaves the image. Negative outside. */
  depth(z: Vector): number {
    let depth = Infinity;
    for (const { normal, offset } of this.facets) depth = Math.min(depth, dot(normal, z) - offset);
    return depth;
  }
}

export function improves(direction: Vector): boolean {
  return direction.some((change) => change < 0);
}

/** An objective without a range is measured against its own size, and against 1 if that is 0 too. */
function safeRanges(low: Vector, high: Vector): number[] {
  return low.map((value, k) => {
    const size = Math.max(Math.abs(value), Math.abs(high[k]));
    return high[k] - value > NO_RANGE * size ? high[k] - value : size || 1;
  });
}

function checked(front: Result): Result & Required<Pick<Result, 'facets' | 'incidences'>> {
  if (front?.format !== 'molp-result') throw new InputError('front', 'expected the result of a solver');
  const { status, facets, incidences, algorithm } = front;
  if (status !== 'solved') throw new InputError('front.status', `expected an exact front, "solved", got "${status}"`);
  if (!facets || incidences?.length !== facets.length) {
    throw new InputError('front.facets', `${algorithm} gives no facets with incidences; boa and dual-boa do`);
  }
  return { ...front, facets, incidences };
}
