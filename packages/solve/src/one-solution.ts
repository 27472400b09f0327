// The methods that find one solution, on the engines that the policy chooses.
import { checkOptions, type Problem, type Result, type SolverOptions } from '@molp/core-model';
import * as selection from '@molp/selection';
import type { EfficiencyOptions, EfficiencyTest, PayoffTable, Selection, SelectOptions } from '@molp/selection';
import { onEngines, type EngineChoice } from './engines.js';
import { climb } from './recovery/ladder.js';

/** The same options, with an engine that may also be given by name. */
export type WithEngineChoice<Options> = Omit<Options, 'engine'> & EngineChoice;

/** Chooses one efficient solution. By default it is the point of the whole front that is closest to the ideal. */
export function select(problem: Problem, options: WithEngineChoice<SelectOptions> = {}): Promise<Selection> {
  return onAnyEngine('select', selection.select, problem, options, true);
}

/** Optimises each objective in turn. Ties go to the next objective, then the one after it, and so on round. */
export function payoffTable(
  problem: Problem,
  options: WithEngineChoice<Pick<SelectOptions, 'relax'>> = {},
): Promise<PayoffTable> {
  return onAnyEngine('payoff', selection.payoffTable, problem, options, true);
}

/** Tests a solution, given by variable name; a variable that is left out is 0. One that is not feasible is an `InputError`. */
export function testEfficiency(
  problem: Problem,
  solution: Readonly<Record<string, number>>,
  options: WithEngineChoice<EfficiencyOptions> = {},
): Promise<EfficiencyTest> {
  const test = (model: Problem, given?: SolverOptions): Promise<EfficiencyTest> =>
    selection.testEfficiency(model, solution, given);
  return onAnyEngine('efficiency-test', test, problem, options, true);
}

/** An interior method that takes its engine as `select` does. */
export function withEngineChoice<Solver extends (problem: Problem, options?: object) => Promise<Result>>(
  name: string,
  solver: Solver,
): Solver {
  return ((problem, options = {}) => onAnyEngine(name, solver, problem, options, false)) as Solver;
}

async function onAnyEngine<Answer extends Result>(
  name: string,
  solver: (problem: Problem, options?: SolverOptions) => Promise<Answer>,
  problem: Problem,
  options: EngineChoice & { readonly decisionMaker?: unknown; readonly relax?: boolean },
  honoursIntegers: boolean,
): Promise<Answer> {
  if (typeof options !== 'object' || options === null) checkOptions<SolverOptions>(options, {});
  const integers = honoursIntegers && !options.relax;
  const steps = onEngines(name, problem, options, { nearLps: false, integers }, (chosen) =>
    solver(problem, { ...options, ...chosen }),
  );
  // A second engine would put a person's questions all over again.
  return climb(problem, options, options.decisionMaker ? steps.slice(0, 1) : steps, 'none');
}
