// Holds a result in the space of decisions against brute-force enumeration.
import type { Point, Problem, Result } from '@molp/core-model';
import { referenceAnswer, type Reference } from './reference.js';
import { indexNear, setFaults, solutionFaults, tolerancesOf } from './solution-faults.js';

interface EfficientSet extends Result {
  readonly points: readonly Point[];
  readonly edges: readonly (Point & { readonly from: number })[];
  readonly faces?: readonly { readonly points: readonly number[]; readonly edges: readonly number[] }[];
  readonly feasibleLines?: readonly Point[];
}

/** Everything that is wrong with the efficient extreme points, the unbounded edges and, if given, the maximal faces. */
export function efficientSetFaults(
  problem: Problem,
  result: EfficientSet,
  reference: Reference = referenceAnswer(problem),
): string[] {
  if (result.status !== reference.status) return [`status ${result.status}, expected ${reference.status}`];
  const { extremePoints = [] } = reference;
  const holdsLine = !reference.extremePoints && (reference.status === 'solved' || reference.status === 'no-vertex');
  if (holdsLine !== (result.feasibleLines !== undefined))
    return [`the feasible set ${holdsLine ? 'holds a' : 'holds no'} line`];
  const faults = [
    ...result.points.flatMap((point) => solutionFaults(problem, point)),
    ...[...result.edges, ...(result.feasibleLines ?? [])].flatMap((edge) => solutionFaults(problem, edge, 'direction')),
  ];
  if (holdsLine)
    return result.points.length === Number(result.status === 'no-vertex') ? faults : ['points where none is extreme'];

  const valuesOf = ({ x = {} }: Point): number[] => problem.variables.map(({ name }) => x[name] ?? 0);
  const points = result.points.map(valuesOf);
  faults.push(...setFaults('extreme point', points, extremePoints));
  if (faults.length > 0) return faults;

  const twins = points.map((x) => indexNear(extremePoints, x, tolerancesOf(extremePoints)));
  // Two edges from one point are told apart by the ratios within their directions, on a logarithmic scale.
  const edgeVector = (from: number, direction: readonly number[]): number[] => {
    const length = Math.abs(direction.find((entry) => entry !== 0) ?? 1);
    return [from, ...direction.map((entry) => Math.asinh((1e15 * entry) / length))];
  };
  const known = reference.edges.map(({ from, direction }) => edgeVector(from, direction));
  const edges = result.edges.map((edge) => {
    const vector = edgeVector(twins[edge.from], valuesOf(edge));
    return String(
      indexNear(
        known,
        vector,
        vector.map(() => 1e-7),
      ),
    );
  });
  const wantedEdges = known.map((_, e) => String(e));
  const differ = (what: string, found: string[], wanted: string[]): string[] =>
    found.toSorted().join(' ') === wanted.toSorted().join(' ')
      ? []
      : [`${what} ${found.join(' ')}, expected ${wanted.join(' ')}`];
  const faceKey = (corners: readonly number[], rays: readonly string[]): string =>
    `${corners.toSorted().join()}|${rays.toSorted().join(';')}`;
  const faces = result.faces?.map((face) =>
    faceKey(
      face.points.map((p) => twins[p]),
      face.edges.map((e) => edges[e]),
    ),
  );
  const wantedFaces = reference.faces.map((face) =>
    faceKey(
      face.points,
      face.edges.map((e) => wantedEdges[e]),
    ),
  );
  return [...differ('edges', edges, wantedEdges), ...(faces ? differ('faces', faces, wantedFaces) : [])];
}
