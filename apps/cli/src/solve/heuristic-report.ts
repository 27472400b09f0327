// What the report says of a heuristic's sample.
import type { Point, Problem, Result } from '@molp/core-model';
import type { SampleResult, Search } from '@molp/heuristics';
import { hasTrait } from '@molp/solve/internal';
import { counted, formatNumber, stopReason } from '../terminal/format.js';
import { shortTable, table } from '../terminal/table.js';

/** Whether `points` are a heuristic's sample, which is not known to be efficient. */
export function isSample({ algorithm, status }: Result): boolean {
  // `solve` does not list ppa, which is for one objective, but it can be run from its path.
  return (hasTrait(algorithm, 'sample') || algorithm === 'ppa') && (status === 'approximate' || status === 'partial');
}

export function sampleVerdict({ status, stoppedBy, points = [] }: Result): string {
  const found = `a sample of ${counted(points.length, 'feasible point')}`;
  if (status === 'approximate') return `Approximate: ${found}, with no bound on the distance to the front`;
  if (!stoppedBy) return 'Partial: the penalty method found no feasible point';
  return `Partial, ${stopReason(stoppedBy)}: ${found} so far`;
}

/** The best nondominated point, and how the search went. It is empty for a result that is no sample. */
export function sampleSection(problem: Problem, result: SampleResult): string {
  if (!isSample(result)) return '';
  const { best, search } = result;
  const parts = [best && bestPoint(best, result, problem), search && searchSummary(search, problem)];
  return parts.filter((part) => part !== undefined).join('\n\n');
}

function bestPoint({ y, x }: Point, { algorithm, points = [] }: Result, { objectives, variables }: Problem): string {
  const place = points.findIndex((point) => point.y.every((value, k) => value === y[k])) + 1;
  const criterion = algorithm === 'nsga2' ? 'the largest crowding distance' : 'the highest fitness';
  const lines = [
    `Best nondominated point: number ${place}, with ${criterion}`,
    table(objectives.map(({ name, sense }, k) => [`${name} (${sense})`, formatNumber(y[k])])),
  ];
  if (x) {
    const used = variables.flatMap(({ name }) => (Object.hasOwn(x, name) ? [[name, formatNumber(x[name])]] : []));
    const rest = used.length < variables.length ? ', the others being 0' : '';
    lines.push(used.length === 0 ? 'Every variable is 0' : `Its variables${rest}:\n${shortTable(used)}`);
  }
  return lines.join('\n');
}

function searchSummary(search: Search, { variables }: Problem): string {
  const { seed, generations, evaluations, constraintHandling, box, leastViolation } = search;
  const effort = `${counted(generations, 'generation')}, ${counted(evaluations, 'evaluation')}`;
  const lines = [`Search: seed ${seed}, ${effort}, constraints by ${constraintHandling}`];
  if (leastViolation !== undefined) {
    lines.push(
      `The problem is feasible, but the nearest point broke rows by ${formatNumber(100 * leastViolation, 2)}% of their ranges in all.`,
      'Use --constraint-handling repair, which keeps every point feasible.',
    );
  }
  if (box.truncated) {
    const sides = variables.map(({ name }, j) => [name, formatNumber(box.lower[j]), formatNumber(box.upper[j])]);
    lines.push(
      'The feasible set is unbounded or vast, so the search kept to a box around the front:',
      shortTable(sides),
    );
  }
  return lines.join('\n');
}
