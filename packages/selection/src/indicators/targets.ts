// Points spread evenly over the efficient faces of a front, whatever their dimensions.
import { seededRandom } from '@molp/core-linalg';
import { FLAT, type UnitFacet, type UnitFront, type Vector } from './front.js';

const TARGETS = 1000;
const CANDIDATES = 12 * TARGETS;
/** How often a face is sought below the facets that are only weakly efficient. */
const DESCENTS = 4000;

type Face = Pick<UnitFacet, 'vertices' | 'directions'>;
type Random = () => number;

/** Draws many points on the faces, and keeps those that lie furthest apart. */
export function frontTargets(front: UnitFront, seed: number): Vector[] {
  const random = seededRandom(seed);
  const faces = efficientFaces(front, random);
  const sizes = faces.map((face) => extent(front, face));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const stride = Math.ceil(front.vertices.length / CANDIDATES);
  const candidates = front.vertices.filter((_, v) => v % stride === 0);
  let due = 0;
  faces.forEach((face, f) => {
    for (due += total > 0 ? (CANDIDATES * sizes[f]) / total : 0; due >= 1; due--) {
      candidates.push(pointOn(front, face, random));
    }
  });
  return furthestApart(candidates);
}

/** A face is efficient if each objective has weight in some facet through it. */
function efficientFaces({ facets, vertices }: UnitFront, random: Random): Face[] {
  const flatAxes = ({ normal }: UnitFacet): number[] => [...normal.keys()].filter((k) => normal[k] <= FLAT);
  const weak = facets.filter((facet) => flatAxes(facet).length > 0);
  const facetsAt = vertices.map((): UnitFacet[] => []);
  for (const facet of facets) for (const v of facet.vertices) facetsAt[v].push(facet);

  const lower = new Map<string, Face>();
  for (let descent = 0; descent < DESCENTS && weak.length > 0; descent++) {
    const start = pick(weak, random);
    const around = facetsAt[pick(start.vertices, random)];
    let face: Face = start;
    let open = flatAxes(start);
    for (let i = 0, first = Math.floor(random() * around.length); i < around.length && open.length > 0; i++) {
      const facet = around[(first + i) % around.length];
      if (open.every((k) => facet.normal[k] <= FLAT)) continue;
      open = open.filter((k) => facet.normal[k] <= FLAT);
      face = { vertices: common(face.vertices, facet.vertices), directions: common(face.directions, facet.directions) };
    }
    if (open.length === 0) lower.set(`${face.vertices.join()};${face.directions.join()}`, face);
  }
  return [...facets.filter((facet) => flatAxes(facet).length === 0), ...lower.values()];
}

function extent({ vertices, directions }: UnitFront, face: Face): number {
  const first = vertices[face.vertices[0]];
  const across = face.vertices.reduce((most, v) => Math.max(most, squaredDistance(first, vertices[v])), 0);
  return Math.sqrt(across) + face.directions.reduce((most, d) => Math.max(most, Math.hypot(...directions[d])), 0);
}

/** A mixture of a few of the face's vertices, as one of many would crowd its middle, and a step along a direction. */
function pointOn({ vertices, directions, dimension }: UnitFront, face: Face, random: Random): Vector {
  const few = face.vertices.length <= dimension;
  const chosen = few ? face.vertices : Array.from({ length: dimension }, () => pick(face.vertices, random));
  const shares = chosen.map(() => Number.EPSILON - Math.log(1 - random()));
  const total = shares.reduce((sum, share) => sum + share, 0);
  const point = vertices[0].map((_, k) => chosen.reduce((sum, v, i) => sum + shares[i] * vertices[v][k], 0) / total);
  let left = 1;
  for (const d of face.directions) {
    const length = left * random();
    left -= length;
    for (let k = 0; k < dimension; k++) point[k] += length * directions[d][k];
  }
  return point;
}

/** Takes, again and again, the candidate that is furthest from all taken. */
function furthestApart(candidates: readonly Vector[]): Vector[] {
  const taken: Vector[] = [];
  const gaps = new Float64Array(candidates.length).fill(Infinity);
  for (let next = 0; taken.length < TARGETS && gaps[next] > 0;) {
    const point = candidates[next];
    taken.push(point);
    next = 0;
    for (let c = 0; c < candidates.length; c++) {
      gaps[c] = Math.min(gaps[c], squaredDistance(point, candidates[c]));
      if (gaps[c] > gaps[next]) next = c;
    }
  }
  return taken;
}

export function squaredDistance(a: Vector, b: Vector): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

function pick<T>(items: readonly T[], random: Random): T {
  return items[Math.floor(random() * items.length)];
}

/** The intersection of two ascending lists. */
function common(first: readonly number[], second: readonly number[]): number[] {
  let j = 0;
  return first.filter((item) => {
    while (j < second.length && second[j] < item) j++;
    return second[j] === item;
  });
}
