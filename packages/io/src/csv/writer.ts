import { checkProblem, InputError, type Constraint, type Problem } from '@molp/core-model';
import { asText, csvLine } from './text.js';
import { LIMITS } from '../reading/limits.js';
import { lostCone, lostPreferences, toWriting } from '../writing/losses.js';
import type { Writing } from '../messages.js';
import { namesFor } from '../writing/names.js';
import { isRanged, rowReader, type Term } from '../writing/rows.js';
import { NOTES } from '../sheet/layout.js';
import { keywordOf, type Cell } from '../sheet/sheet.js';

/** A table has a cell for every zero, so a large sparse problem would fill the memory. */
const MOST_CELLS = 200_000_000;

/**
 * A name that a spreadsheet would run as a formula gets a leading apostrophe, which `readCsv` removes. The problem's
 * name and the objectives' preferences are dropped, with a warning. An ordering cone throws an `InputError`.
 */
export function writeCsv(problem: Problem): Writing {
  checkProblem(problem);
  const { objectives, constraints, variables } = problem;
  if (variables.length * (objectives.length + constraints.length) > MOST_CELLS) {
    throw new InputError(
      'problem',
      `as a table it has more than the limit of ${MOST_CELLS} cells; choose a sparse format such as MPS or LP`,
    );
  }
  const losses = [...lostCone(problem, 'CSV'), ...lostPreferences(problem, 'CSV')];
  if (problem.name !== undefined) losses.push("CSV has no place for the problem's name: it is left out");
  const [objectiveNames, rowNames, names] = [objectives, constraints, variables].map((items) =>
    namesFor('CSV', items, mendName, losses),
  );
  const [costs, coefficients] = [problem.C, problem.A].map(rowReader);
  const line = (name: string, terms: readonly Term[], type: string, side: Cell): string => {
    const cells = new Array<Cell>(variables.length).fill('');
    for (const [j, value] of terms) cells[j] = value;
    return csvLine([asText(name), ...cells, type, side]);
  };
  const property = (type: string, cells: readonly Cell[]): string[] =>
    cells.some((cell) => cell !== '') ? [csvLine(['', ...cells, type, ''])] : [];
  const lines = [
    csvLine(['name', ...names.map(heading), 'type', 'rhs']),
    ...objectives.map(({ sense, constant }, k) => line(objectiveNames[k], costs(k), sense, constant || '')),
    ...constraints.flatMap((row, i) =>
      sidesOf(row).map(([type, side]) => line(rowNames[i], coefficients(i), type, side)),
    ),
    ...property(
      'lower',
      variables.map(({ lower }) => (lower === -Infinity ? 'free' : lower || '')),
    ),
    ...property(
      'upper',
      variables.map(({ upper }) => (upper === Infinity ? '' : upper)),
    ),
    ...property(
      'integer',
      variables.map(({ integer }) => (integer ? 1 : '')),
    ),
  ];
  return toWriting(lines, losses);
}

function mendName(name: string): string {
  return name.slice(0, LIMITS.cellLength - 20).replace(/[\p{Cc}\p{Cs}]|^\s|\s$/gu, '_');
}

function heading(name: string): string {
  const word = keywordOf(name);
  return ['name', 'type', 'rhs'].includes(word) || NOTES.test(word) ? `'${name}` : asText(name);
}

function sidesOf(row: Constraint): [type: string, side: Cell][] {
  const { lower, upper } = row;
  if (isRanged(row))
    return [
      ['>=', lower],
      ['<=', upper],
    ];
  if (lower > -Infinity) return [[lower === upper ? '=' : '>=', lower]];
  return [['<=', upper === Infinity ? 'free' : upper]];
}
