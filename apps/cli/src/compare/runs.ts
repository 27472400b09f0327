// What a run is, and what runs it.
import type { Problem, Result } from '@molp/core-model';
import type { Algorithm } from '@molp/solve';

export type Options = Readonly<Record<string, string | number | boolean>>;

/** All that decides a run's outcome. Equal settings are the same run. */
export interface RunSettings {
  /** The SHA-256 of the problem's content. */
  readonly problem: string;
  readonly algorithm: Algorithm;
  /** The algorithm's own options, with the seed if it takes one. */
  readonly options: Options;
  /** Tells apart runs that are made again only for their time. From 1. */
  readonly repeat: number;
  /** In seconds. */
  readonly timeLimit: number;
  /** In megabytes. */
  readonly memoryLimit: number;
  /** The version of molp. */
  readonly molp: string;
}

/** Plain data, which can be posted to another process. */
export interface Job {
  readonly problem: Problem;
  readonly settings: RunSettings;
}

/**
 * Why a run has no result. `time-out`: it did not stop at its limit, and was killed. `refused`: the algorithm does not
 * take the problem. `failed`: a numerical failure. `crashed`: anything else.
 */
export const FAILURES = ['time-out', 'out-of-memory', 'refused', 'failed', 'crashed'] as const;
export type Failure = (typeof FAILURES)[number];

export type Outcome = {
  /** The processor and the runtime that made the run. */
  readonly machine: string;
} & (
  | { readonly result: Result; readonly megabytes: number; readonly failure?: undefined }
  | { readonly failure: Failure; readonly message: string; readonly result?: undefined }
);

export interface Watcher {
  /** Aborting it ends the jobs under way, which are not reported, and starts no more. */
  readonly signal?: AbortSignal;
  started(job: Job): void;
  finished(job: Job, outcome: Outcome): Promise<void>;
}

/** Runs jobs in any order, each in isolation. Whatever goes wrong in a job is its outcome, never a rejection. */
export interface Scheduler {
  run(jobs: readonly Job[], watcher: Watcher): Promise<void>;
}
