import { checkProblem, type Constraint, type Problem } from '@molp/core-model';
import { jsonLines } from '../json/text.js';
import { hasOwnNames, lostCone, lostPreferences, lostSenses, toWriting } from '../writing/losses.js';
import type { Writing } from '../messages.js';
import { HUGE, rowReader, type Term } from '../writing/rows.js';

/**
 * The format has one unnamed vector objective: names and preferences of objectives are dropped, and objectives against
 * the first one's sense are negated, each with a warning. An ordering cone throws an `InputError`.
 */
export function writeMof(problem: Problem): Writing {
  checkProblem(problem);
  const { variables, constraints, objectives } = problem;
  const losses = [lostCone, lostSenses, lostPreferences].flatMap((lost) => lost(problem, 'MathOptFormat'));
  if (hasOwnNames(objectives, 'y'))
    losses.push('MathOptFormat has no names for objectives: they keep only their order');
  const [costs, coefficients] = [problem.C, problem.A].map(rowReader);
  const term = ([j, coefficient]: Term): object => ({ coefficient, variable: variables[j].name });
  const { sense } = objectives[0];
  const signs = objectives.map((objective) => (objective.sense === sense ? 1 : -1));

  const rows = constraints.map((constraint, i) => ({
    name: constraint.name,
    function: { type: 'ScalarAffineFunction', terms: coefficients(i).map(term), constant: 0 },
    set: setOf(constraint) ?? { type: 'LessThan', upper: HUGE },
  }));
  const bounds = variables.flatMap((variable) =>
    [setOf(variable), variable.integer && { type: 'Integer' }].flatMap((set) =>
      set ? { function: { type: 'Variable', name: variable.name }, set } : [],
    ),
  );
  const document = {
    name: problem.name,
    version: { major: 1, minor: 7 },
    variables: variables.map(({ name }) => ({ name })),
    objective: {
      sense,
      function: {
        type: 'VectorAffineFunction',
        terms: signs.flatMap((sign, k) =>
          costs(k).map(([j, cost]) => ({ output_index: k + 1, scalar_term: term([j, sign * cost]) })),
        ),
        constants: objectives.map(({ constant }, k) => signs[k] * constant),
      },
    },
    constraints: [...rows, ...bounds],
  };
  return toWriting(jsonLines(document), losses);
}

function setOf({ lower, upper }: Constraint): object | undefined {
  if (lower === upper) return { type: 'EqualTo', value: lower };
  if (lower === -Infinity) return upper === Infinity ? undefined : { type: 'LessThan', upper };
  return upper === Infinity ? { type: 'GreaterThan', lower } : { type: 'Interval', lower, upper };
}
