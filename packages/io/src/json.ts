// molp's own format: what `defineProblem` takes, as JSON, with `"format": "molp-problem"` and `"version": 1`.
import { defineProblem, InputError, type ProblemDefinition } from '@molp/core-model';
import { ReadError, type Reading } from './messages.js';
import { parseJson } from './parse-json.js';

/** Throws a `ReadError`. */
export function readJson(text: string): Reading {
  const { value, lineOf } = parseJson(text);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new ReadError('expected an object with variables, objectives and constraints', { line: 1 });
  }
  const { format = 'molp-problem', version = 1, ...definition } = value as Record<string, unknown>;
  try {
    if (format !== 'molp-problem')
      throw new InputError('format', `expected "molp-problem", got ${JSON.stringify(format)}`);
    if (version !== 1) throw new InputError('version', `this release reads version 1, not ${JSON.stringify(version)}`);
    return { problem: defineProblem(definition as unknown as ProblemDefinition), warnings: [] };
  } catch (error) {
    throw error instanceof InputError ? new ReadError(error.message, { line: lineOf(error.field) }) : error;
  }
}
