import { algorithmsTaking } from './catalogue/queries.js';
import { withEngineChoice } from './one-solution.js';
import { checked } from './recovery/ladder.js';

/** One line lists a solver. Each is loaded when it is first asked for. */
export const SOLVERS = {
  auto: async () => (await import('./benson.js')).auto,
  boa: async () => (await import('./benson.js')).primalBenson,
  'dual-boa': async () => (await import('./benson.js')).dualBenson,
  msa: async () => checked((await import('@molp/msa')).msa),
  emsa: async () => checked((await import('@molp/msa')).emsa),
  psa: async () => checked((await import('@molp/psa')).psa),
  asimolp: async () => withEngineChoice('asimolp', (await import('@molp/ipm')).asimolp),
  'dual-asimolp': async () => withEngineChoice('dual-asimolp', (await import('@molp/ipm')).dualAsimolp),
  'interactive-asimolp': async () =>
    withEngineChoice('interactive-asimolp', (await import('@molp/ipm')).interactiveAsimolp),
  nsga2: async () => (await import('@molp/heuristics')).nsga2,
  moppa: async () => (await import('@molp/heuristics')).moppa,
};

export type Algorithm = keyof typeof SOLVERS;

/** The algorithms that draw random numbers. */
export const seededAlgorithms: readonly Algorithm[] = algorithmsTaking('seed');

type SolverOf<Name extends Algorithm> = Awaited<ReturnType<(typeof SOLVERS)[Name]>>;
export type OptionsOf<Name extends Algorithm> = NonNullable<Parameters<SolverOf<Name>>[1]>;
export type ResultOf<Name extends Algorithm> = Awaited<ReturnType<SolverOf<Name>>>;

/** The interior methods. `solve` lets their `engine` be given by name too. */
export type Interior = 'asimolp' | 'dual-asimolp' | 'interactive-asimolp';

/** The names that `solve` takes as its `algorithm`. */
export const algorithms: readonly Algorithm[] = Object.keys(SOLVERS) as Algorithm[];
