// Each trial is one choice that molp makes, with its two alternatives and the problems on which they are compared.
import type { WorkerPool } from '@molp/boa';
import { runBenson, TUNING, type Tuning } from '@molp/boa/internal';
import type { Problem, Result } from '@molp/core-model';
import { solve } from '@molp/solve';
import type { Family } from './families.js';

export interface Options {
  readonly gap?: number;
  readonly signal?: AbortSignal;
}

type Runner = (problem: Problem, options: Options) => Promise<Result>;
/** The family, the number of objectives, the size, and the gap if the front is approximate. */
export type Instance = readonly [Family, number, number, number?];

export interface Trial {
  readonly alternatives: Readonly<Record<string, Runner>>;
  readonly instances: readonly Instance[];
}

const sizes = (family: Family, objectives: number, list: readonly number[], gap?: number): Instance[] =>
  list.map((size) => [family, objectives, size, gap]);

const tuned =
  (changes: Partial<Tuning>): Runner =>
  (problem, options) =>
    runBenson('dual-boa', problem, { ...options, solutions: false }, { ...TUNING, ...changes });

const onEngine =
  (engine: 'simplex' | 'highs'): Runner =>
  (problem, options) =>
    solve(problem, { ...options, algorithm: 'dual-boa', engine, threads: 1, solutions: false });

/** With a second thread from the first facet on. */
const onTwoThreads: Runner = async (problem, options) => {
  const module = new URL('../../../../packages/solve/dist/threads/thread-pool.js', import.meta.url).href;
  const { threadPool } = (await import(module)) as { threadPool: (threads: number, pays: () => boolean) => WorkerPool };
  return runBenson('dual-boa', problem, { ...options, solutions: false, pool: threadPool(2, () => true) });
};

const allPoints =
  (engine: 'auto' | 'simplex' | 'highs', threads = 1): Runner =>
  (problem, options) =>
    solve(problem, { ...options, all: true, engine, threads, solutions: false });

const INTEGER_MODELS: Instance[] = [['knapsack', 3, 20], ...sizes('commitment', 2, [6, 12, 24, 48], 0.05)];

export const TRIALS: Readonly<Record<string, Trial>> = {
  algorithm: {
    alternatives: {
      'dual-boa': onEngine('simplex'),
      psa: (problem, { signal }) => solve(problem, { algorithm: 'psa', signal, solutions: false }),
    },
    instances: [...sizes('dense', 2, [100, 200, 400, 600]), ['dispatch', 2, 1000], ['supply', 2, 1000]],
  },
  engine: {
    alternatives: { simplex: onEngine('simplex'), highs: onEngine('highs') },
    instances: [
      ...sizes('dispatch', 2, [2000, 3000, 4000, 6000], 0.001),
      ...sizes('supply', 2, [2000, 3000, 4000, 6000], 0.001),
      ...sizes('packing', 2, [2000, 3000], 0.001),
      ...sizes('dispatch', 2, [2000, 4000]),
      ...sizes('supply', 2, [2000, 4000]),
    ],
  },
  threads: {
    alternatives: { one: tuned({}), two: onTwoThreads },
    instances: [
      ['dense', 4, 60],
      ['assignment', 3, 100],
      ['dense', 3, 400, 0.0003],
      ...sizes('dispatch', 3, [500, 1000, 2000], 0.001),
      ...sizes('packing', 3, [250, 500, 1000], 0.001),
      ...sizes('supply', 3, [500, 1000], 0.001),
    ],
  },
  'hand-over': { alternatives: { never: allPoints('simplex'), policy: allPoints('auto') }, instances: INTEGER_MODELS },
  'own-first': { alternatives: { highs: allPoints('highs'), policy: allPoints('auto') }, instances: INTEGER_MODELS },
  zones: {
    alternatives: { one: allPoints('auto'), two: allPoints('auto', 2) },
    instances: [...sizes('knapsack', 3, [40, 50, 60, 80]), ...sizes('knapsack', 2, [150, 250])],
  },
  'facet-order': {
    alternatives: { newest: tuned({ costlyLp: Infinity }), nearest: tuned({ costlyLp: 0 }) },
    instances: [
      ['dense', 5, 20],
      ['dense', 3, 100],
      ['packing', 3, 100],
      ['supply', 3, 100],
      ...sizes('assignment', 4, [30, 40]),
      ['assignment', 3, 100],
    ],
  },
  'cut-order': {
    alternatives: { 'at once': tuned({ manyObjectives: Infinity }), deepest: tuned({ manyObjectives: 0 }) },
    instances: [
      ['dense', 7, 8],
      ['assignment', 9, 5],
      ...[10, 12, 14, 16, 18].map((objectives): Instance => ['covering', objectives, objectives]),
    ],
  },
  'rival-hull': {
    alternatives: { without: tuned({ manyFacets: Infinity }), with: tuned({}) },
    instances: [18, 20, 22].map((objectives): Instance => ['covering', objectives, objectives]),
  },
};
