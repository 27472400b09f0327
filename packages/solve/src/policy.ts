// The one place that chooses the algorithm, the engine and the threads. Each threshold was measured by
// `pnpm bench:policy`, in the trial and on the generated families that are named beside it.
import type { Workload } from '@molp/boa';
import type { Problem } from '@molp/core-model';
import { hasIntegers } from '@molp/core-model/internal';
import { availableThreads } from '#threads';

/** Trial `algorithm`, on `dense`, `dispatch` and `supply`: PSA is the slower at every size, with two objectives too. */
export const FRONT_ALGORITHM = 'dual-boa';

/**
 * Trial `engine`, on `dispatch`, `supply` and `packing`. HiGHS has the cheaper pivot on a large sparse LP, and molp's
 * simplex the cheaper start. So HiGHS wins where the LPs are far apart, from this many rows that are no bounds, and
 * with at most this many entries for each row and column: with more, the factors fill in. On an exact front it loses.
 */
const HIGHS_ROWS = 3000;
const HIGHS_ENTRIES = 2;

/**
 * Trial `threads`, on `dispatch`, `supply`, `packing`, `dense` and `assignment`. A second thread pays once a run has
 * lasted as long as starting one takes, and its LPs take this long. A quick LP owes its speed to starting next to the
 * last one, which a worker cannot.
 */
const THREAD_START_SECONDS = 0.3;
const SLOW_LP_SECONDS = 0.002;
/** The thread that keeps the hull can feed about this many. */
const MOST_THREADS = 8;

/**
 * Trials `hand-over` and `own-first`, on `knapsack` and `commitment`. Branch and bound has this long for a search until
 * HiGHS has been seen at work, which is about what starting HiGHS takes. From then on it has as long as HiGHS takes on
 * average. That is halved for each search in a row that it has lost, down to this share.
 */
const FIRST_ALLOWANCE_SECONDS = 0.5;
const LEAST_ALLOWANCE_SHARE = 1 / 16;

/** What is asked of a problem. */
export interface Demand {
  /** Whether each LP is a few pivots from the last, as on an exact front. */
  readonly nearLps: boolean;
  /** Whether integer variables are to be kept whole. */
  readonly integers: boolean;
}

export interface HighsRecord {
  readonly searches: number;
  readonly seconds: number;
  /** How many of the latest searches it has finished, with none by branch and bound between them. */
  readonly inARow: number;
}

/** The engines to try, in order. `auto` is branch and bound, which hands searches to HiGHS. */
export function enginesFor(problem: Problem, { nearLps, integers }: Demand): ('auto' | 'simplex' | 'highs')[] {
  if (integers && hasIntegers(problem)) return ['auto', 'highs'];
  return !nearLps && isLargeAndSparse(problem) ? ['highs', 'simplex'] : ['simplex', 'highs'];
}

/** The most threads that a run may use. A worker cannot load an engine of the caller's own, and returns no duals. */
export function threadsFor({
  threads,
  engine,
  duals,
}: {
  threads?: number;
  engine?: unknown;
  duals?: boolean;
}): number {
  return typeof engine === 'object' || duals ? 1 : (threads ?? Math.min(availableThreads(), MOST_THREADS));
}

export function threadsPay({ seconds, lps, lpSeconds }: Workload): boolean {
  return seconds >= THREAD_START_SECONDS && lpSeconds >= SLOW_LP_SECONDS * lps;
}

/** Trial `zones`, on `knapsack`. Zones share little that a worker would miss, so even quick ones are worth a thread. */
export function zonesPay({ seconds }: Workload): boolean {
  return seconds >= THREAD_START_SECONDS;
}

/** The seconds that branch and bound has for a search, by the searches that HiGHS has finished. */
export function searchAllowance({ searches, seconds, inARow }: HighsRecord): number {
  if (searches === 0) return FIRST_ALLOWANCE_SECONDS;
  return (seconds / searches) * Math.max(LEAST_ALLOWANCE_SHARE, 2 ** -Math.max(0, inARow - 1));
}

function isLargeAndSparse({ A }: Problem): boolean {
  if (A.rows < HIGHS_ROWS) return false;
  const entries = new Int32Array(A.rows);
  for (const row of A.index) entries[row]++;
  const rows = entries.filter((count) => count > 1).length;
  return rows >= HIGHS_ROWS && A.index.length <= HIGHS_ENTRIES * (A.rows + A.columns);
}
