// The option `exact`: a front that is proved, found by the exact solver alone or after an algorithm that was named.
import {
  checkProblem,
  InputError,
  NumericalError,
  partialOf,
  type Problem,
  type Result,
  type Solver,
} from '@molp/core-model';
import { hasIntegers } from '@molp/core-model/internal';
import { exact, type ExactOptions } from '@molp/exact';
import { SOLVERS, type Algorithm } from './algorithms.js';
import { ENGINES, type EngineName } from './engines.js';
import { together, unfinished } from './recovery/findings.js';

/** Options that `auto` takes only because it runs `dual-boa`. */
const OF_DUAL_BOA = ['pool', 'resume', 'onCheckpoint'];

interface Options extends Omit<ExactOptions, 'engine'> {
  readonly engine?: ExactOptions['engine'] | EngineName | 'auto';
  readonly eps?: number;
  readonly gap?: number;
  readonly threads?: number;
  readonly duals?: boolean;
  readonly all?: boolean;
}

export function exactly(algorithm: Algorithm): Solver {
  return async (problem: Problem, { eps, gap, duals, all, certificate, from, ...options }: Options = {}) => {
    if (eps || gap)
      throw new InputError(`options.${eps ? 'eps' : 'gap'}`, 'asks for an approximation, and an exact front is none');
    if (duals) throw new InputError('options.duals', 'are in floating point; a certificate has the exact ones');
    const { timeLimit, memoryLimit, signal, onProgress, solutions, engine } = options;
    const own = {
      timeLimit,
      memoryLimit,
      signal,
      onProgress,
      solutions,
      certificate,
      from,
      engine: await loaded(engine),
    };
    checkProblem(problem);
    if (all && hasIntegers(problem))
      throw new InputError('options.all', 'lists integer solutions, which exact arithmetic does not prove');
    if (algorithm === 'auto' || hasIntegers(problem)) {
      const other = Object.entries(options).find(
        ([name, value]) => value !== undefined && !(name in own) && name !== 'threads',
      );
      if (other) {
        const advice =
          algorithm === 'auto' && OF_DUAL_BOA.includes(other[0])
            ? '; choose the algorithm dual-boa, whose answer is then proved'
            : '';
        throw new InputError(`options.${other[0]}`, `is not an option of the exact solver${advice}`);
      }
      return exact(problem, own);
    }
    return proveAfter(await SOLVERS[algorithm](), problem, options, own);
  };
}

async function loaded(engine: Options['engine']): Promise<ExactOptions['engine']> {
  if (engine === 'auto') return undefined;
  if (typeof engine !== 'string') return engine;
  if (Object.hasOwn(ENGINES, engine)) return ENGINES[engine]();
  throw new InputError(
    'options.engine',
    `expected one of auto, ${Object.keys(ENGINES).join(', ')}, got ${JSON.stringify(engine)}`,
  );
}

/** The named algorithm's vertices are tried first. If floating point fails it, the exact solver does without. */
async function proveAfter(solver: Solver, problem: Problem, options: Options, own: ExactOptions): Promise<Result> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const found = await solver(problem, options).catch((error: unknown) => {
    if (!(error instanceof NumericalError)) throw error;
    return partialOf(error);
  });
  const failed = found === undefined || found.stoppedBy === 'failure';
  if (!failed && found.status === 'partial') return found;
  const timeLimit = own.timeLimit && Math.max(0, own.timeLimit - elapsed());
  const proof = await exact(problem, { ...own, from: failed ? own.from : found, timeLimit });
  const best = proof.status === 'partial' ? together(found && unfinished(found), proof) : proof;
  if (failed) return best;
  const { lps, pivots } = proof.stats;
  const stats = { ...found.stats, seconds: elapsed(), lps: found.stats.lps + lps, pivots: found.stats.pivots + pivots };
  return { ...best, algorithm: found.algorithm, stats };
}
