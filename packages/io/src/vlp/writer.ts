import { checkProblem, InputError, type Constraint, type Problem } from '@molp/core-model';
import { hasOwnNames, lostPreferences, lostSenses, toWriting } from '../writing/losses.js';
import { quoted, type Writing } from '../messages.js';

/**
 * Numbers are written so that they read back the same. VLP has no names, no constants and a single sense: names are
 * dropped, constants become the costs of one more column fixed at 1, and objectives against the first one's sense are
 * negated. Each of these gives a warning. Integer variables throw an `InputError`.
 */
export function writeVlp(problem: Problem): Writing {
  checkProblem(problem);
  const { variables, constraints, objectives, A, C, cone } = problem;
  const j = variables.findIndex(({ integer }) => integer);
  if (j >= 0) {
    const reason = `VLP cannot keep ${quoted(variables[j].name)} whole; choose another format, or make every variable continuous with relax(problem) or --relax`;
    throw new InputError(`variables[${j}].integer`, reason);
  }
  const { sense } = objectives[0];
  const signs = objectives.map((objective) => (objective.sense === sense ? 1 : -1));
  const constants = objectives.flatMap(({ constant }, k) =>
    constant === 0 ? [] : `o ${k + 1} ${A.columns + 1} ${signs[k] * constant}`,
  );
  const columns = constants.length > 0 ? [...variables, { lower: 1, upper: 1 }] : variables;
  const generators = (cone?.vectors ?? []).flatMap((vector, g) => coneLines(vector, g + 1));

  const sizes = [A.rows, columns.length, A.value.length, C.rows, C.value.length + constants.length];
  const coneSizes = cone ? [cone.kind === 'dual' ? 'dualcone' : 'cone', cone.vectors.length, generators.length] : [];
  const lines = [
    ['p vlp', sense, ...sizes, ...coneSizes].join(' '),
    ...matrixLines('a', A, () => 1),
    ...matrixLines('o', C, (k) => signs[k]),
    ...constants,
    ...generators,
    ...coneLines(cone?.dualityVector ?? [], 0),
    ...constraints.map((bounds, i) => `i ${i + 1} ${boundsText(bounds)}`),
    ...columns.map((bounds, j) => `j ${j + 1} ${boundsText(bounds)}`),
    'e',
  ];
  return toWriting(lines, losses(problem));
}

function matrixLines(
  key: string,
  { columns, start, index, value }: Problem['A'],
  sign: (row: number) => number,
): string[] {
  const lines: string[] = [];
  for (let j = 0; j < columns; j++) {
    for (let p = start[j]; p < start[j + 1]; p++)
      lines.push(`${key} ${index[p] + 1} ${j + 1} ${sign(index[p]) * value[p]}`);
  }
  return lines;
}

function coneLines(vector: readonly number[], generator: number): string[] {
  return vector.flatMap((entry, k) => (entry === 0 ? [] : `k ${k + 1} ${generator} ${entry}`));
}

function boundsText({ lower, upper }: Omit<Constraint, 'name'>): string {
  if (lower === upper) return `s ${lower}`;
  if (lower === -Infinity) return upper === Infinity ? 'f' : `u ${upper}`;
  return upper === Infinity ? `l ${lower}` : `d ${lower} ${upper}`;
}

function losses(problem: Problem): string[] {
  const { name, variables, constraints, objectives } = problem;
  const reasons = [...lostSenses(problem, 'VLP'), ...lostPreferences(problem, 'VLP')];
  if (
    name !== undefined ||
    hasOwnNames(variables, 'x') ||
    hasOwnNames(constraints, 'c') ||
    hasOwnNames(objectives, 'y')
  ) {
    reasons.push('VLP has no names: variables, constraints and objectives keep only their order');
  }
  if (objectives.some(({ constant }) => constant !== 0)) {
    reasons.push(`VLP has no constants: they became the costs of column ${variables.length + 1}, fixed at 1`);
  }
  return reasons;
}
