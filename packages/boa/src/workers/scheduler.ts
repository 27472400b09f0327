import { andThen, type Eager, type Run } from '@molp/core-model';
import type { EdgeTask, Pace } from '@molp/core-polyhedra';
import type { FacetScheduler } from '../dual/dual-benson.js';
import type { FacetLp, Optimum } from '../dual/facet-lp.js';
import type { Facet, InnerApproximation } from '../dual/inner-approximation.js';
import type { DeepestCutFirst } from '../tuning/cut-order.js';
import type { FacetOrder } from '../tuning/facet-order.js';
import { pack, unpack } from './batches.js';
import type { EdgeSearcher, ProbeAnswers, ProbeSetup, ProbeWorker, WorkerPool, Workload } from './worker-pool.js';

/** A batch is sized to take about this long: the more facets a worker has to choose from, the nearer the next. */
const BATCH_SECONDS = 0.03;
const LARGEST_BATCH = 256;
/** A thread has a second batch at hand, because its answers wait while the algorithm's own thread solves an LP. */
const BATCHES_IN_FLIGHT = 2;
/** Remote workers share their spare batches. Few are best, since a facet may be gone by the time that it is tested. */
const SPARE_SHARE = 0.25;
/** A batch of up to this many facets has slow LPs, and gets a basis for each. A larger one gets one for the first. */
const FEW_FACETS = 16;
/** How often the pool and the checkpoint are seen to, without workers and with them; and the longest wait for an answer. */
const [IDLE_MS, BUSY_MS, WAIT_MS] = [10, 0.5, 50];
/** About how long it takes to try a vertex on one facet. */
const SECONDS_PER_FACET = 2e-8;
const OWN_LANE = 0;

/** One hull's work. */
export interface Plan {
  readonly hull: InnerApproximation;
  readonly order: FacetOrder;
  readonly cuts: DeepestCutFirst;
  /** Whether to give out no more facets, though some are open. */
  isOver(): boolean;
}

interface Surroundings {
  readonly run: Run;
  readonly pool: WorkerPool | undefined;
  readonly facetLp: FacetLp;
  /** In milliseconds, and what it showed when the run began. */
  readonly clock: () => number;
  readonly started: number;
  setup(): ProbeSetup;
  /** Is called between two facets, every few milliseconds. */
  onTick(): Promise<void>;
}

interface Lane {
  readonly number: number;
  readonly worker: ProbeWorker;
  /** How many more batches it may be given. */
  room: number;
  retired: boolean;
}

/**
 * Shares a run's work between its own thread and a pool: the LPs of facets, and the searches of large cuts. Workers solve
 * ahead, and their answers wait until the algorithm takes its next facet, so it is never interrupted.
 */
export class Scheduler implements FacetScheduler, Pace {
  readonly now: () => number;

  private readonly around: Surroundings;
  private work!: Plan;
  private readonly lanes: Lane[] = [];
  /** One object for all lanes, by which a queue knows to store and load it once. */
  private setup: ProbeSetup | undefined;
  private readonly searchers: { readonly searcher: EdgeSearcher; free: boolean }[] = [];
  /** Facets for the algorithm to take first: those that have their optimum, and those that a remote worker failed on. */
  private ready: Facet[] = [];
  /** How many batches workers have, and whether one had room when the facets last ran out. */
  private outstanding = 0;
  private hungry = false;
  private wake: (() => void) | undefined;
  private nextTick = 0;
  /** The LPs of this thread, with those of the homogeneous phase; and the recent mean time of one on a worker. */
  private lps: number;
  private lpSeconds: number;
  private secondsPerLp = BATCH_SECONDS;

  /** It is made at the end of the homogeneous phase. */
  constructor(around: Surroundings) {
    this.around = around;
    this.now = around.clock;
    this.lps = around.run.stats().lps;
    this.lpSeconds = (around.clock() - around.started) / 1000;
  }

  /** Turns to a hull. Answers that are still to come for another are dropped. */
  plan(work: Plan): this {
    this.work = work;
    this.ready = [];
    return this;
  }

  takeFacet(): Eager<Facet | undefined> {
    const quick = this.now() < this.nextTick && !this.work.isOver() && this.nextFacet();
    return quick || this.awaitFacet();
  }

