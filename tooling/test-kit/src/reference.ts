// The answer to a small problem by brute force in exact arithmetic: all corners of the feasible set, then their hull.
import type { Facet, Problem } from '@molp/core-model';
import {
  areAdjacent,
  exactCone,
  integers,
  negated,
  primitive,
  product,
  ratio,
  type ExactRay,
  type Vector,
} from './exact-cone.js';
import { toDense } from './solution-faults.js';

type Points = readonly (readonly number[])[];

/** Everything is in the problem's own units and senses. */
export interface Reference {
  readonly status: 'solved' | 'no-vertex' | 'infeasible' | 'unbounded';
  readonly vertices: Points;
  readonly directions: Points;
  /** Absent if the image is flat, for then its facets are not unique. */
  readonly facets?: readonly Facet[];
  /** The efficient extreme points of the feasible set, as values of the variables. Absent if it holds a line. */
  readonly extremePoints?: Points;
  /** The unbounded efficient edges: an index into `extremePoints`, and a direction of the variables. */
  readonly edges: readonly { readonly from: number; readonly direction: readonly number[] }[];
  /** The maximal efficient faces, as indices into `extremePoints` and `edges`. */
  readonly faces: readonly { readonly points: readonly number[]; readonly edges: readonly number[] }[];
  /** The facets of the hull of some of the `vertices`, with all the directions. */
  readonly hullOf: (vertices: readonly number[]) => Facet[];
}

const EMPTY = { vertices: [], directions: [], edges: [], faces: [], hullOf: (): Facet[] => [] };
const isSubset = (a: bigint, b: bigint): boolean => (a & b) === a;

export function referenceAnswer(problem: Problem): Reference {
  const { objectives } = problem;
  const [n, q] = [problem.variables.length, objectives.length];
  const feasible = exactCone(inequalities(problem), n + 1);
  const corners = feasible.rays.filter(({ vector }) => vector[n] > 0n);
  if (corners.length === 0) return { status: 'infeasible', ...EMPTY };

  // In homogeneous coordinates, with every objective minimised.
  const signs = objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
  const rows = toDense(problem.C).map((row, k) => [...row, objectives[k].constant].map((entry) => signs[k] * entry));
  const map = integers([...rows.flat(), ...new Array<number>(n).fill(0), 1]);
  const image = (x: Vector): Vector =>
    primitive(Array.from({ length: q + 1 }, (_, k) => product(x, map.slice(k * (n + 1)))));
  const ordering = orderingRays(problem).map((ray) => [...ray, 0n]);
  const spanning = [...feasible.rays.map(({ vector }) => vector), ...feasible.lines, ...feasible.lines.map(negated)];
  const generators = distinct([...ordering, ...spanning.map(image)]);
  const hull = exactCone(generators, q + 1);

  const everyFacet = (1n << BigInt(hull.rays.length)) - 1n;
  const facetsAt = (y: Vector): bigint =>
    hull.rays.reduce((set, { vector }, f) => set | (BigInt(product(vector, y) === 0n) << BigInt(f)), 0n);
  const alongOrdering = ordering.map(facetsAt);
  if (alongOrdering.includes(everyFacet)) return { status: 'unbounded', ...EMPTY };
  // A face is efficient unless it recedes along the ordering cone.
  const isEfficient = (facets: bigint): boolean => !alongOrdering.some((along) => isSubset(facets, along));
  const efficient =
    feasible.lines.length > 0 ? {} : efficientSet(feasible.rays, n, (x) => facetsAt(image(x)), isEfficient);
  const incidence = generators.map(facetsAt);
  if (incidence.includes(everyFacet)) return { status: 'no-vertex', ...EMPTY, ...efficient };

  const extreme = generators.filter((_, g) => !incidence.some((other, h) => h !== g && isSubset(incidence[g], other)));
  const vertices = extreme.filter((y) => y[q] > 0n);
  const directions = extreme.filter((y) => y[q] === 0n);
  const toFacets = (rays: readonly ExactRay[], points: readonly Vector[]): Facet[] =>
    rays
      .filter(({ vector }) => points.some((y) => product(vector, y) === 0n))
      .map(({ vector }) => {
        const length = vector.slice(0, q).reduce((sum, entry) => sum + (entry < 0n ? -entry : entry), 0n);
        return { normal: signs.map((sign, k) => sign * ratio(vector[k], length)), offset: ratio(-vector[q], length) };
      });
  return {
    ...EMPTY,
    ...efficient,
    status: 'solved',
    vertices: vertices.map((y) => signs.map((sign, k) => sign * ratio(y[k], y[q]))),
    directions: directions.map((y) => unitLength(y.slice(0, q)).map((entry, k) => signs[k] * entry)),
    facets: hull.lines.length === 0 ? toFacets(hull.rays, vertices) : undefined,
    hullOf: (chosen) => {
      const points = chosen.map((v) => vertices[v]);
      return toFacets(exactCone([...directions, ...points], q + 1).rays, points);
    },
  };
}

