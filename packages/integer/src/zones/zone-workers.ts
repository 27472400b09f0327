import type { Outcome, Run } from '@molp/core-model';
import type { Claim, SearchRegion } from './search-region.js';
import { NO_BOUND, POINT, type ZoneAnswers, type ZonePool, type ZoneSetup } from './zone-pool.js';

/** A batch is sized to take about this long. A short one is seldom overtaken by what others find meanwhile. */
const BATCH_SECONDS = { thread: 0.004, remote: 0.03 };
const LARGEST_BATCH = 64;
/** A thread has further batches at hand, because its answers wait while the search's own thread solves a program. */
const BATCHES_IN_FLIGHT = 3;
/** How often answers are let in, and the longest wait for one. */
const [LOOK_MS, WAIT_MS] = [1, 50];

interface Lane {
  readonly number: number;
  readonly worker: ReturnType<ZonePool['start']>;
  /** How many more batches it may be given. */
  room: number;
  retired: boolean;
}

/** Hands zones to a pool's workers, and their answers to the search region. A zone whose worker fails is open again. */
export class ZoneWorkers {
  private readonly pool: ZonePool | undefined;
  private readonly setup: ZoneSetup;
  private readonly region: SearchRegion;
  private readonly run: Run;
  private readonly lanes: Lane[] = [];
  private arrived: { readonly claims: readonly Claim[]; readonly answers: ZoneAnswers | undefined }[] = [];
  /** Zones that a remote worker failed on. The others might do so for ever, so the search's own thread takes them. */
  private readonly handedBack: Claim[] = [];
  private outstanding = 0;
  private secondsPerZone = Infinity;
  private nextLook = 0;
  private wake: (() => void) | undefined;

  constructor(pool: ZonePool | undefined, setup: ZoneSetup, region: SearchRegion, run: Run) {
    this.pool = pool;
    this.setup = setup;
    this.region = region;
    this.run = run;
  }

  /** A zone for the search's own thread, once the workers have theirs. Nothing when no zone is left anywhere.
   * `between` is called whenever the region is at rest. */
  async takeZone(between: () => false | Promise<void>): Promise<Claim | undefined> {
    const { region, pool } = this;
    for (;;) {
      await between();
      if (pool && performance.now() >= this.nextLook) await this.exchange(pool);
      const claim = this.handedBack.pop() ?? (pool?.remote ? undefined : region.takeZone());
      if (claim) return claim;
      if (pool?.remote) this.feed(pool);
      if (this.outstanding === 0) return undefined;
      if (this.arrived.length === 0) await this.answer();
      this.nextLook = 0;
    }
  }

  close(): void {
    for (const { worker } of this.lanes) worker.close();
  }

  private async exchange(pool: ZonePool): Promise<void> {
    const { run, lanes } = this;
    if (lanes.length > 0) await run.breathe();
    else if (!pool.remote) {
      const { seconds, lps } = run.stats();
      if (pool.pays?.({ seconds, lps, lpSeconds: seconds }) ?? seconds >= 1)
        while (lanes.length < pool.size) this.startThread(pool);
    }
    this.collect(pool);
    this.feed(pool);
    this.nextLook = performance.now() + (lanes.length > 0 ? LOOK_MS : 10 * LOOK_MS);
  }

  /** An empty batch tells when the worker is up; until then it holds no zone. */
  private startThread(pool: ZonePool): void {
    const lane = this.startLane(pool, 0);
    lane.worker.probe(new Float64Array(0)).then(
      () => (lane.room = BATCHES_IN_FLIGHT),
      () => (lane.retired = true),
    );
  }

  private startLane(pool: ZonePool, room: number): Lane {
    return this.lanes[
      this.lanes.push({ number: this.lanes.length + 1, worker: pool.start(this.setup), room, retired: false }) - 1
    ];
  }

  private collect(pool: ZonePool): void {
    const q = this.setup.unit.length;
    for (const { claims, answers } of this.arrived.splice(0)) {
      this.outstanding--;
      claims.forEach((claim, z) => {
        if (answers) this.region.settle(claim, pointOf(answers, z, q));
        else if (pool.remote) this.handedBack.push(claim);
        else claim.active = false;
      });
    }
  }

  private feed(pool: ZonePool): void {
    const size = Math.min(LARGEST_BATCH, BATCH_SECONDS[pool.remote ? 'remote' : 'thread'] / this.secondsPerZone);
    while (!pool.remote || this.outstanding < Math.max(1, 2 * pool.size)) {
      const idlest = this.lanes.reduce<Lane | undefined>(
        (best, lane) => (!lane.retired && lane.room > (best?.room ?? 0) ? lane : best),
        undefined,
      );
      if (!idlest && !pool.remote) return;
      const claims: Claim[] = [];
      for (let claim; (claims.length === 0 || claims.length < size) && (claim = this.region.takeZone());)
        claims.push(claim);
      if (claims.length === 0) return;
      this.send(idlest ?? this.startLane(pool, 1), claims);
    }
  }

  private send(lane: Lane, claims: readonly Claim[]): void {
    const zones = claims.flatMap(({ upper }) => [
      ...upper.map((level) => Math.min(level, NO_BOUND)),
      this.region.objective,
    ]);
    lane.room--;
    this.outstanding++;
    const arrive = (answers?: ZoneAnswers): void => {
      lane.room++;
      if (answers) {
        const seconds = answers.seconds / claims.length;
        this.secondsPerZone = this.secondsPerZone < Infinity ? (3 * this.secondsPerZone + seconds) / 4 : seconds;
        this.run.countRemote(answers.worker ?? lane.number, answers.lps, answers.pivots);
      } else lane.retired = !this.pool?.remote;
      this.arrived.push({ claims, answers });
      this.wake?.();
    };
    lane.worker.probe(Float64Array.from(zones)).then(arrive, () => arrive());
  }

  /** Resolves when a worker has answered, or after a short while. */
  private async answer(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.wake = resolve), WAIT_MS)));
    clearTimeout(timer);
  }
}

function pointOf({ values, solutions }: ZoneAnswers, z: number, q: number): Outcome | undefined {
  const at = z * (2 * q + 1) + 1;
  if (values[at - 1] !== POINT) return undefined;
  return { y: values.slice(at, at + q), magnitude: values.slice(at + q, at + 2 * q), x: solutions[z] };
}
