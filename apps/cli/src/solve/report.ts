// A result as a person reads it.
import type { Point, PreferredPoint, Problem, Result } from '@molp/core-model';
import type { MsaResult } from '@molp/solve';
import { efficientSetSections } from './efficient-set-report.js';
import { exactSection } from '../exact/report.js';
import { columnFormatter, counted, formatNumber, stopReason } from '../terminal/format.js';
import { isSample, sampleSection, sampleVerdict } from './heuristic-report.js';
import { interiorSection } from '../interior/report.js';
import { printable } from '../terminal/streams.js';
import { table } from '../terminal/table.js';

/** Longer lists are thinned to this many rows. */
const MOST_ROWS = 30;

export function report(problem: Problem, result: Result): string {
  const { variables, constraints, objectives } = problem;
  const sizes = [
    counted(variables.length, 'variable'),
    counted(constraints.length, 'constraint'),
    counted(objectives.length, 'objective'),
  ];
  const { seconds, lps } = result.stats;
  const sections = [
    [
      `${printable(problem.name ?? 'Problem')}: ${sizes.join(', ')}`,
      `${verdict(result)} (${result.algorithm}, ${counted(lps, 'LP')}, ${seconds.toFixed(2)} s)`,
    ].join('\n'),
    pointTable('Vertices of the front', result.vertices, result, true),
    pointTable(pointsTitle(result), result.points ?? [], result),
    ...('edges' in result ? efficientSetSections(result as MsaResult) : []),
    pointTable('The front holds lines along', result.lines ?? [], result),
    pointTable(
      'The front goes on without end along',
      result.directions.filter((d) => !isMerelyWorse(d, problem)),
      result,
    ),
    exactSection(result),
    interiorSection(result),
    sampleSection(problem, result),
    result.preferred ? preferredSection(result.preferred, problem, 'path' in result) : '',
  ];
  return `${sections.filter((section) => section !== '').join('\n\n')}\n`;
}

function pointsTitle(result: Result): string {
  if (isSample(result)) return 'Nondominated among those found';
  return 'edges' in result ? 'Efficient extreme points' : 'Efficient solutions';
}

function verdict(result: Result): string {
  if (isSample(result)) return sampleVerdict(result);
  const { status, stoppedBy, algorithm, vertices, points, facets, gap, relativeGap } = result;
  const found = [
    ...(algorithm === 'msa' ? [] : [counted(vertices.length, 'vertex', 'vertices')]),
    ...('edges' in result ? [counted(points?.length ?? 0, 'efficient extreme point')] : []),
  ].join(', ');
  const share = relativeGap ? ` (${formatNumber(100 * relativeGap, 2)}% of each range)` : '';
  const accuracy = gap === undefined ? '' : `, gap ${formatNumber(gap, 3)}${share}`;
  switch (status) {
    case 'solved':
      if ('path' in result) return 'Solved: one efficient solution';
      return `Solved: ${found}${facets ? `, ${counted(facets.length, 'facet')}` : ''}`;
    case 'approximate':
      return `Approximate: ${found}${accuracy}`;
    case 'partial':
      return `Partial, ${stopReason(stoppedBy)}: ${found} so far${accuracy}`;
    case 'no-vertex':
      return 'No vertex: efficient solutions exist, but the front holds a whole line';
    case 'infeasible':
      return 'Infeasible: no solution meets all the constraints';
    case 'unbounded':
      return 'Unbounded: every solution is beaten by another, so a bound or a constraint may be missing';
  }
}

/** Whether a direction only makes objectives worse. Every image has those, and they say nothing. */
function isMerelyWorse({ y }: Point, { objectives, cone }: Problem): boolean {
  return !cone && y.every((change, k) => (objectives[k].sense === 'min' ? change >= 0 : change <= 0));
}

/** With `references`, the preferred point is marked, and the ideal and the nadir follow. */
function pointTable(title: string, points: readonly Point[], result: Result, references = false): string {
  if (points.length === 0) return '';
  const { objectives, preferred, ideal, nadir } = result;
  const formats = objectives.map((_, k) => columnFormatter(points.map(({ y }) => y[k])));
  const row = (label: string, y: readonly number[]): string[] => [label, ...y.map((value, k) => formats[k](value))];
  const marked = references ? points.findIndex(({ y }) => y.every((value, k) => value === preferred?.y[k])) : -1;
  const shown = spreadIndices(points.length, marked);
  const rows = [
    ['', ...objectives.map(({ name, sense }) => `${name} (${sense})`)],
    ...shown.map((i) => row(i === marked ? `${i + 1} *` : `${i + 1}`, points[i].y)),
    ...(references && ideal ? [row('ideal', ideal)] : []),
    ...(references && nadir ? [row('nadir', nadir)] : []),
  ];
  const thinned =
    shown.length < points.length ? ` (${shown.length} of ${points.length}; --json or --output gives all)` : '';
  return `${title}${thinned}:\n${table(rows)}`;
}

/** At most `MOST_ROWS` indices below `count`, evenly spaced, with `wanted` among them unless it is -1. */
function spreadIndices(count: number, wanted: number): number[] {
  const rows = Math.min(count, MOST_ROWS);
  const spacing = rows > 1 ? (count - 1) / (rows - 1) : 1;
  const indices = Array.from({ length: rows }, (_, i) => Math.round(i * spacing));
  if (wanted >= 0) indices[Math.round(wanted / spacing)] = wanted;
  return indices;
}

function preferredSection({ x, distance = 0 }: PreferredPoint, { variables }: Problem, interior: boolean): string {
  if (interior && !x) return '';
  const title = interior
    ? 'Its variables:'
    : `Preferred (*): the vertex closest to the ideal, at a distance of ${formatNumber(distance)}`;
  if (!x) return title;
  const used = variables.filter(({ name }) => Object.hasOwn(x, name));
  if (used.length === 0) return `${title}\n  every variable is 0`;
  const lines = [title, table(used.slice(0, MOST_ROWS).map(({ name }) => [name, formatNumber(x[name])]))];
  if (used.length > MOST_ROWS) lines.push(`  and ${used.length - MOST_ROWS} more; --json or --output gives all`);
  else if (used.length < variables.length) lines.push('  all other variables are 0');
  return lines.join('\n');
}
