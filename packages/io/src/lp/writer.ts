import {
  checkProblem,
  type Constraint,
  type Objective,
  type Problem,
  type Sense,
  type Variable,
} from '@molp/core-model';
import { hasPreferences, lostCone, toWriting } from '../writing/losses.js';
import { isReserved } from './keywords.js';
import type { Writing } from '../messages.js';
import { namesFor, titleFor } from '../writing/names.js';
import { HUGE, isRanged, rowReader, signedWeight, splitRows, type Term } from '../writing/rows.js';

const LINE_WIDTH = 100;

/**
 * Gurobi and CPLEX have no ranges, so a row with two bounds becomes two rows, with a warning. An objective
 * against the first one's sense gets a negative weight. An ordering cone throws an `InputError`.
 */
export function writeLp(problem: Problem): Writing {
  checkProblem(problem);
  const { objectives, variables } = problem;
  const losses = lostCone(problem, 'LP');
  const title = titleFor('LP', problem.name, losses);
  const rows = splitRows('LP', problem.constraints, isRanged, losses);
  const [objectiveNames, rowNames, names] = [objectives, rows, variables].map((items) =>
    namesFor('LP', items, mendName, losses),
  );
  const [costs, coefficients] = [problem.C, problem.A].map(rowReader);
  const words = (terms: readonly Term[]): string[] => terms.map(([j, value]) => termText(value, names[j]));
  const { sense } = objectives[0];
  const several = objectives.length > 1 || hasPreferences(objectives[0]);

  const objectiveLines = objectives.flatMap((objective, k) => {
    const terms = k === 0 && !appearInOrder(problem, costs, coefficients) ? padded(costs(0), names.length) : costs(k);
    const expression = [...words(terms), ...(objective.constant === 0 ? [] : [termText(objective.constant)])];
    const head = ` ${objectiveNames[k]}:`;
    return several ? [head + preferencesText(objective, sense), wrapped('  ', expression)] : wrapped(head, expression);
  });
  const rowLines = rows.map((row, i) => wrapped(` ${rowNames[i]}:`, words(coefficients(row.source)), sideText(row)));
  const bounds = variables.flatMap((variable, j) => boundLine(variable, names[j]));
  const integers = names.filter((_, j) => variables[j].integer);
  const lines = [
    ...(title === '' ? [] : [`\\Problem name: ${title}`]),
    `${sense === 'min' ? 'Minimize' : 'Maximize'}${several ? ' multi-objectives' : ''}`,
    ...objectiveLines,
    'Subject To',
    ...rowLines,
    ...(bounds.length > 0 ? ['Bounds', ...bounds] : []),
    ...(integers.length > 0 ? ['Generals', wrapped('', integers)] : []),
    'End',
  ];
  return toWriting(lines, losses);
}

function mendName(name: string): string {
  const plain = name.replace(/[\s\p{Cc}\p{Cs}+\-*^<>=:\\≤≥−–]/gu, '_');
  return /^[\d.,;[\]()/]/.test(plain) || isReserved(plain) ? `_${plain}` : plain;
}

/** A reader numbers variables as it meets them. Where that would reorder or lose some, the first objective lists all. */
function appearInOrder({ A, C }: Problem, costs: (k: number) => Term[], coefficients: (i: number) => Term[]): boolean {
  let seen = 0;
  for (let r = 0; r < C.rows + A.rows; r++) {
    for (const [j] of r < C.rows ? costs(r) : coefficients(r - C.rows)) {
      if (j > seen) return false;
      if (j === seen) seen++;
    }
  }
  return seen === A.columns;
}

function padded(terms: readonly Term[], columns: number): Term[] {
  const all = Array.from({ length: columns }, (_, j): Term => [j, 0]);
  for (const term of terms) all[term[0]] = term;
  return all;
}

/** A term, or without a name a constant. */
function termText(value: number, name?: string): string {
  const size = Math.abs(value);
  return `${value < 0 ? '-' : '+'} ${name === undefined ? size : size === 1 ? name : `${size} ${name}`}`;
}

function wrapped(head: string, words: readonly string[], tail?: string): string {
  const lines = [head];
  [...words, ...(tail ? [tail] : [])].forEach((word, w) => {
    if (w > 0 && lines[lines.length - 1].length + word.length >= LINE_WIDTH) lines.push('  ');
    lines[lines.length - 1] += ` ${w === 0 ? word.replace(/^\+ /, '') : word}`;
  });
  return lines.join('\n').trimEnd();
}

function preferencesText(objective: Objective, sense: Sense): string {
  const { priority, weight, absoluteTolerance, relativeTolerance } = objective;
  const signed = weight === undefined && objective.sense === sense ? undefined : signedWeight(objective, sense);
  return Object.entries({ Priority: priority, Weight: signed, AbsTol: absoluteTolerance, RelTol: relativeTolerance })
    .map(([word, value]) => (value === undefined ? '' : ` ${word}=${value}`))
    .join('');
}

function sideText({ lower, upper }: Constraint): string {
  if (lower === upper) return `= ${lower}`;
  return upper < Infinity ? `<= ${upper}` : `>= ${Math.max(lower, -HUGE)}`;
}

function boundLine({ lower, upper }: Variable, name: string): string[] {
  if (lower === upper) return [` ${name} = ${lower}`];
  if (upper < Infinity) return [` ${lower === -Infinity ? '-inf' : lower} <= ${name} <= ${upper}`];
  return lower === 0 ? [] : [lower === -Infinity ? ` ${name} free` : ` ${name} >= ${lower}`];
}
