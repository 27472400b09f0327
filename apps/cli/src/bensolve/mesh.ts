// A three-dimensional image, cut off by a plane, as a closed mesh in Geomview's OFF format.
import type { Images, Polyhedron, Sign } from './images.js';
import { vectorText } from './text.js';
import { divided, dot, dotMagnitude, mean, ranges, shifted, type Vector } from './vectors.js';

/** How far the cut lies beyond the last vertex, as a share of the vertices' extent. */
const MARGIN = 0.2;

export interface Mesh {
  readonly points: readonly Vector[];
  /** Each runs anticlockwise as seen from outside. */
  readonly faces: readonly (readonly number[])[];
}

/** `normals` are those of the primal image's facets. Every direction rises along any positive mixture of them. */
export function meshesOf({ primal, dual }: Images, normals: readonly Vector[], sign: Sign): { p: Mesh; d: Mesh } {
  const extent = extentOf(primal);
  const up = mean(normals.map((normal) => divided(normal, dotMagnitude(normal, extent))));
  return { p: cutOff(primal, up), d: cutOff(dual, [0, 0, -sign]) };
}

/** A coordinate in which the vertices do not differ takes the largest range of the others. */
function extentOf({ rows }: Polyhedron): number[] {
  const extent = ranges(rows.filter(({ isVertex }) => isVertex).map(({ y }) => y));
  const largest = Math.max(...extent);
  return extent.map((range) => (range > 1e-12 * largest ? range : largest || 1));
}

/** Each unbounded edge ends where it meets the cut, and those ends form one more face. */
function cutOff(polyhedron: Polyhedron, up: Vector): Mesh {
  const { rows, neighbours, faces } = polyhedron;
  const top = rows.reduce((most, { isVertex, y }) => (isVertex ? Math.max(most, dot(up, y)) : most), -Infinity);
  const level = top + MARGIN * dotMagnitude(up, extentOf(polyhedron));
  const points: Vector[] = [];
  const place = rows.map(({ isVertex, y }) => (isVertex ? points.push(y) - 1 : -1));
  const ends = rows.map(({ isVertex, y }, r) =>
    (isVertex ? neighbours[r].filter((other) => !rows[other].isVertex) : []).map((direction) => {
      const along = rows[direction].y;
      return { direction, point: points.push(shifted(y, (level - dot(up, y)) / dot(up, along), along)) - 1 };
    }),
  );
  const sides = faces.map((face) => {
    const on = new Set(face);
    return face
      .filter((r) => rows[r].isVertex)
      .flatMap((r) => [place[r], ...ends[r].filter(({ direction }) => on.has(direction)).map(({ point }) => point)]);
  });
  const lid = ends.flat().map(({ point }) => point);

  const size = ranges(points);
  const centre = mean(points);
  const inUnitBox = points.map((point) => point.map((entry, k) => (entry - centre[k]) / size[k]));
  return { points, faces: [...sides, lid].filter((face) => face.length > 0).map((face) => around(face, inUnitBox)) };
}

/** The corners of a face of a convex body that holds the origin, sorted by their angle about the face's centre. */
function around(face: readonly number[], points: readonly Vector[]): number[] {
  const centre = mean(face.map((corner) => points[corner]));
  // Seen along the line from the origin through that centre, the face keeps its order whatever its own normal is.
  const across = cross(centre, points[face[0]]);
  const towards = cross(across, centre);
  const angle = (corner: number): number => Math.atan2(dot(across, points[corner]), dot(towards, points[corner]));
  return face
    .map((corner) => ({ corner, angle: angle(corner) }))
    .sort((a, b) => a.angle - b.angle)
    .map(({ corner }) => corner);
}

function cross(a: Vector, b: Vector): number[] {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function offLines({ points, faces }: Mesh): string[] {
  return [
    ...['OFF', `${points.length} ${faces.length} 0`, '', '# x y z'],
    ...points.map((point) => vectorText(point, 'long')),
    ...['', '# the number of corners, then the corners'],
    ...faces.map((face) => `${face.length}\t${face.join(' ')}`),
  ];
}

/** A Geomview instance that shows the mesh in the file `name` scaled to a unit cube. */
export function instanceLines({ points }: Mesh, name: string): string[] {
  const diagonal = [...ranges(points).map((range) => 1 / range), 1];
  const matrix = diagonal.flatMap((entry, i) => diagonal.map((_, j) => (i === j ? entry : 0)));
  return ['INST', `geom < ${name}`, `transform {${vectorText(matrix, 'long')}}`];
}
