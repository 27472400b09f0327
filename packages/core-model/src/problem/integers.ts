import { checkProblem, sealProblem } from './check-problem.js';
import { InputError } from '../errors.js';
import type { Problem } from './problem.js';

/** The LP relaxation: the same problem with every variable continuous. */
export function relax(problem: Problem): Problem {
  checkProblem(problem);
  return sealProblem({
    ...problem,
    variables: problem.variables.map(({ name, lower, upper }) => ({ name, lower, upper })),
  });
}

/** Integer variables are never ignored: a method that cannot honour them calls this. */
export function refuseIntegers({ variables }: Problem, method: string): void {
  const j = variables.findIndex(({ integer }) => integer);
  if (j < 0) return;
  const reason = `${method} cannot keep ${JSON.stringify(variables[j].name)} whole; relax(problem), or --relax, makes every variable continuous`;
  throw new InputError(`variables[${j}].integer`, reason);
}

export function hasIntegers({ variables }: Problem): boolean {
  return variables.some(({ integer }) => integer);
}
