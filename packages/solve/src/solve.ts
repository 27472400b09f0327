import {
  checkOptions,
  InputError,
  relax,
  type Problem,
  type Result,
  type Solver,
  type SolverOptions,
} from '@molp/core-model';
import type { ExactOptions, ExactResult } from '@molp/exact';
import type { AllPointsOptions } from '@molp/integer';
import { closestVertex, idealPoint, nadirPoint } from '@molp/selection';
import { algorithms, SOLVERS, type Algorithm, type Interior, type OptionsOf, type ResultOf } from './algorithms.js';
import { refusalOf, takes } from './catalogue/queries.js';
import type { WithEngineChoice } from './one-solution.js';

interface Choice<Name extends Algorithm> extends SolverOptions {
  /** Default: `auto`, the fastest that gives vertices, directions and facets. The result names the one that ran. */
  readonly algorithm?: Name;
  /** Treat integer variables as continuous. Default: false. */
  readonly relax?: boolean;
  /** For an algorithm that draws random numbers; the others give one answer whatever it is. */
  readonly seed?: number;
  /** The most threads to use. Only `auto` and `dual-boa` use more than one, by default one a core. */
  readonly threads?: number;
  /** Prove the answer in rational arithmetic; for `auto`, `boa`, `dual-boa` and `psa`. Default: false. */
  readonly exact?: boolean;
}

type AnyChoice = Omit<Choice<Algorithm>, 'algorithm'> & { readonly algorithm?: Algorithm | Solver };

/** The choice of an algorithm, with that algorithm's own options. */
export type SolveOptions<Name extends Algorithm = 'auto'> = Choice<Name> & OptionsOf<Name>;

/** Runs a solver of your own, with its own options, and adds the `ideal`, `nadir` and `preferred` points of its front. */
export async function solve<Options extends SolverOptions>(
  problem: Problem,
  options: { readonly algorithm: Solver<Options>; readonly relax?: boolean } & Omit<Options, 'algorithm'>,
): Promise<Result>;
/** Finds every nondominated point of an integer model. Its checkpoints are of their own kind. */
export async function solve(
  problem: Problem,
  options: Omit<SolveOptions, 'resume' | 'onCheckpoint'> & { readonly all: true } & Pick<
      AllPointsOptions,
      'resume' | 'onCheckpoint'
    >,
): Promise<Result>;
/** Proves the answer in rational arithmetic. */
export async function solve<Name extends Algorithm = 'auto'>(
  problem: Problem,
  options: SolveOptions<Name> & { readonly exact: true } & Pick<ExactOptions, 'certificate'>,
): Promise<ExactResult>;
/** Runs an interior method, on an engine that may be given by name. */
export async function solve<Name extends Interior>(
  problem: Problem,
  options: Choice<Name> & { readonly algorithm: Name } & WithEngineChoice<OptionsOf<Name>>,
): Promise<ResultOf<Name>>;
/** Runs an algorithm, and adds the `ideal`, `nadir` and `preferred` points of its front where they exist. */
export async function solve<Name extends Algorithm = 'auto'>(
  problem: Problem,
  options?: SolveOptions<Name>,
): Promise<ResultOf<Name>>;
export async function solve(problem: Problem, options: AnyChoice = {}): Promise<Result> {
  if (typeof options !== 'object' || options === null) checkOptions<SolverOptions>(options, {});
  const { algorithm = 'auto', relax: relaxed, seed, threads, exact, ...given } = options;
  const own = typeof algorithm === 'function';
  checkOptions<AnyChoice>(
    { algorithm, relax: relaxed, seed, threads, exact },
    { algorithm: own ? 'function' : algorithms, relax: 'boolean', seed: 'whole', threads: 'count', exact: 'boolean' },
  );
  const refusal = own ? undefined : refusalOf(algorithm, { ...given, exact });
  if (refusal) throw new InputError(`options.${refusal.option}`, refusal.reason);
  const solverOptions = {
    ...given,
    ...((own || takes(algorithm, 'seed')) && { seed }),
    ...((own || takes(algorithm, 'threads')) && { threads }),
  };
  if (own && exact)
    throw new InputError('options.exact', 'it is not for a solver of your own; verify its result instead');
  const solver: Solver = own
    ? algorithm
    : exact
      ? (await import('./exactly.js')).exactly(algorithm)
      : await SOLVERS[algorithm]();
  const result = await solver(relaxed ? relax(problem) : problem, solverOptions);
  const ideal = idealPoint(result);
  const nadir = nadirPoint(result);
  const preferred = ideal && closestVertex(result, ideal);
  const { stats, ...found } = result;
  return { ...found, ...(preferred && { preferred }), ...(ideal && { ideal }), ...(nadir && { nadir }), stats };
}
