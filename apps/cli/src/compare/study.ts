// A study as data: what --json prints, and what the Markdown and the CSV are made from.
import type { Status } from '@molp/core-model';
import type { Volume } from '@molp/selection';
import type { Disagreement } from './agreement.js';
import type { Failure } from './runs.js';
import type { Statistic } from './statistics.js';

/** The numbers that a run may have. apps/docs/compare.md says what each means. */
export const MEASURES = [
  'seconds',
  'megabytes',
  'lps',
  'pivots',
  'extremePoints',
  'images',
  'vertices',
  'points',
  'segments',
  'gap',
  'distance',
  'closestDistance',
  'hypervolume',
  'hypervolumeRatio',
  'igdPlus',
  'epsilon',
  'spread',
  'shortfall',
] as const;
export type Measure = (typeof MEASURES)[number];

/** The measures that heuristics are tested on. More is better only for the first. */
export const TESTED = ['hypervolumeRatio', 'igdPlus', 'epsilon', 'spread', 'distance'] as const;

/** `time-out` also stands for a run that stopped at the limit with a part of its answer. */
export type RunStatus = Status | Failure | 'not-run';

export interface RunRow extends Readonly<Partial<Record<Measure, number>>> {
  readonly algorithm: string;
  readonly seed?: number;
  readonly repeat: number;
  readonly status: RunStatus;
  /** Why there is no result, or what was in doubt on the way to it. */
  readonly message?: string;
  readonly machine?: string;
  readonly preferred?: readonly number[];
  /** The measures that are estimates or bounds. */
  readonly estimated?: readonly Measure[];
}

/** The runs of one algorithm on one problem. */
export interface Cell extends Readonly<Partial<Record<Measure, Statistic>>> {
  readonly algorithm: string;
  readonly runs: number;
  readonly statuses: Readonly<Partial<Record<RunStatus, number>>>;
  /** That of the run with the median distance; of two, the nearer. */
  readonly preferred?: { readonly y: readonly number[]; readonly distance?: number };
  readonly estimated: readonly Measure[];
}

export interface RankTest {
  readonly algorithms: readonly [string, string];
  readonly measure: (typeof TESTED)[number];
  readonly p: number;
  /** The chance that a run of the first is better than one of the second, a tie counting half. */
  readonly superiority: number;
}

export interface ExactFront {
  readonly algorithm: string;
  /** Of an integer model, these two are the hull's, and there are no vertices unless a contender gave it. */
  readonly vertices: number;
  readonly facets?: number;
  /** These two are there if the front is pointwise. */
  readonly points?: number;
  readonly segments?: number;
  /** These three are there if a sample was measured against it. */
  readonly hypervolume?: Volume;
  readonly referencePoint?: readonly number[];
  readonly bounded?: boolean;
}

export interface ProblemStudy {
  readonly name: string;
  readonly file: string;
  readonly variables: number;
  readonly constraints: number;
  readonly objectives: number;
  readonly ideal?: readonly number[];
  readonly front?: ExactFront;
  /** Why its samples have no quality indicators. */
  readonly unmeasured?: string;
  readonly runs: readonly RunRow[];
  readonly cells: readonly Cell[];
  readonly rankTests: readonly RankTest[];
  readonly disagreements: readonly Disagreement[];
}

export interface Study {
  readonly format: 'molp-study';
  readonly version: 1;
  /** False if it was interrupted. */
  readonly complete: boolean;
  readonly settings: {
    readonly molp: string;
    readonly algorithms: readonly string[];
    readonly seeds: number;
    readonly repeats: number;
    readonly timeLimit: number;
    readonly memoryLimit: number;
    readonly relax: boolean;
  };
  readonly problems: readonly ProblemStudy[];
}

/** Whether a run gave its algorithm's whole answer. */
export function isFinished(status: RunStatus): boolean {
  return ['solved', 'approximate', 'no-vertex', 'infeasible', 'unbounded'].includes(status);
}
