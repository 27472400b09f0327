import { checkProblem, type Constraint, type ConstraintDefinition, type Problem } from '@molp/core-model';
import { jsonLines } from './text.js';
import { toWriting } from '../writing/losses.js';
import type { Writing } from '../messages.js';
import { rowReader, type Term } from '../writing/rows.js';

/** The format holds every part of a problem, so there are no warnings. Defaults are left out. */
export function writeJson(problem: Problem): Writing {
  checkProblem(problem);
  const { name, variables, objectives, constraints, cone } = problem;
  const [costs, coefficients] = [problem.C, problem.A].map(rowReader);
  const byName = (terms: readonly Term[]): Record<string, number> =>
    Object.fromEntries(terms.map(([j, value]) => [variables[j].name, value]));
  const document = {
    format: 'molp-problem',
    version: 1,
    name,
    // JSON writes -Infinity as null, which is "no bound" here.
    variables: variables.map(({ name, lower, upper, integer }) => ({
      name,
      ...(lower !== 0 && { lower }),
      ...(upper < Infinity && { upper }),
      integer,
    })),
    objectives: objectives.map(
      ({ name, sense, constant, priority, weight, absoluteTolerance, relativeTolerance }, k) => ({
        ...{ name, sense, terms: byName(costs(k)) },
        ...(constant !== 0 && { constant }),
        ...{ priority, weight, absoluteTolerance, relativeTolerance },
      }),
    ),
    constraints: constraints.map((constraint, i) => ({
      name: constraint.name,
      terms: byName(coefficients(i)),
      ...sides(constraint),
    })),
    cone,
  };
  return toWriting(jsonLines(document), []);
}

function sides({ lower, upper }: Constraint): Omit<ConstraintDefinition, 'terms'> {
  if (lower === upper) return { equals: lower };
  if (lower === -Infinity) return { upper: upper === Infinity ? null : upper };
  return upper === Infinity ? { lower } : { lower, upper };
}
