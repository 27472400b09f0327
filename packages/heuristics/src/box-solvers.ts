// The three algorithms on a plain function over a box.
import { seededRandom } from '@molp/core-linalg';
import { checkOptions, InputError, Run, type OptionRule, type Result, type SolverOptions } from '@molp/core-model';
import { Evolution } from './evolution.js';
import { FunctionSpace, type BoxProblem } from './function-space.js';
import { moppaAlgorithm } from './moppa.js';
import { nsga2Algorithm } from './nsga2.js';
import { ppaAlgorithm } from './ppa.js';
import {
  DEFAULT_SEED,
  moppaRules,
  nsga2Rules,
  plantRules,
  type EvolutionOptions,
  type MoppaOptions,
  type Nsga2Options,
  type PlantOptions,
} from './settings.js';
import type { Algorithm } from './space.js';

export interface BoxProgress {
  readonly seconds: number;
  /** How many generations are complete. */
  readonly generations: number;
  readonly evaluations: number;
}

export interface BoxOptions extends Pick<SolverOptions, 'timeLimit' | 'signal'> {
  /** Called at the start, up to twenty times a second after that, and at the end. */
  readonly onProgress?: (progress: BoxProgress) => void;
}

export interface BoxPoint {
  readonly x: readonly number[];
  /** What `evaluate` gave at `x`, always as a list. */
  readonly y: readonly number[];
}

export interface BoxResult extends BoxProgress {
  /** `partial` if the time limit or the signal stopped the run. */
  readonly status: 'approximate' | 'partial';
  readonly stoppedBy?: Result['stoppedBy'];
  readonly algorithm: string;
  readonly seed: number;
  /** The nondominated points of the last population, sorted by `y`. */
  readonly points: readonly BoxPoint[];
  /** The best nondominated point. Absent only if the run was stopped before its first evaluation. */
  readonly best?: BoxPoint;
}

type BoxSolver<Value, Options> = (problem: BoxProblem<Value>, options?: Options & BoxOptions) => Promise<BoxResult>;

function onBox<Value, Options extends EvolutionOptions>(
  algorithm: 'nsga2' | 'moppa' | 'ppa',
  rules: () => Record<keyof Options, OptionRule>,
  configure: (options: Partial<Options>) => Algorithm,
): BoxSolver<Value, Partial<Options>> {
  return async (problem, options = {}) => {
    checkOptions(options as SolverOptions, rules());
    if ((options as SolverOptions).solutions !== undefined) {
      throw new InputError('options.solutions', 'is not an option here: points over a box always have their x');
    }
    const { seed = DEFAULT_SEED, timeLimit, signal, onProgress } = options;
    const evolution = new Evolution(configure(options));
    const run = new Run({ timeLimit, signal }, () => {});
    const progress = (): BoxProgress => ({
      generations: evolution.generations,
      evaluations: evolution.evaluations,
      seconds: run.stats().seconds,
    });
    let stoppedBy: Result['stoppedBy'];
    const pause = async (): Promise<void> => {
      onProgress?.(progress());
      await run.pause().catch((stop: unknown) => {
        stoppedBy = signal?.aborted ? 'signal' : 'time-limit';
        throw stop;
      });
    };

    const random = seededRandom(seed);
    const space = new FunctionSpace(problem, algorithm === 'ppa', random, () => (run.due() ? pause() : undefined));
    await evolution.run(space, random).catch((error: unknown) => {
      if (!stoppedBy) throw error;
    });
    onProgress?.(progress());
    const sample = evolution.conclude(evolution.population.map(({ x, f }) => ({ x: [...x], y: [...f] })));
    const end = stoppedBy ? { status: 'partial' as const, stoppedBy } : { status: 'approximate' as const };
    return { ...end, algorithm, seed, ...sample, ...progress() };
  };
}

/** NSGA-II on a function that gives a list of objective values to minimise. */
export const nsga2OnBox: BoxSolver<ArrayLike<number>, Nsga2Options> = /* @__PURE__ */ onBox(
  'nsga2',
  nsga2Rules,
  nsga2Algorithm,
);

/** MOPPA on a function that gives a list of objective values to minimise. */
export const moppaOnBox: BoxSolver<ArrayLike<number>, MoppaOptions> = /* @__PURE__ */ onBox(
  'moppa',
  moppaRules,
  moppaAlgorithm,
);

/** PPA on a function that gives one number to minimise. */
export const ppaOnBox: BoxSolver<number, PlantOptions> = /* @__PURE__ */ onBox('ppa', plantRules, ppaAlgorithm);
