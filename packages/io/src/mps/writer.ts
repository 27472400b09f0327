import { checkProblem, type Constraint, type Problem, type Variable } from '@molp/core-model';
import { hasPreferences, lostCone, toWriting } from '../writing/losses.js';
import type { Writing } from '../messages.js';
import { namesFor, titleFor } from '../writing/names.js';
import { HUGE, isRanged, signedWeight, splitRows } from '../writing/rows.js';

interface Sides {
  readonly type: 'L' | 'G' | 'E';
  readonly side: number;
  readonly range?: number;
}

/**
 * Writes free layout. Preferences and mixed senses are written as Gurobi and CPLEX write them, after each objective's
 * name; without those the file is a plain MOP file. An ordering cone throws an `InputError`.
 */
export function writeMps(problem: Problem): Writing {
  checkProblem(problem);
  const { objectives, variables, constraints } = problem;
  const losses = lostCone(problem, 'MPS');
  const rows = splitRows('MPS', constraints, (row) => isRanged(row) && !exactRange(row), losses);
  const sides = rows.map(sidesOf);
  const allNames = namesFor('MPS', [...objectives, ...rows], mendName, losses);
  const rowNames = allNames.slice(objectives.length);
  const columnNames = namesFor('MPS', variables, mendName, losses);
  const namesOfSource = constraints.map((): string[] => []);
  rows.forEach(({ source }, i) => namesOfSource[source].push(rowNames[i]));

  const { sense } = objectives[0];
  const ranked = objectives.some((objective) => hasPreferences(objective) || objective.sense !== sense);
  const ranges = sides.flatMap(({ range }, i) => (range === undefined ? [] : dataLine('', 'RNG', rowNames[i], range)));
  const bounds = variables.flatMap((variable, j) => boundLines(variable, columnNames[j]));
  const lines = [
    `NAME          ${titleFor('MPS', problem.name, losses)}`.trimEnd(),
    'OBJSENSE',
    `    ${sense.toUpperCase()}`,
    'ROWS',
    ...objectives.map((objective, k) => {
      const { priority = 0, absoluteTolerance = 0, relativeTolerance = 0 } = objective;
      const preferences = ` ${priority} ${signedWeight(objective, sense)} ${absoluteTolerance} ${relativeTolerance}`;
      return ` N  ${allNames[k]}${ranked ? preferences : ''}`;
    }),
    ...sides.map(({ type }, i) => ` ${type}  ${rowNames[i]}`),
    'COLUMNS',
    ...columnLines(problem, columnNames, allNames, namesOfSource),
    'RHS',
    ...objectives.flatMap(({ constant }, k) => (constant === 0 ? [] : dataLine('', 'RHS', allNames[k], -constant))),
    ...sides.flatMap(({ side }, i) => (side === 0 ? [] : dataLine('', 'RHS', rowNames[i], side))),
    ...(ranges.length > 0 ? ['RANGES', ...ranges] : []),
    ...(bounds.length > 0 ? ['BOUNDS', ...bounds] : []),
    'ENDATA',
  ];
  return toWriting(lines, losses);
}

function mendName(name: string): string {
  return name.replace(/[\s\p{Cc}\p{Cs}]|^[$*]|^'(?=marker'$)/giu, '_');
}

/** Short names and numbers land in the fields of the fixed layout too. */
function dataLine(type: string, first: string, second: string, value: number | string = ''): string {
  return ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd();
}

/** A reader adds the range to one side, and in floating point that need not give the other. */
function exactRange({ lower, upper }: Constraint): Sides | undefined {
  if (!(upper > lower && upper - lower < Infinity)) return undefined;
  for (const range of [Number((upper - lower).toPrecision(15)), upper - lower]) {
    if (lower + range === upper) return { type: 'G', side: lower, range };
    if (upper - range === lower) return { type: 'L', side: upper, range };
  }
  return undefined;
}

/** A free row cannot have type N, which would make it an objective. */
function sidesOf(row: Constraint): Sides {
  const { lower, upper } = row;
  if (lower === upper) return { type: 'E', side: lower };
  if (lower === -Infinity) return { type: 'L', side: Math.min(upper, HUGE) };
  return exactRange(row) ?? { type: 'G', side: lower };
}

function columnLines(
  { variables, A, C }: Problem,
  names: readonly string[],
  objectiveNames: readonly string[],
  rowNames: readonly (readonly string[])[],
): string[] {
  const lines: string[] = [];
  const marker = (word: string): string => dataLine('', 'MARKER', "'MARKER'", `${' '.repeat(15)}'${word}'`);
  variables.forEach(({ integer }, j) => {
    if (integer && !variables[j - 1]?.integer) lines.push(marker('INTORG'));
    const before = lines.length;
    for (let p = C.start[j]; p < C.start[j + 1]; p++)
      lines.push(dataLine('', names[j], objectiveNames[C.index[p]], C.value[p]));
    for (let p = A.start[j]; p < A.start[j + 1]; p++) {
      for (const row of rowNames[A.index[p]]) lines.push(dataLine('', names[j], row, A.value[p]));
    }
    if (lines.length === before) lines.push(dataLine('', names[j], objectiveNames[0], 0));
    if (integer && !variables[j + 1]?.integer) lines.push(marker('INTEND'));
  });
  return lines;
}

/** Nothing is left to a default on which programs disagree. */
function boundLines({ lower, upper, integer }: Variable, name: string): string[] {
  const line = (type: string, value?: number): string => dataLine(type, 'BND', name, value);
  if (lower === upper) return [line('FX', lower)];
  if (lower === -Infinity) return upper === Infinity ? [line('FR')] : [line('MI'), line('UP', upper)];
  const lines = lower !== 0 || upper < 0 ? [line('LO', lower)] : [];
  if (upper < Infinity) lines.push(line('UP', upper));
  else if (integer) lines.push(line('PL'));
  return lines;
}
