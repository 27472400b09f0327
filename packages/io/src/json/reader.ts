import { defineProblem, InputError, sealProblem, type Problem, type ProblemDefinition } from '@molp/core-model';
import { warnOfEmptyObjective } from '../reading/empty-objective.js';
import { LIMITS } from '../reading/limits.js';
import { ReadError, type Reading } from '../messages.js';
import { parseJson, shown, type JsonDocument } from './parse.js';

const MOST = { variables: LIMITS.columns, constraints: LIMITS.rows, objectives: LIMITS.objectives };

/** Throws a `ReadError`. */
export function readJson(text: string): Reading {
  const document = parseJson(text);
  const { value, lineOf } = document;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new ReadError('expected an object with variables, objectives and constraints', { line: 1 });
  }
  const { $schema = '', format = 'molp-problem', version = 1, ...definition } = value as Record<string, unknown>;
  try {
    if (typeof $schema !== 'string') throw new InputError('$schema', `expected some text, got ${shown($schema)}`);
    if (format !== 'molp-problem') throw new InputError('format', `expected "molp-problem", got ${shown(format)}`);
    if (version !== 1) throw new InputError('version', `this release reads version 1, not ${shown(version)}`);
    for (const [list, most] of Object.entries(MOST)) {
      const items = definition[list];
      if (Array.isArray(items) && items.length > most) throw new InputError(list, `are more than the limit of ${most}`);
    }
    const problem = withDecimals(defineProblem(definition as unknown as ProblemDefinition), document);
    return { problem, warnings: warnOfEmptyObjective(problem) };
  } catch (error) {
    throw error instanceof InputError ? new ReadError(error.message, { line: lineOf(error.field) }) : error;
  }
}

/** Moves the document's long numbers to their places in the problem. */
function withDecimals(problem: Problem, { ledger, decimals }: JsonDocument): Problem {
  const columns = new Map(decimals.length > 0 ? problem.variables.map(({ name }, j) => [name, j]) : []);
  const placesOf = ([list, i, field, key]: readonly (string | number)[]): string[] => {
    if (list === 'cone') return i === 'vectors' ? [`cone.vectors[${field}][${key}]`] : [];
    if (field === 'terms') return [`${list === 'objectives' ? 'C' : 'A'}[${i}][${columns.get(String(key))}]`];
    const fields =
      field === 'equals' ? ['lower', 'upper'] : ['lower', 'upper', 'constant'].filter((own) => own === field);
    return fields.map((own) => `${list}[${i}].${own}`);
  };
  for (const { path, amount } of decimals) for (const place of placesOf(path)) ledger.settle(amount, () => place);
  const field = ledger.field();
  return field.decimals ? sealProblem({ ...problem, ...field }) : problem;
}
