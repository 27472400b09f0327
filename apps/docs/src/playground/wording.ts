// Problems, progress and results in words.
import type { Problem, Progress, Result } from '@molp/solve';

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

export function rounded(value: number, digits: number): string {
  return String(Number(value.toPrecision(digits)));
}

export function describeProblem({ variables, constraints, objectives }: Problem): string {
  const integers = variables.filter(({ integer }) => integer).length;
  return [
    counted(variables.length, 'variable') + (integers > 0 ? ` (${integers} integer)` : ''),
    counted(constraints.length, 'constraint'),
    counted(objectives.length, 'objective'),
  ].join(', ');
}

export function describeProgress({ seconds, lps, vertices, points, gap }: Progress): string {
  return [
    points === undefined ? counted(vertices, 'vertex', 'vertices') : counted(points, 'point'),
    ...(gap === undefined ? [] : [`gap ${rounded(gap, 3)}`]),
    counted(lps, 'LP'),
    `${seconds.toFixed(1)} s`,
  ].join(', ');
}

export function headline(result: Result): string {
  switch (result.status) {
    case 'solved':
      return `Solved: ${findings(result)}`;
    case 'approximate':
      return `Approximate: ${findings(result)}`;
    case 'partial':
      if (!result.stoppedBy) return 'No feasible point was found';
      return `${result.stoppedBy === 'signal' ? 'Cancelled' : 'Out of time'}: ${findings(result)} so far`;
    case 'no-vertex':
      return 'No vertex: efficient solutions exist, but the front holds a whole line';
    case 'infeasible':
      return 'Infeasible: no solution meets all the constraints';
    case 'unbounded':
      return 'Unbounded: every solution is beaten by another, so a bound may be missing';
  }
}

function findings(result: Result): string {
  const { status, vertices, points } = result;
  if (status === 'solved' && 'path' in result) return 'one efficient solution';
  if (result.pointwise) return pointwiseFindings(result);
  return [
    ...(vertices.length > 0 || !points ? [counted(vertices.length, 'vertex', 'vertices')] : []),
    ...(points ? [counted(points.length, 'edges' in result ? 'efficient extreme point' : 'point')] : []),
  ].join(', ');
}

function pointwiseFindings({ points = [], segments = [] }: Result): string {
  if (segments.length > 0) {
    return (
      counted(segments.length, 'segment') +
      (points.length > 0 ? ` and ${counted(points.length, 'isolated point')}` : '')
    );
  }
  return counted(points.length, points.some(({ unproved }) => unproved) ? 'feasible point' : 'nondominated point');
}

/** What the run took. The explorer says what its result does and does not claim. */
export function describeEffort({ algorithm, integerHull, pointwise, stats }: Result): string {
  const { lps, seconds, workers } = stats;
  return `${algorithm}, ${counted(lps, (integerHull ?? pointwise) ? 'program' : 'LP')}, ${seconds.toFixed(2)} s${workers ? ` on ${workers + 1} threads` : ''}`;
}

/** An interior method's answer. Over a front, the explorer opens on another point. */
export function describeAnswer(result: Result): string | undefined {
  if (!('path' in result)) return undefined;
  return result.preferred?.y.map((value, k) => `${result.objectives[k].name}: ${rounded(value, 6)}`).join(' · ');
}
