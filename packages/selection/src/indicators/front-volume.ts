// The hypervolume of an exact front: the volume of its image between 0 and the reference point.
import { dot, seededRandom } from '@molp/core-linalg';
import type { UnitFront, Vector } from './front.js';
import { DRAWS, estimateFrom, type Budget, type Volume } from './volume.js';

/** An estimate makes fewer draws where they would take more steps than this, but never fewer than `LEAST_DRAWS`. */
const ESTIMATE_STEPS = 2e8;
const LEAST_DRAWS = 400;
/** From 0, which suits a box, to 1, which suits a simplex. */
const TILTS = [0, 0.03, 0.1, 0.3, 1];

/** `reference` is the reference point's value in every objective, at least 1. */
export function frontVolume(front: UnitFront, reference: number, budget: Budget, seed: number): Volume {
  const value = front.bounded ? new Pyramids(front, reference, budget).volume() : undefined;
  return value === undefined ? estimatedVolume(front, reference, seed) : { value, exact: true, standardError: 0 };
}

/** A face of the image, cut off at the reference point. */
interface Piece {
  /** In the face's own dimension. */
  readonly volume: number;
  readonly point: Vector;
  /** Orthonormal directions that span it. */
  readonly basis: readonly Vector[];
}

/**
 * A face is the union of the pyramids from one of its points over its own facets. That apex is a vertex, moved along
 * each of the face's axes to the reference point: it then lies on every side that the cut makes, so only faces of the
 * image are bases, and the incidences list those.
 *
 * A face is the ascending list of its members: the vertices, and after them the directions.
 */
class Pyramids {
  private readonly front: UnitFront;
  private readonly reference: number;
  private readonly budget: Budget;
  private readonly facetsAt: number[][];
  private readonly known = new Map<string, Piece>();

  constructor(front: UnitFront, reference: number, budget: Budget) {
    this.front = front;
    this.reference = reference;
    this.budget = budget;
    this.facetsAt = front.vertices.map(() => []);
    front.facets.forEach(({ vertices }, f) => vertices.forEach((v) => this.facetsAt[v].push(f)));
  }

  /** Undefined if the budget runs out, or if the incidences are not those of a polyhedron. */
  volume(): number | undefined {
    const { vertices, directions, dimension } = this.front;
    return this.piece([...Array(vertices.length + directions.length).keys()], dimension)?.volume;
  }

  private piece(face: readonly number[], dimension: number): Piece | undefined {
    const { vertices, directions } = this.front;
    if (face.length <= dimension || (dimension === 0 && face.length > 1)) return undefined;
    if (dimension === 0) return { volume: 1, point: vertices[face[0]], basis: [] };
    const key = face.join();
    const known = this.known.get(key);
    if (known) return known.basis.length === dimension ? known : undefined;

    const axes = face.filter((member) => member >= vertices.length);
    const apex = vertices[face[0]].map((value, k) =>
      axes.some((axis) => directions[axis - vertices.length][k] > 0) ? this.reference : value,
    );
    let volume = 0;
    let basis: Vector[] | undefined;
    let tallest = 0;
    for (const side of this.sides(face) ?? []) {
      if (side[0] === face[0] && axes.every((axis) => side.includes(axis))) continue;
      const base = this.piece(side, dimension - 1);
      if (!base || !this.budget.spend(20 * dimension * apex.length)) return undefined;
      const rise = perpendicular(apex, base);
      const height = Math.hypot(...rise);
      volume += (height * base.volume) / dimension;
      if (height > tallest) [tallest, basis] = [height, [...base.basis, rise.map((entry) => entry / height)]];
    }
    if (!basis) return undefined;
    const piece = { volume, point: apex, basis };
    this.known.set(key, piece);
    return piece;
  }

  /** The facets of a face: the largest of its proper intersections with the image's facets that hold a vertex. */
  private sides(face: readonly number[]): number[][] | undefined {
    const { facets, vertices, directions } = this.front;
    const shared = new Map<number, number[]>();
    for (const member of face) {
      if (member >= vertices.length) {
        for (const [f, members] of shared)
          if (facets[f].directions.includes(member - vertices.length)) members.push(member);
        continue;
      }
      if (!this.budget.spend(20 * this.facetsAt[member].length)) return undefined;
      for (const f of this.facetsAt[member]) {
        if (!shared.get(f)?.push(member)) shared.set(f, [member]);
      }
    }
    const proper = [...shared.values()].filter((members) => members.length < face.length);
    if (face.length === vertices.length + directions.length) return proper;
    const sides: number[][] = [];
    for (const members of proper.sort((a, b) => b.length - a.length)) {
      if (!this.budget.spend(sides.length * members.length)) return undefined;
      if (!sides.some((side) => members.every((member) => side.includes(member)))) sides.push(members);
    }
    return sides;
  }
}

/** The shortest vector from the affine hull of `base` to `apex`. */
function perpendicular(apex: Vector, { point, basis }: Piece): number[] {
  const rise = apex.map((value, k) => value - point[k]);
  for (const direction of basis) {
    const along = dot(rise, direction);
    for (let k = 0; k < rise.length; k++) rise[k] -= along * direction[k];
  }
  return rise;
}

/**
 * Sequential importance sampling. From the reference point, each objective in turn improves by a random share of what
 * the facets still allow; the product of those allowances over the shares' density has the volume as its mean. Unlike a
 * count of hits in the box, it works where the image fills next to none of it. A tilt favours small shares while many
 * objectives remain, and a short trial picks the one with the least relative error.
 */
function estimatedVolume({ facets, dimension }: UnitFront, reference: number, seed: number): Volume {
  const random = seededRandom(seed);
  const columns = Array.from({ length: dimension }, (_, k) => Float64Array.from(facets, ({ normal }) => normal[k]));
  const start = Float64Array.from(facets, ({ offset }) => reference - offset);
  const slack = start.slice();
  const draw = (tilt: number): number => {
    slack.set(start);
    let weight = 1;
    columns.forEach((column, k) => {
      let room = reference;
      for (let f = 0; f < slack.length; f++) if (column[f] * room > slack[f]) room = slack[f] / column[f];
      const power = 1 + tilt * (dimension - 1 - k);
      const rest = (1 - random()) ** (1 / power);
      weight *= room / (power * rest ** (power - 1));
      for (let f = 0; f < slack.length; f++) slack[f] = Math.max(0, slack[f] - column[f] * room * (1 - rest));
    });
    return weight;
  };
  const estimate = (tilt: number, length: number): Volume => estimateFrom(Array.from({ length }, () => draw(tilt)));
  const draws = Math.max(LEAST_DRAWS, Math.min(DRAWS, ESTIMATE_STEPS / (facets.length * dimension)));
  const errors = TILTS.map((tilt) => estimate(tilt, draws / 10)).map((trial) => trial.standardError / trial.value);
  return estimate(TILTS[Math.max(0, errors.indexOf(Math.min(...errors)))], draws);
}
