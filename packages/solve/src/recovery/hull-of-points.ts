// The convex hull of a pure integer model without a tolerance: every nondominated point, and then the hull of those in
// rational arithmetic. A search for points compares whole steps of each objective, so a penalty hides nothing from it.
import { defineProblem, type Point, type Problem, type Result, type SolverOptions } from '@molp/core-model';
import { exact } from '@molp/exact';
import { allPoints } from '@molp/integer';

/** The front must have an end. A `partial` result says only what stopped it. */
export async function hullOfPoints(problem: Problem, options: SolverOptions): Promise<Result> {
  const { solutions = true, timeLimit, ...limits } = options;
  const front = await allPoints(problem, { ...limits, timeLimit });
  if (front.status !== 'solved') return front;
  const { points = [], engine } = front;
  const timeLeft = timeLimit && Math.max(0, timeLimit - front.stats.seconds);
  const hull: Result = await exact(mixturesOf(problem, points), { ...limits, timeLimit: timeLeft });
  if (hull.status !== 'solved') return hull;

  const { format, version, status, objectives, facets, incidences, gap, relativeGap } = hull;
  // The points differ, so a vertex is the whole of one of them.
  const vertices = hull.vertices.map(({ y, x: shares = {}, weights }) => {
    const { x } = points[points.findIndex((_, p) => shareName(p) in shares)];
    return { y, ...(solutions && { x }), weights };
  });
  const directions = hull.directions.map(({ y }) => ({ y, ...(solutions && { x: {} }) }));
  const lists = { objectives, vertices, directions, facets, incidences, gap, relativeGap };
  const [lps, pivots] = [front.stats.lps + hull.stats.lps, front.stats.pivots + hull.stats.pivots];
  const stats = { seconds: front.stats.seconds + hull.stats.seconds, lps, pivots };
  return { format, version, status, algorithm: front.algorithm, engine, integerHull: true, ...lists, stats };
}

const shareName = (p: number): string => `share${p}`;

/** The LP of the mixtures of some solutions. It mixes their variables, which unlike their values carry no rounding. */
function mixturesOf({ variables, objectives, C }: Problem, points: readonly Point[]): Problem {
  const names = variables.map((_, j) => `x${j}`);
  const costs = objectives.map((): Record<string, number> => ({}));
  names.forEach((name, j) => {
    for (let p = C.start[j]; p < C.start[j + 1]; p++) costs[C.index[p]][name] = C.value[p];
  });
  const mixtures = new Map(variables.map(({ name }, j) => [name, { [names[j]]: -1 }]));
  points.forEach(({ x = {} }, p) => {
    for (const [name, value] of Object.entries(x)) Object.assign(mixtures.get(name) ?? {}, { [shareName(p)]: value });
  });
  const shares = points.map((_, p) => shareName(p));
  return defineProblem({
    variables: [...names.map((name) => ({ name, lower: null })), ...shares.map((name) => ({ name }))],
    objectives: objectives.map(({ name, sense, constant }, k) => ({ name, sense, constant, terms: costs[k] })),
    constraints: [
      ...[...mixtures.values()].map((terms) => ({ terms, equals: 0 })),
      { terms: Object.fromEntries(shares.map((name) => [name, 1])), equals: 1 },
    ],
  });
}