function efficientSet(
  rays: readonly ExactRay[],
  n: number,
  facetsAt: (x: Vector) => bigint,
  isEfficient: (facets: bigint) => boolean,
): Pick<Reference, 'extremePoints' | 'edges' | 'faces'> {
  const corners = rays.filter(({ vector }) => vector[n] > 0n && isEfficient(facetsAt(vector)));
  const endless = rays.filter(({ vector }) => vector[n] === 0n);
  const edges = corners.flatMap((corner, from) =>
    endless
      .filter((ray) => isEfficient(facetsAt(corner.vector) & facetsAt(ray.vector)) && areAdjacent(corner, ray, rays))
      .map(({ vector }) => ({
        from,
        direction: unitLength(vector.slice(0, n)),
        facets: facetsAt(corner.vector) & facetsAt(vector),
      })),
  );

  // A face of the image is known by its facets; a maximal one has a minimal set of them.
  const atCorner = corners.map(({ vector }) => facetsAt(vector));
  const atGenerator = [...atCorner, ...endless.map(({ vector }) => facetsAt(vector))];
  const faces = new Set(atCorner);
  for (const face of faces) for (const facets of atGenerator) if (isEfficient(face & facets)) faces.add(face & facets);
  const maximal = [...faces].filter((face) => ![...faces].some((other) => other !== face && isSubset(other, face)));
  return {
    extremePoints: corners.map(({ vector }) => vector.slice(0, n).map((entry) => ratio(entry, vector[n]))),
    edges,
    faces: maximal.map((face) => ({
      points: atCorner.flatMap((facets, c) => (isSubset(face, facets) ? c : [])),
      edges: edges.flatMap(({ facets }, e) => (isSubset(face, facets) ? e : [])),
    })),
  };
}

/** The feasible set in homogeneous coordinates. */
function inequalities({ A, variables, constraints }: Problem): Vector[] {
  const unit = (j: number): number[] => variables.map((_, i) => Number(i === j));
  const sides = (row: readonly number[], { lower, upper }: { lower: number; upper: number }): Vector[] => [
    ...(lower > -Infinity ? [integers([...row, -lower])] : []),
    ...(upper < Infinity ? [negated(integers([...row, -upper]))] : []),
  ];
  const bounded = [
    ...variables.map((bounds, j) => ({ row: unit(j), bounds })),
    ...toDense(A).map((row, i) => ({ row, bounds: constraints[i] })),
  ];
  // Equalities go first, which keeps the cones on the way small.
  const rank = ({ bounds }: (typeof bounded)[number]): number => Number(bounds.lower !== bounds.upper);
  return [
    integers([...unit(-1), 1]),
    ...bounded.sort((a, b) => rank(a) - rank(b)).flatMap(({ row, bounds }) => sides(row, bounds)),
  ];
}

function orderingRays({ cone, objectives }: Problem): Vector[] {
  const vectors = (cone?.vectors ?? objectives.map((_, k) => objectives.map((__, i) => Number(i === k)))).map(integers);
  return distinct(
    cone?.kind === 'dual' ? exactCone(vectors, objectives.length).rays.map(({ vector }) => vector) : vectors,
  );
}

/** Without zero vectors and multiples. */
function distinct(vectors: readonly Vector[]): Vector[] {
  const nonZero = vectors.filter((vector) => vector.some((entry) => entry !== 0n)).map(primitive);
  return [...new Map(nonZero.map((vector) => [vector.join(), vector])).values()];
}

function unitLength(vector: Vector): number[] {
  const length = [...vector, ...negated(vector)].reduce((a, b) => (a > b ? a : b));
  return vector.map((entry) => ratio(entry, length));
}
