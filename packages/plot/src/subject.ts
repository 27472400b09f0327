// What is to be drawn, gathered from a result and its options as plain data that a page can carry as JSON.
import type { Facet, Incidence, OrderingCone, Point, Problem, Result, Segment } from '@molp/core-model';
import { closestVertex, idealPoint } from '@molp/selection';
import { checkResult, checkSameObjectives } from './check-result.js';
import { axisVector, dot, unitVector } from './geometry.js';
import type { PlotOptions } from './options.js';
import { planeOf, type Plane } from './plane.js';
import { caveatsOf, summaryOf } from './summary.js';

export interface Direction extends Point {
  /** Whether solutions go on this way. If not, it belongs to the ordering cone and only leads to worse outcomes. */
  readonly attainable: boolean;
}

export interface Subject {
  readonly title?: string;
  readonly summary: string;
  /** What a reader must know in order not to take the picture for more than it is. */
  readonly caveats: readonly string[];
  readonly objectives: Result['objectives'];
  readonly variables: readonly string[];
  /** Solutions that span the front. */
  readonly vertices: readonly Point[];
  /** What those are called: `Point` if some may lie between others. */
  readonly noun: 'Vertex' | 'Point';
  readonly directions: readonly Direction[];
  /** Only with three objectives, and only if the result has exact ones. */
  readonly facets?: readonly (Pick<Facet, 'normal'> & Incidence)[];
  /** Solutions that are not among the vertices. */
  readonly points: readonly Point[];
  /** Whether `points` are merely feasible, rather than efficient. */
  readonly sampled: boolean;
  /** Whether the front is `points` and `segments` themselves, so that nothing between them may be drawn or chosen. */
  readonly pointwise: boolean;
  readonly segments: readonly Segment[];
  readonly lines: readonly Point[];
  readonly path: readonly (readonly number[])[];
  readonly preferred?: Point & { readonly label: string; readonly weights?: readonly number[] };
  readonly ideal?: readonly number[];
  /** Whether `vertices` are all of the front's. */
  readonly complete: boolean;
  /** Whether any solution is known to meet the constraints. */
  readonly feasible: boolean;
  readonly integerHull: boolean;
  /** Whether some variables must be whole, so that `plane` is only the relaxation's. */
  readonly hasIntegers: boolean;
  readonly hasCone: boolean;
  readonly plane?: Plane;
}

/** With the fields that the interior methods, the heuristics and `msa` add. */
export interface AnyResult extends Result {
  readonly path?: Subject['path'];
  readonly lastIterate?: Point;
  readonly best?: Point;
  readonly edges?: readonly Point[];
}

function isSample({ status, vertices, points = [], algorithm, pointwise }: Result): boolean {
  if (pointwise) return false;
  const isHeuristic = status === 'approximate' || ['nsga2', 'moppa', 'ppa'].includes(algorithm);
  return isHeuristic && status !== 'no-vertex' && vertices.length === 0 && points.length > 0;
}

