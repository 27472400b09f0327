import type { NormalForm, Outcome, Run, WeightedSum } from '@molp/core-model';
import type { WeightedSumOracle } from '@molp/core-polyhedra';
import type { KnownBasis } from '../tuning/basis-memory.js';
import { BATCHES_IN_FLIGHT } from './scheduler.js';
import type { ProbeHints, ProbeSetup, ProbeWorker, WorkerPool } from './worker-pool.js';

/** With this many rows, not counting bounds, and this many entries, LPs are slow enough for workers to pay; but with two objectives few of them are. */
const MANY_ROWS = 250;
const MANY_ENTRIES = 5000;

type Status = Awaited<ReturnType<WeightedSum['minimize']>>;

/**
 * Workers that start before the first LP of a large problem. Once that has given them a basis, they minimise some of
 * the homogeneous phase's weighted sums while it minimises others. The phase asks this oracle, which starts from their bases
 * and so takes nothing on trust. Afterwards it is the pool that hands those workers on.
 */
export class Scouts implements WeightedSumOracle<Outcome>, WorkerPool {
  readonly size: number;
  /** The optimal bases that the workers have found. */
  readonly bases: KnownBasis[] = [];

  private readonly pool: WorkerPool;
  private readonly weightedSum: WeightedSum;
  private readonly run: Run;
  private readonly workers: ProbeWorker[];
  /** The weights that nobody has begun. The phase takes the last first. */
  private open: Float64Array[] = [];
  private employed = false;
  private weights: Float64Array = new Float64Array(0);

  /** Nothing if workers should wait until the LPs have proved to be slow. */
  static start(
    pool: WorkerPool | undefined,
    form: NormalForm,
    engine: string,
    weightedSum: WeightedSum,
    run: Run,
  ): Scouts | undefined {
    if (!pool?.size || !pool.passesHints || pool.remote || !isLarge(form)) return undefined;
    const [basis, interior, unit] = [new Uint8Array(0), new Float64Array(0), new Float64Array(0)];
    const setup = { problem: form.problem, engine, solutions: form.keepsSolutions, basis, interior, unit };
    return new Scouts(pool, setup, weightedSum, run);
  }

  private constructor(pool: WorkerPool, setup: ProbeSetup, weightedSum: WeightedSum, run: Run) {
    this.size = pool.size;
    this.pool = pool;
    this.weightedSum = weightedSum;
    this.run = run;
    this.workers = Array.from({ length: pool.size }, () => pool.start(setup));
  }

  expect(weights: readonly Float64Array[]): void {
    this.open = [...weights];
  }

  async minimize(weights: Float64Array): Promise<Status> {
    await this.run.breathe();
    const isSame = (other: Float64Array): boolean => other.every((weight, k) => weight === weights[k]);
    this.open = this.open.filter((other) => !isSame(other));
    const known = this.bases.find((found) => isSame(found.weights));
    if (known) this.weightedSum.model.restoreBasis(known.basis);
    this.weights = weights;
    return this.weightedSum.minimize(weights);
  }

  async breakTies(weights: Float64Array): Promise<Status> {
    const { weightedSum } = this;
    const status = await weightedSum.breakTies(weights);
    if (status !== 'optimal' || this.employed) return status;
    this.employed = true;
    const first = { weights: this.weights, y: weightedSum.y.slice(), basis: weightedSum.model.saveBasis() };
    // A worker that fails here fails again when it is handed on, and is retired then.
    for (let turn = 0; turn < BATCHES_IN_FLIGHT; turn++)
      this.workers.forEach((worker, i) => void this.employ(worker, i + 1, turn === 0 ? [first] : []).catch(() => {}));
    return status;
  }

  outcome(): Outcome {
    return this.weightedSum.outcome();
  }

  start(setup: ProbeSetup): ProbeWorker {
    this.open = [];
    const worker = this.workers.shift();
    if (!worker) return this.pool.start(setup);
    let missing: ProbeHints['setup'] = { basis: setup.basis, interior: setup.interior, unit: setup.unit };
    return {
      probe(questions, hints) {
        const answers = worker.probe(questions, { ...hints, setup: missing });
        missing = undefined;
        return answers;
      },
      close: () => worker.close(),
    };
  }

  /** Ends the workers that were not handed on. */
  close(): void {
    this.open = [];
    for (const worker of this.workers.splice(0)) worker.close();
  }

  /** The phase keeps the last weights for itself: it would get to them before a worker had answered. */
  private async employ(worker: ProbeWorker, lane: number, starts: KnownBasis[]): Promise<void> {
    while (this.open.length > 1) {
      const question = Float64Array.of(...(this.open.shift() as Float64Array), 0);
      const { bases = [], lps, pivots } = await worker.probe(question, { bases: starts.splice(0) });
      this.run.countRemote(lane, lps, pivots);
      this.bases.push(...bases);
    }
  }
}

function isLarge({ program: { A }, C }: NormalForm): boolean {
  if (C.rows < 3 || A.rows < MANY_ROWS || A.index.length < MANY_ENTRIES) return false;
  const entries = new Int32Array(A.rows);
  for (const row of A.index) entries[row]++;
  return entries.filter((count) => count > 1).length >= MANY_ROWS;
}