  solveWeightedSum(facet: Facet): Eager<Optimum> {
    if (facet.optimum) return facet.optimum;
    const before = this.now();
    const solving = this.around.facetLp.minimize(facet.weights, facet.threshold);
    return andThen(solving instanceof Promise ? this.feedDuring(solving) : solving, (optimum) => {
      this.lps++;
      this.lpSeconds += (this.now() - before) / 1000;
      return optimum;
    });
  }

  breathe(): Promise<void> {
    return this.around.run.breathe();
  }

  /** The threads for a large cut start at the first one. One that is still at an earlier task, or has failed, is left out. */
  helpers(): ((task: EdgeTask) => Promise<Int32Array>)[] {
    const { searchers } = this;
    const { pool, run } = this.around;
    while (pool?.startSearcher && searchers.length < pool.size)
      searchers.push({ searcher: pool.startSearcher(), free: true });
    return searchers.flatMap((helper, i) => {
      if (!helper.free) return [];
      return async (task) => {
        helper.free = false;
        const edges = await helper.searcher.findEdges(task);
        helper.free = true;
        run.countRemote(i + 1, 0, 0);
        return edges;
      };
    });
  }

  close(): void {
    for (const { worker } of this.lanes) worker.close();
    for (const { searcher } of this.searchers) searcher.close();
  }

  /** With no facet at hand, a waiting vertex makes new ones, or a worker's answer does, or the next round has some. */
  private async awaitFacet(): Promise<Facet | undefined> {
    const { order, cuts, isOver } = this.work;
    while (!isOver()) {
      if (this.now() >= this.nextTick) await this.tick();
      const facet = this.nextFacet();
      if (facet) return facet;
      if (this.around.pool?.remote) this.feed();
      if (this.ready.length > 0) continue;
      if (cuts.pending && (this.hungry || !this.around.pool?.remote)) await cuts.cutByDeepest();
      else if (this.outstanding > 0) await this.answer();
      else if (!order.nextRound()) break;
    }
    return undefined;
  }

  private nextFacet(): Facet | undefined {
    const { order, hull } = this.work;
    const { pool, facetLp } = this.around;
    for (let facet = this.ready.pop(); facet; facet = this.ready.pop()) {
      order.setLent(facet, false);
      // A vertex whose facet has gone may still be new. Trying it on every facet pays if that is quicker than an LP.
      const isWorthTrying = facet.optimum?.magnitude && hull.cone.rayCount * SECONDS_PER_FACET < this.secondsPerLp;
      if (hull.has(facet) || isWorthTrying) return facet;
    }
    if (pool?.remote) return undefined;
    const own = order.next(OWN_LANE, false);
    if (own || this.lanes.length === 0) return own;
    // A facet of another lane is far from this thread's last LP.
    facetLp.memory.invite();
    return order.next(OWN_LANE, true);
  }

  /** Sees to the checkpoint, the run's limits and the workers. */
  private async tick(): Promise<void> {
    const { run, onTick } = this.around;
    await onTick();
    if (run.due() || this.lanes.length > 0) {
      // The last answers have been taken in by now, so the facets that they made go back to the same workers.
      if (this.ready.length === 0) this.feed();
      await run.breathe();
    }
    if (this.ready.length === 0) this.feed();
    this.nextTick = this.now() + (this.lanes.length > 0 ? BUSY_MS : IDLE_MS);
  }

  /** Keeps the workers busy at the pauses of this thread's own LP, which does not touch the hull. */
  private async feedDuring(solving: Promise<Optimum>): Promise<Optimum> {
    let over = this.lanes.length === 0;
    const end = (): void => {
      over = true;
      this.wake?.();
    };
    const ended = solving.then(end, end);
    try {
      while (!over) {
        this.feed();
        await this.answer();
      }
    } finally {
      await ended;
    }
    return solving;
  }