export function subjectOf(result: AnyResult, { problem, front: given, title }: PlotOptions): Subject {
  checkResult(result, 'result');
  if (problem) checkSameObjectives(result, problem, 'options.problem');
  if (given) {
    checkResult(given, 'options.front');
    checkSameObjectives(result, given, 'options.front');
  }
  const pointwise = result.pointwise === true;
  const source = given?.vertices.length && !pointwise ? given : result;
  const spanned = problem && spannedFront(source, problem);
  const front = spanned ?? source;
  const { objectives, facets, incidences } = front;
  const signs = objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
  const directions = front.directions.map(({ y, x }) => {
    const worsening = y.map((value, k) => signs[k] * value);
    return { y, x, attainable: x ? Object.keys(x).length > 0 : !isInCone(worsening, problem?.cone) };
  });
  const isAxis = (y: readonly number[]): boolean => y.filter((value) => value !== 0).length === 1 && dot(y, signs) > 0;
  const hasCone = problem?.cone !== undefined || directions.some(({ y, attainable }) => !attainable && !isAxis(y));
  // Without the cone's directions there is no telling what lies between the vertices.
  const isLoose = hasCone && directions.length < objectives.length;
  const vertices = isLoose ? [] : front.vertices;
  const bare = ({ y, x, unproved }: Point): Point => ({ y, x, ...(unproved && { unproved }) });
  const sampled = isSample(result);
  const listed = new Set(sampled ? [] : vertices.map(keyOf));
  const points = [...(source === result && !isLoose ? [] : result.vertices), ...(result.points ?? [])];
  const complete = front.status === 'solved' && vertices.length > 0;

  return {
    title: title ?? problem?.name,
    summary: summaryOf(result, source),
    caveats: caveatsOf(result, front, { hasCone, sampled, isEndless: directions.some(({ attainable }) => attainable) }),
    objectives: objectives.map(({ name, sense }) => ({ name, sense })),
    variables: problem?.variables.map(({ name }) => name) ?? [],
    vertices: vertices.map(bare),
    noun: spanned ? 'Point' : 'Vertex',
    directions,
    facets:
      objectives.length === 3 && complete && facets && incidences?.length === facets.length
        ? facets.map(({ normal }, f) => ({ normal, ...incidences[f] }))
        : undefined,
    points: points.filter((point) => !listed.has(keyOf(point))).map(bare),
    sampled,
    pointwise,
    segments: (result.segments ?? []).map(({ from, to, open }) => ({ from: bare(from), to: bare(to), open })),
    lines: result.lines ?? [],
    path: result.path ?? [],
    preferred: preferredOf(result) ?? preferredOf(front),
    ideal: front.ideal ?? idealPoint(front) ?? result.ideal,
    complete,
    feasible: result.status !== 'infeasible' && result.status !== 'partial',
    integerHull: front.integerHull === true,
    hasIntegers:
      front.integerHull === true || (pointwise && problem?.variables.some(({ integer }) => integer) === true),
    hasCone,
    plane: problem && planeOf(problem),
  };
}

/** `msa` lists no vertices, but its extreme points and endless edges span the front, with the objectives' own order. */
function spannedFront(result: AnyResult, { objectives, cone }: Problem): Result | undefined {
  const { status, vertices, points, edges } = result;
  if (status !== 'solved' || vertices.length > 0 || !points?.length || !edges || cone) return undefined;
  const moving = edges.filter(({ y }) => y.some((value) => value !== 0));
  const worsening = objectives.map(({ sense }, k) => {
    return { y: axisVector(objectives.length, k).map((one) => (sense === 'min' ? one : -one)), x: {} };
  });
  return {
    ...result,
    gap: 0,
    vertices: points.map((point) => ({ ...point, weights: [] })),
    directions: [...new Map(moving.map((edge) => [edge.y.join(), edge])).values(), ...worsening],
  };
}

function keyOf({ y, x }: Point): string {
  return JSON.stringify([y, x]);
}

function preferredOf(result: AnyResult): Subject['preferred'] {
  const { best, lastIterate, preferred = closestVertex(result) } = result;
  if (preferred) return { label: 'Preferred point', y: preferred.y, x: preferred.x, weights: preferred.weights };
  if (best) return { label: 'Best of the sample', y: best.y, x: best.x };
  return lastIterate && { label: 'Last iterate', y: lastIterate.y, x: lastIterate.x };
}

/** For an extreme direction of the image: if the cone holds it at all, it is one of the cone's own extreme rays. */
function isInCone(direction: readonly number[], cone?: OrderingCone): boolean {
  if (!cone) return direction.every((value) => value >= 0);
  const cosines = cone.vectors.map((vector) => dot(unitVector(vector), unitVector(direction)));
  return cone.kind === 'dual' ? cosines.every((c) => c >= -1e-9) : cosines.some((c) => c >= 1 - 1e-12);
}
