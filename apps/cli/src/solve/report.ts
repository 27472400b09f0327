// A result as a person reads it.
import type { Point, PreferredPoint, Problem, Result } from '@molp/core-model';
import type { MsaResult } from '@molp/solve';
import { efficientSetSections } from './efficient-set-report.js';
import { exactSection } from '../exact/report.js';
import { counted, formatNumber, stopReason } from '../terminal/format.js';
import { isSample, sampleSection, sampleVerdict } from './heuristic-report.js';
import { interiorSection } from '../interior/report.js';
import type { InputFlags } from '../common/model-input.js';
import { pointTable, unprovedNote } from './point-tables.js';
import { pointwiseFindings, pointwiseSections } from './pointwise-report.js';
import { restOfFront } from './rest-of-front.js';
import { printable } from '../terminal/streams.js';
import { MOST_ROWS, table } from '../terminal/table.js';

/** `file` and `flags` are how the model was read, for a command that the report suggests. */
export function report(problem: Problem, result: Result, file: string, flags: InputFlags = {}): string {
  const { variables, constraints, objectives } = problem;
  const sizes = [
    counted(variables.length, 'variable'),
    counted(constraints.length, 'constraint'),
    counted(objectives.length, 'objective'),
  ];
  const { seconds, lps } = result.stats;
  const searched = result.integerHull ?? (result.pointwise && variables.some(({ integer }) => integer));
  const endless = result.directions.filter((direction) => !isMerelyWorse(direction, problem));
  const sections = [
    [
      `${printable(problem.name ?? 'Problem')}: ${sizes.join(', ')}`,
      `${verdict(result)} (${result.algorithm}, ${counted(lps, searched ? 'program' : 'LP')}, ${seconds.toFixed(2)} s)`,
    ].join('\n'),
    pointTable('Vertices of the front', result.vertices, result, 'all'),
    ...(result.pointwise ? pointwiseSections(result) : [pointTable(pointsTitle(result), result.points ?? [], result)]),
    unprovedNote(result),
    ...('edges' in result ? efficientSetSections(result as MsaResult) : []),
    pointTable('The front holds lines along', result.lines ?? [], result),
    pointTable('The front goes on without end along', endless, result),
    exactSection(result),
    interiorSection(result),
    sampleSection(problem, result),
    result.preferred ? preferredSection(result.preferred, problem, result) : '',
    // Points can neither list nor cover a front without end.
    result.integerHull && result.vertices.length > 0 && endless.length === 0 ? restOfFront(problem, file, flags) : '',
  ];
  return `${sections.filter((section) => section !== '').join('\n\n')}\n`;
}

function pointsTitle(result: Result): string {
  if (isSample(result)) return 'Nondominated among those found';
  if (result.points?.some(({ unproved }) => unproved)) return 'Feasible solutions';
  return 'edges' in result ? 'Efficient extreme points' : 'Efficient solutions';
}

function verdict(result: Result): string {
  if (isSample(result)) return sampleVerdict(result);
  const { status, stoppedBy, algorithm, vertices, points, facets, gap, relativeGap } = result;
  const found = result.pointwise
    ? pointwiseFindings(result)
    : [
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

function preferredSection({ x, distance }: PreferredPoint, { variables }: Problem, result: Result): string {
  const interior = 'path' in result;
  if (interior && !x) return '';
  const away = distance === undefined ? '' : `, at a distance of ${formatNumber(distance)}`;
  const title = interior
    ? 'Its variables:'
    : `Preferred (*): the ${result.pointwise ? 'point' : 'vertex'} closest to the ideal${away}`;
  if (!x) return title;
  const used = variables.filter(({ name }) => Object.hasOwn(x, name));
  if (used.length === 0) return `${title}\n  every variable is 0`;
  const lines = [title, table(used.slice(0, MOST_ROWS).map(({ name }) => [name, formatNumber(x[name])]))];
  if (used.length > MOST_ROWS) lines.push(`  and ${used.length - MOST_ROWS} more; --json or --output gives all`);
  else if (used.length < variables.length) lines.push('  all other variables are 0');
  return lines.join('\n');
}