  /** Resolves when a worker has answered, or after a short while. */
  private async answer(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.wake = resolve), WAIT_MS)));
    clearTimeout(timer);
    this.nextTick = 0;
  }

  /**
   * Sends batches to the workers that have room. Only a batch's first facet may come from another lane, and while LPs
   * are quick only if the worker has nothing else: they are quick because each is near the last.
   */
  private feed(): void {
    const { pool } = this.around;
    if (!pool || !(pool.remote || this.threadsPay(pool))) return;
    while (!pool.remote && this.lanes.length < pool.size) this.startThread(pool);
    const size = Math.min(LARGEST_BATCH, BATCH_SECONDS / this.secondsPerLp);
    const passed = new Set<Lane>();
    this.hungry = false;
    for (let lane = this.idlest(pool, passed); lane && !this.hungry; lane = this.idlest(pool, passed)) {
      const steals = size <= FEW_FACETS || pool.remote === true || lane.room === BATCHES_IN_FLIGHT;
      const batch = this.gather(lane, size, steals);
      if (batch.length > 0) this.send(lane, batch);
      else if (steals) this.hungry = true;
      else passed.add(lane);
    }
  }

  private threadsPay(pool: WorkerPool): boolean {
    const { lps, lpSeconds, around } = this;
    const workload: Workload = { seconds: (this.now() - around.started) / 1000, lps, lpSeconds };
    return pool.pays?.(workload) ?? workload.seconds >= 1;
  }

  /** An empty batch tells when the worker is up; until then it holds no facet that others could be testing. */
  private startThread(pool: WorkerPool): void {
    const lane = this.startLane(pool, 0);
    lane.worker.probe(new Float64Array(0)).then(
      () => {
        lane.room = BATCHES_IN_FLIGHT;
        this.wake?.();
      },
      () => (lane.retired = true),
    );
  }

  private startLane(pool: WorkerPool, room: number): Lane {
    this.setup ??= this.around.setup();
    const lane = { number: this.lanes.length + 1, worker: pool.start(this.setup), room, retired: false };
    this.lanes.push(lane);
    return lane;
  }

  /** Who should get the next batch, if anyone. */
  private idlest(pool: WorkerPool, passed: ReadonlySet<Lane>): Lane | undefined {
    if (pool.remote && this.outstanding >= Math.max(1, Math.ceil(pool.size * (1 + SPARE_SHARE)))) return undefined;
    let idlest: Lane | undefined;
    for (const lane of this.lanes)
      if (!lane.retired && !passed.has(lane) && lane.room > (idlest?.room ?? 0)) idlest = lane;
    return idlest ?? (pool.remote ? this.startLane(pool, 1) : undefined);
  }

  private gather(lane: Lane, size: number, steals: boolean): Facet[] {
    const { order } = this.work;
    const batch: Facet[] = [];
    do {
      const facet = order.next(lane.number, steals && batch.length === 0);
      if (!facet) break;
      order.setLent(facet, true);
      (facet.optimum ? this.ready : batch).push(facet);
    } while (batch.length === 0 || batch.length < size);
    return batch;
  }

  private send(lane: Lane, batch: Facet[]): void {
    const { work } = this;
    const { run, pool, facetLp } = this.around;
    const hinted = batch.length > FEW_FACETS ? batch.slice(0, 1) : batch;
    const bases = [...new Set(hinted.flatMap(({ weights }) => facetLp.memory.nearest(weights) ?? []))];
    lane.room--;
    this.outstanding++;
    const arrive = (answers?: ProbeAnswers): void => {
      lane.room++;
      this.outstanding--;
      if (answers) {
        this.secondsPerLp += (answers.seconds / batch.length - this.secondsPerLp) / 4;
        run.countRemote(answers.worker ?? lane.number, answers.lps, answers.pivots);
        for (const known of answers.bases ?? []) facetLp.memory.adopt(known);
      } else lane.retired = !pool?.remote;
      if (work === this.work) this.receive(batch, answers);
      this.wake?.();
    };
    lane.worker.probe(pack(batch), { bases }).then(arrive, () => arrive());
  }

  /** A facet without an optimum is open again. Remote workers might fail on it for ever, so then this thread solves it. */
  private receive(batch: readonly Facet[], answers: ProbeAnswers | undefined): void {
    const { order } = this.work;
    for (let i = batch.length - 1; i >= 0; i--) {
      const facet = batch[i];
      facet.optimum = answers && unpack(answers, i, facet.weights.length);
      if (facet.optimum || (!answers && this.around.pool?.remote)) this.ready.push(facet);
      else {
        order.setLent(facet, false);
        order.add(facet.lane, [facet.ray]);
      }
    }
  }
}
