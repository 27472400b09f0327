// Holds a result against the exact answer.
import type { Problem, Result } from '@molp/core-model';
import { referenceAnswer, type Reference } from './reference.js';
import { absolute, dot, indexNear, setFaults, solutionFaults, tolerancesOf } from './solution-faults.js';

export interface FrontCheck {
  /** Whether an exact result must have facets and incidences. Default: true. */
  readonly facets?: boolean;
  /** The exact answer, if it is at hand. */
  readonly reference?: Reference;
}

/**
 * Everything that is wrong with a result; none for a right one. A `solved` result must be the whole front. An
 * `approximate` or `partial` one may lack vertices, but no more than its `gap` admits.
 */
export function frontFaults(problem: Problem, result: Result, check: FrontCheck = {}): string[] {
  const { reference = referenceAnswer(problem), facets = true } = check;
  const whole = result.status !== 'approximate' && result.status !== 'partial';
  if (whole && result.status !== reference.status) return [`status ${result.status}, expected ${reference.status}`];
  const faults = [...result.vertices, ...(result.points ?? [])].flatMap((point) => solutionFaults(problem, point));
  for (const direction of [...result.directions, ...(result.lines ?? [])]) {
    if (Object.keys(direction.x ?? {}).length > 0) faults.push(...solutionFaults(problem, direction, 'direction'));
  }
  if (result.status === 'no-vertex' && !(result.lines?.length && result.points?.length))
    faults.push('no line or no point');
  if (reference.status !== 'solved') return result.vertices.length > 0 ? ['vertices where there are none'] : faults;

  const found = result.vertices.map(({ y }) => y);
  const tolerances = tolerancesOf(reference.vertices);
  faults.push(
    ...setFaults('vertex', found, reference.vertices).filter((fault) => whole || !fault.startsWith('missing')),
  );
  if (whole || result.gap !== undefined) faults.push(...directionFaults(result, reference));
  if (
    found.some((y, v) => v > 0 && (y.map((entry, k) => entry - found[v - 1][k]).find((step) => step !== 0) ?? 0) < 0)
  ) {
    faults.push('the vertices are not sorted');
  }
  if (whole && result.gap !== 0) faults.push(`the gap of an exact front is ${result.gap}`);
  if (faults.length > 0) return faults;

  const signs = problem.objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
  /** How far below `offset` the image reaches along `normal`, in tolerances. */
  const excess = (normal: readonly number[], offset: number): number => {
    if (reference.directions.some((d) => dot(normal, d) < -1e-8 * (dot(absolute(normal), absolute(d)) + 1e-3)))
      return Infinity;
    return (offset - Math.min(...reference.vertices.map((y) => dot(normal, y)))) / dot(absolute(normal), tolerances);
  };
  for (const { y, weights } of result.vertices) {
    const normal = weights.map((weight, k) => weight * signs[k]);
    const proper =
      Math.abs(dot(absolute(weights), absolute(signs)) - 1) < 1e-12 && (problem.cone || weights.every((w) => w >= 0));
    if (!proper || !(excess(normal, dot(normal, y)) <= 1))
      faults.push(`(${y.join(', ')}) is not optimal for its weights`);
  }
  for (const { normal, offset } of result.facets ?? []) {
    const beyond = excess(normal, offset);
    if (!(beyond <= 1) || (whole && beyond < -1))
      faults.push(`facet (${normal.join(', ')}) is off by ${beyond} tolerances`);
  }
  if (whole && facets) faults.push(...incidenceFaults(result, reference, tolerances));
  if (!whole) faults.push(...gapFaults(problem, result, reference, tolerances));
  return faults;
}

function directionFaults(result: Result, { directions }: Reference): string[] {
  const found = result.directions.map(({ y }) => y);
  const tolerances = directions[0].map(
    (_, k) => 1e-7 * Math.max(...directions.map((d) => (Math.abs(d[k]) < 1 ? Math.abs(d[k]) : 0))) || 1e-9,
  );
  return setFaults('direction', found, directions, tolerances);
}

/** Each true facet must be listed once, with exactly the vertices and directions that lie on it. */
function incidenceFaults(
  { facets, incidences, vertices, directions }: Result,
  reference: Reference,
  tolerances: number[],
): string[] {
  if (!facets || incidences?.length !== facets.length) return ['no facets, or not one incidence for each'];
  const exactVertices = vertices.map(({ y }) => reference.vertices[indexNear(reference.vertices, y, tolerances)]);
  const exactDirections = directions.map(
    ({ y }) =>
      reference.directions[
        indexNear(
          reference.directions,
          y,
          y.map((entry) => Math.abs(entry) * 1e-3 + 1e-12),
        )
      ] ?? y,
  );
  const on = (points: readonly (readonly number[])[], normal: readonly number[], offset: number): number[] =>
    points.flatMap((y, i) =>
      Math.abs(dot(normal, y) - offset) <= 1e-14 * (dot(absolute(normal), absolute(y)) + Math.abs(offset)) ? i : [],
    );
  const wanted = reference.facets?.map(
    ({ normal, offset }) => `${on(exactVertices, normal, offset).join()}|${on(exactDirections, normal, 0).join()}`,
  );
  const found = incidences.map((incidence) => `${incidence.vertices.join()}|${incidence.directions.join()}`);
  const faults = facets.flatMap(({ normal, offset }, f) =>
    incidences[f].vertices.some(
      (v) => Math.abs(dot(normal, vertices[v].y) - offset) > dot(absolute(normal), tolerances),
    )
      ? `facet ${f} misses one of its vertices`
      : [],
  );
  if (wanted && found.toSorted().join(' ') !== wanted.toSorted().join(' '))
    faults.push(`facets ${found.join(' ')}, expected ${wanted.join(' ')}`);
  return faults;
}

/** Every true vertex, made worse by the gap, must lie in the hull of those found. */
function gapFaults(
  problem: Problem,
  { vertices, gap, relativeGap }: Result,
  reference: Reference,
  tolerances: number[],
): string[] {
  const signs = problem.objectives.map(({ sense }) => (sense === 'min' ? 1 : -1));
  const along = problem.cone ? problem.cone.dualityVector : absolute(signs);
  const ranges = signs.map(
    (_, k) => Math.max(...vertices.map(({ y }) => y[k])) - Math.min(...vertices.map(({ y }) => y[k])),
  );
  const steps = {
    gap: gap === undefined ? undefined : along?.map((entry) => entry * gap),
    relativeGap: relativeGap === undefined || problem.cone ? undefined : ranges.map((range) => range * relativeGap),
  };
  return Object.entries(steps).flatMap(([name, step]) => {
    if (!step) return [];
    const hull = reference.hullOf(vertices.map(({ y }) => indexNear(reference.vertices, y, tolerances)));
    return reference.vertices
      .filter((y) => {
        const worsened = y.map((entry, k) => entry + signs[k] * step[k]);
        return hull.some(({ normal, offset }) => dot(normal, worsened) < offset - dot(absolute(normal), tolerances));
      })
      .map((y) => `(${y.join(', ')}) beats the hull by more than the ${name}`);
  });
}
