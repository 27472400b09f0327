import { branchAndBound } from '@molp/branch-and-bound';
import type { LpEngine } from '@molp/core-model';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { allPoints, serveZones, type ZoneAnswers, type ZonePool, type ZoneSetup } from '../src/index.js';
import { infeasible, knapsack, seeds, wholeFrontFaults } from './fronts.js';
import { randomModel } from './models.js';

/** What becomes of an answer on its way. Batches are counted over the whole pool, from 1. */
type Delivery = (batch: number, worker: number) => void | Promise<void>;

const turn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Workers in this process, whose messages are copied as a thread's are. */
class LocalPool implements ZonePool {
  readonly size = 3;
  readonly remote: boolean;
  readonly setups: ZoneSetup[] = [];
  batches = 0;
  closed = 0;

  private readonly deliver: Delivery;

  constructor(remote: boolean, deliver: Delivery = () => {}) {
    this.remote = remote;
    this.deliver = deliver;
  }

  pays(): boolean {
    return true;
  }

  start(setup: ZoneSetup): ReturnType<ZonePool['start']> {
    const worker = this.setups.push(setup);
    const serve = serveZones(structuredClone(setup));
    const probe = async (zones: Float64Array): Promise<ZoneAnswers> => {
      const batch = zones.length > 0 ? ++this.batches : 0;
      const answers = await serve(zones.slice());
      if (batch > 0) await this.deliver(batch, worker);
      return structuredClone(answers);
    };
    return { probe, close: () => void this.closed++ };
  }
}

/** A clock that moves at each reading, so that the exchanges with workers do not depend on the machine's speed. */
function useSteadyClock(): void {
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1));
  onTestFinished(() => clock.mockRestore());
}

const die = (): never => {
  throw new Error('the worker is gone');
};

const DELIVERIES: Record<string, Delivery> = {
  'answer at once': () => {},
  'answer late and out of order': async (batch) => {
    for (let left = (7 * batch) % 23; left > 0; left--) await turn();
  },
  'lose one of their number': (_, worker) => (worker === 1 ? die() : undefined),
  'fail on every third batch': (batch) => (batch % 3 === 0 ? die() : undefined),
  'all die late with zones in hand': (batch) => (batch > 2 ? turn().then(turn).then(die) : undefined),
  'never answer a zone': die,
};

describe.each([
  ['threads', false],
  ['remote workers', true],
])('a pool of %s', (_, remote) => {
  const problems = [
    knapsack,
    ...seeds(3).map((seed) => randomModel(seed, { objectives: 3 + seed, integers: 7, continuous: 0 })),
  ];

  it.each(Object.entries(DELIVERIES))('loses no point when they %s', async (_, deliver) => {
    useSteadyClock();
    for (const problem of problems) {
      const pool = new LocalPool(remote, deliver);
      expect(wholeFrontFaults(problem, await allPoints(problem, { pool }))).toEqual([]);
      expect(pool.batches).toBeGreaterThan(2);
      expect(pool.closed).toBe(pool.setups.length);
    }
  });

  it('finds a model infeasible', async () => {
    expect((await allPoints(infeasible, { pool: new LocalPool(remote) })).status).toBe('infeasible');
  });

  it('is closed at a stop, whose checkpoint leaves the unanswered zones open', async () => {
    useSteadyClock();
    const controller = new AbortController();
    const pool = new LocalPool(remote, (batch) => (batch < 4 ? undefined : new Promise(() => controller.abort())));
    let resume;
    const { status } = await allPoints(knapsack, {
      pool,
      signal: controller.signal,
      onCheckpoint: (saved) => void (resume = saved),
    });
    expect([status, pool.closed]).toEqual(['partial', pool.setups.length]);
    expect(wholeFrontFaults(knapsack, await allPoints(knapsack, { resume }))).toEqual([]);
  });
});

describe('a pool', () => {
  it('that does not pay is not started', async () => {
    const pool = Object.assign(new LocalPool(false), { pays: () => false });
    expect(wholeFrontFaults(knapsack, await allPoints(knapsack, { pool }))).toEqual([]);
    expect(pool.setups).toEqual([]);
  });

  it('whose threads never come up leaves the search to go on alone', async () => {
    const start = vi.fn(() => ({ probe: () => new Promise<never>(() => {}), close() {} }));
    expect(
      wholeFrontFaults(knapsack, await allPoints(knapsack, { pool: { size: 2, pays: () => true, start } })),
    ).toEqual([]);
    expect(start).toHaveBeenCalledTimes(2);
  });

  it('that is remote solves every integer program', async () => {
    const engine: LpEngine = {
      ...branchAndBound,
      load: (program) => Object.assign(branchAndBound.load(program), program.integer && { solve: die }),
    };
    const result = await allPoints(knapsack, { pool: new LocalPool(true), engine });
    expect(wholeFrontFaults(knapsack, result)).toEqual([]);
    expect(result.stats.workers).toBeGreaterThan(0);
  });
});

describe('serveZones', () => {
  async function setupOfKnapsack(): Promise<ZoneSetup> {
    const pool = new LocalPool(true);
    await allPoints(knapsack, { pool });
    return pool.setups[0];
  }

  it('refuses a setup that scales the objectives otherwise', async () => {
    const setup = await setupOfKnapsack();
    expect(() => serveZones({ ...setup, scale: setup.scale.map((factor) => 2 * factor) })).toThrow('setup.scale');
  });

  it('answers nothing after its signal', async () => {
    const controller = new AbortController();
    const serve = serveZones(await setupOfKnapsack(), branchAndBound, controller.signal);
    controller.abort(new Error('closed'));
    await expect(serve(new Float64Array(0))).rejects.toThrow('closed');
  });
});
