import type { Point, Problem, Result, Segment } from '@molp/core-model';
import { escapeControls } from '../text/characters.js';
import { uniqueNames } from '../writing/names.js';

/** Spreadsheets end at 16,384 columns. Beyond this many variables, those that are 0 in every row are left out. */
const MOST_VARIABLES = 15_000;

export interface ResultTable {
  /** Distinct, and without control characters. */
  readonly headings: readonly string[];
  /** `values` has the objectives and then the variables. It ends early for a row that has no solution. */
  readonly rows: readonly { readonly kind: string; readonly values: readonly number[] }[];
}

/** The points that a pay-off table and a test of efficiency add to a result. */
interface SelectionRows {
  readonly payoff?: readonly (Point | null)[];
  readonly tested?: Point;
  readonly better?: Point;
}

/** One row a point, and one for each end of a segment. `leading` are the headings of the columns that the caller puts first. */
export function resultTable(result: Result, problem: Problem, leading: readonly string[]): ResultTable {
  const { objectives, preferred, ideal, nadir } = result;
  const { payoff, tested, better } = result as SelectionRows;
  // Every image goes on in the directions that only make objectives worse, so those say nothing.
  const improves = ({ y }: Point): boolean =>
    y.some((change, k) => (objectives[k].sense === 'min' ? change < 0 : change > 0));
  const groups: Record<string, readonly Point[] | undefined> = {
    vertex: result.vertices,
    point: result.points,
    ...Object.fromEntries((result.segments ?? []).flatMap(endsByKind)),
    direction: problem.cone ? result.directions : result.directions.filter(improves),
    line: result.lines,
    payoff: payoff?.filter((row) => row !== null),
    tested: tested && [tested],
    better: better && [better],
    preferred: preferred && [preferred],
    ideal: ideal && [{ y: ideal }],
    nadir: nadir && [{ y: nadir }],
  };
  const points = Object.entries(groups).flatMap(([kind, group = []]) =>
    group.map(({ y, x, unproved }) => ({ kind: unproved ? `${kind} unproved` : kind, y, x })),
  );
  const variables = shownVariables(problem, points);
  const headings = [...leading, ...objectives.map(({ name, sense }) => `${name} (${sense})`), ...variables].map(
    escapeControls,
  );
  return {
    headings: uniqueNames(headings, (c) => headings[c]),
    rows: points.map(({ kind, y, x }) => ({
      kind,
      values: x ? [...y, ...variables.map((name) => (Object.hasOwn(x, name) ? x[name] : 0))] : y,
    })),
  };
}

/** The kinds carry the segment's number, so that its ends can still be paired after the rows are sorted. */
function endsByKind(segment: Segment, s: number): [kind: string, Point[]][] {
  return (['from', 'to'] as const).map((end, e) => [
    `segment ${s + 1} ${end}${segment.open[e] ? ' open' : ''}`,
    [segment[end]],
  ]);
}

function shownVariables({ variables }: Problem, points: readonly Point[]): string[] {
  if (!points.some(({ x }) => x)) return [];
  const names = variables.map(({ name }) => name);
  if (names.length <= MOST_VARIABLES) return names;
  const used = new Set<string>();
  for (const { x } of points) for (const name of Object.keys(x ?? {})) used.add(name);
  return names.filter((name) => used.has(name));
}
