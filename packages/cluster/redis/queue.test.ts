import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { solve } from '@molp/solve';
import {
  allFaults,
  denseProblem,
  frontFaults,
  integerReference,
  knapsack,
  problems,
  referenceAnswer,
  setFaults,
} from '@molp/test-kit';
import { Queue, Worker } from 'bullmq';
import { build } from 'esbuild';
import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { decode, encode } from '../src/node/codec.js';
import { connectQueue, QueueError } from '../src/node/index.js';
import { announceWorkers, PREFIX, QUEUE, repliesKey } from '../src/node/layout.js';
import { cleanUp, launch, newFolder, startRedis } from './processes.js';

const problem = denseProblem(3, 4, 9, 8);
const reference = referenceAnswer(problem);
const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 });
let folder,
  serveQueue,
  server,
  database = 0;

// A worker's thread cannot load TypeScript, so workers come from a bundle.
beforeAll(async () => {
  folder = newFolder();
  await build({
    absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
    entryPoints: ['src/node/index.ts', 'src/node/queue-thread.ts', 'redis/worker-process.ts'],
    entryNames: '[name]',
    outdir: folder,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    conditions: ['@molp/source'],
    banner: { js: "import { createRequire as made } from 'node:module'; const require = made(import.meta.url);" },
  });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  ({ serveQueue } = await import(join(folder, 'index.js')));
  server = await startRedis();
});
afterAll(cleanUp);

const open = [];
afterEach(() => Promise.all(open.splice(0).map((end) => end.close())));
const keep = (end) => (open.push(end), end);

/** A queue of its own for each test. */
function newQueue(url = `${server.url}/${database++}`) {
  const notices = [];
  const onNotice = (message) => notices.push(message);
  return {
    url,
    notices,
    connect: async (options) => keep(await connectQueue(url, { onNotice, ...options })),
    serve: async (options) => keep(await serveQueue(url, { onNotice, ...options })),
    serveApart: () => launch(process.execPath, [join(folder, 'worker-process.js'), url]).says('ready'),
    client() {
      const redis = new Redis(url, { maxRetriesPerRequest: null });
      keep({ close: () => redis.disconnect() });
      return redis;
    },
  };
}

const solveOn = ({ pool, signal }, given = problem, options = {}) => solve(given, { pool, signal, ...options });

/** The same connection, whose pool awaits `event` before it sends its batch number `count`. */
function interrupted({ pool, signal }, count, event) {
  const start = (setup) => {
    const { probe, close } = pool.start(setup);
    return { close, probe: async (...batch) => (--count === 0 && (await event()), probe(...batch)) };
  };
  return { signal, pool: Object.create(pool, { start: { value: start } }) };
}

describe('a front', () => {
  it('is exact for two callers at once, and they leave nothing behind', async () => {
    const { serve, connect, client, notices } = newQueue();
    await Promise.all([serve(), serve()]);
    const callers = await Promise.all([connect(), connect()]);
    const other = denseProblem(3, 4, 9, 9);
    const results = await Promise.all([solveOn(callers[0]), solveOn(callers[1], other)]);
    expect(frontFaults(problem, results[0], { reference })).toEqual([]);
    expect(frontFaults(other, results[1])).toEqual([]);
    expect([results.map(({ stats }) => stats.workers > 0), notices]).toEqual([[true, true], []]);

    await Promise.all(callers.map((caller) => caller.close()));
    const redis = client();
    const lasting = /:(workers|jobs:(meta|id|events|marker|stalled|stalled-check))$/;
    await eventually(async () => expect((await redis.keys('*')).filter((key) => !lasting.test(key))).toEqual([]));
  });

  it('is right for every continuous problem of the kit, in turn on one connection', async () => {
    const { serve, connect, notices } = newQueue();
    await serve({ jobs: 2 });
    const caller = await connect();
    for (const [name, given] of Object.entries(problems))
      expect(frontFaults(given, await solveOn(caller, given)), name).toEqual([]);
    expect(notices).toEqual([]);
  });

  it('is loaded once by a worker', async () => {
    const own = await startRedis();
    const { serve, connect, client } = newQueue(own.url);
    const redis = client();
    const gets = [];
    // ioredis trips over commands that are logged while its monitor starts, so the server is quiet then.
    await redis.ping();
    const monitor = await redis.monitor();
    keep({ close: () => monitor.disconnect() });
    monitor.on('monitor', (_, [command, key]) => command === 'get' && key.includes(':setup:') && gets.push(key));
    await serve();
    const { stats } = await solveOn(await connect());
    await eventually(() => expect([gets.length, stats.lps > 20]).toEqual([1, true]));
  });

  it('is the same when the only worker joins late, is killed half-way, and another comes', async () => {
    const { serve, serveApart, connect } = newQueue();
    const large = denseProblem(4, 8, 16, 3);
    const first = sleep(200).then(serveApart);
    // Frozen first, it is sure to die with a job or with the wait for one.
    const replace = async () => {
      (await first).signal('SIGSTOP');
      void sleep(100).then(async () => Promise.all([(await first).kill(), serve({ lockSeconds: 0.5 })]));
    };
    const result = await solveOn(interrupted(await connect(), 6, replace), large);
    const alone = await solve(large, { threads: 1 });
    expect(setFaults('vertex', ...[result, alone].map(({ vertices }) => vertices.map(({ y }) => y)))).toEqual([]);
    expect([result.status, result.facets.length, result.stats.workers]).toEqual(['solved', alone.facets.length, 2]);
  });

  it('survives a Redis that comes back empty', async () => {
    const own = await startRedis();
    const { serve, connect } = newQueue(own.url);
    await serve();
    const restart = () => own.kill().then(() => void own.start());
    const result = await solveOn(interrupted(await connect(), 4, restart));
    expect(frontFaults(problem, result, { reference })).toEqual([]);
  });

  it.each([
    ['killed', 'SIGKILL'],
    ['frozen', 'SIGSTOP'],
  ])('is partial when Redis is %s, and its checkpoint goes on', async (_, signal) => {
    const own = await startRedis();
    const { serve, connect } = newQueue(own.url);
    await serve();
    const caller = await connect({ waitSeconds: 0.3 });
    let resume;
    const result = await solveOn(
      interrupted(caller, 5, () => own.signal(signal)),
      problem,
      { onCheckpoint: (checkpoint) => void (resume = checkpoint) },
    );
    expect([result.status, resume.vertices.length > 3]).toEqual(['partial', true]);
    expect(caller.signal.reason.message).toMatch(/^cannot use Redis at redis:.*gave up after 0.3 s$/);
    expect(frontFaults(problem, await solve(problem, { resume }), { reference })).toEqual([]);
    await own.kill();
  });

  it('is found here, with a notice, when a worker answers nonsense', async () => {
    const { connect, client, notices } = newQueue();
    const redis = client();
    await announceWorkers(redis, ['faulty']);
    const faults = [
      () => 'no JSON',
      (sound) => encode({ ...sound, values: sound.values.slice(1) }),
      (sound) => encode({ ...sound, values: sound.values.fill(NaN, 1, 2) }),
      (sound) => encode({ ...sound, values: sound.values.fill(2, 0, 1) }),
      (sound) => encode({ ...sound, solutions: [{ index: [9], value: [1] }] }),
    ];
    let count = 0;
    const answer = async ({ data: { session, ticket, body } }) => {
      // Taken as it is, this would confirm each facet.
      const values = new Float64Array((decode(body).questions.length / 4) * 7).fill(1);
      const text = faults[count++ % faults.length]({ values, solutions: [], lps: 1, pivots: 1, seconds: 1 });
      const fields = Object.entries({ ticket, worker: session, kind: 'done', body: text }).flat();
      await redis.xadd(repliesKey(session), '*', ...fields);
    };
    open.unshift(new Worker(QUEUE, answer, { connection: redis, prefix: PREFIX }).on('error', () => {}));
    const result = await solveOn(await connect());
    await open.shift().close();
    expect([frontFaults(problem, result, { reference }), count > faults.length]).toEqual([[], true]);
    expect(notices).toEqual([expect.stringContaining('a malformed answer')]);
  });
});

describe('all points of an integer model', () => {
  const items = knapsack(4, 14, 1);
  const enumerated = integerReference({ problem: items });

  it('are found though the only worker is killed with zones in hand, and another comes', async () => {
    const { serve, serveApart, connect, client, notices } = newQueue();
    const doomed = await serveApart();
    const caller = await connect();
    const queue = keep(new Queue(QUEUE, { connection: client(), prefix: PREFIX }));
    // Frozen first, it is sure to die with a job or with the wait for one.
    const replace = async () => {
      await eventually(async () => expect(await queue.getJobCountByTypes('active', 'waiting')).toBeGreaterThan(0));
      await Promise.all([doomed.kill(), serve({ lockSeconds: 0.5 })]);
    };
    let replaced;
    const freeze = () => void (doomed.signal('SIGSTOP'), (replaced = replace()));
    const result = await solveOn(interrupted(caller, 6, freeze), items, { all: true });
    await replaced;
    expect([allFaults(enumerated, result), result.stats.workers]).toEqual([[], 2]);
    expect(notices.filter((notice) => notice.includes('failed'))).toEqual([]);
  });
});

describe('a worker', () => {
  const setup = {
    problem,
    engine: 'simplex',
    basis: new Uint8Array(0),
    solutions: false,
    interior: Float64Array.of(1, 2, 3),
    unit: Float64Array.of(1, 1, 1),
  };

  it('turns down what is not a sound job, and goes on', async () => {
    const { serve, connect, client, notices } = newQueue();
    await serve();
    const caller = await connect();
    await keep(new Queue(QUEUE, { connection: client(), prefix: PREFIX })).add('batch', { session: '../x' });
    for (const [change, message] of [
      [{ engine: './engine.js' }, 'setup.engine: expected one of simplex, highs'],
      [{ unit: Float64Array.of(1) }, 'one number for each objective'],
      [{ problem: { ...problem, A: { ...problem.A, rows: 1 } } }, 'A: is 1 by 9'],
      [{ scale: Float64Array.of(3, 3, 3) }, 'two releases'],
    ]) {
      await expect(caller.pool.start({ ...setup, ...change }).probe(new Float64Array(4))).rejects.toThrow(message);
    }
    await expect(caller.runTask(1)).rejects.toThrow('takes no tasks');
    expect(notices).toContain('dropped a malformed job');
    expect(frontFaults(problem, await solveOn(caller), { reference })).toEqual([]);
  });

  it('keeps its lock through a batch that outlasts it, and drops the batch when its run ends', async () => {
    const { serve, connect, client } = newQueue();
    await serve({ lockSeconds: 0.5 });
    const caller = await connect();
    const large = denseProblem(3, 60, 120, 1);
    let given;
    const spy = {
      size: 1,
      remote: true,
      start: (found) => ({ probe: () => Promise.reject((given = found)), close() {} }),
    };
    await solve(large, { pool: spy, gap: 0.5 });
    // Ordering so many questions takes its thread minutes.
    const questions = Float64Array.from({ length: 4 * 100_000 }, (_, i) => (i % 4 === 3 ? -1e300 : 1.5 + Math.sin(i)));
    const lane = caller.pool.start(given);
    const answers = lane.probe(questions).catch((error) => error);
    const queue = keep(new Queue(QUEUE, { connection: client(), prefix: PREFIX }));
    await eventually(async () => expect(await queue.getActiveCount()).toBe(1));
    await sleep(1500);
    const [job] = await queue.getActive();
    expect([job.stalledCounter, job.attemptsStarted]).toEqual([0, 1]);
    lane.close();
    expect(await answers).toBeInstanceOf(QueueError);
    await eventually(async () => expect(await queue.getActiveCount()).toBe(0));
  });
});

describe('tasks', () => {
  it('are each answered once, though one worker is killed and one leaves with a task in hand', async () => {
    const { serve, serveApart, connect } = newQueue();
    const doomed = await serveApart();
    let held;
    const hold = (task, signal) => new Promise((resolve) => ((held = task), signal.addEventListener('abort', resolve)));
    const leaver = await serve({ lockSeconds: 0.5, runTask: hold });
    const caller = await connect();
    const tasks = Array.from({ length: 12 }, (_, n) => ({ n, bound: -Infinity, row: Float64Array.of(n / 3) }));
    let starts = 0;
    const answers = Promise.all(tasks.map((task) => caller.runTask(task, { onStart: () => starts++ })));
    await doomed.says('working');
    await eventually(() => expect(held).toBeDefined());
    await Promise.all([doomed.kill(), leaver.close()]);
    const done = [];
    await serve({ lockSeconds: 0.5, runTask: (task) => (done.push(task.n), task) });
    expect(await answers).toEqual(tasks);
    expect([done.length, new Set(done).size, starts]).toEqual([12, 12, 14]);
  });

  it('fail with the reason, and all fail when no worker comes', async () => {
    const { serve, connect, notices } = newQueue();
    const worker = await serve({ runTask: () => Promise.reject(new Error('no licence')) });
    const caller = await connect({ waitSeconds: 1.2 });
    await expect(caller.runTask({})).rejects.toThrow(new QueueError('no licence'));
    await expect(caller.runTask({ code() {} })).rejects.toThrow('cannot hold a function');
    await worker.close();
    const ends = await Promise.allSettled([1, 2, 3].map((task) => caller.runTask(task)));
    expect(ends.map(({ reason }) => reason)).toEqual(new Array(3).fill(caller.signal.reason));
    expect(notices.at(-1)).toMatch(/^no worker serves the queue at .*; waiting up to 1.2 s$/);
  });
});

describe('a connection', () => {
  it('takes a password and TLS, and tells no password when either is refused', async () => {
    const password = 'se/cr@t#1';
    const own = await startRedis({ password, tls: true });
    const tls = { ca: readFileSync(own.certificate) };
    const withPassword = (text) => own.url.replace('//', `//:${encodeURIComponent(text)}@`);
    const worker = await newQueue(own.url).serve({ password, tls });
    const result = await solveOn(await newQueue(withPassword(password)).connect({ tls }));
    expect([frontFaults(problem, result, { reference }), worker.address]).toEqual([[], own.url]);

    for (const [url, options, reason] of [
      [withPassword('wrong-word'), { tls }, 'WRONGPASS'],
      [own.url, { tls }, 'NOAUTH'],
      [withPassword(password), {}, 'self-signed certificate'],
      [`${withPassword(password)}/99`, { tls }, 'DB index'],
    ]) {
      const error = await connectQueue(url, options).catch((refusal) => refusal);
      expect([error.name, error.message]).toEqual(['InputError', expect.stringContaining(reason)]);
      expect(inspect(error, { depth: 9 })).not.toMatch(/wrong-word|cr@t|cr%40t/);
    }
  });

  it('refuses a bad URL or option before it connects', async () => {
    const rest = server.url.slice('redis://'.length);
    for (const url of [
      undefined,
      '',
      'redis://',
      rest,
      `http://${rest}`,
      `redis://:hush/1@${rest}`,
      `redis://:hush%@${rest}`,
      `${server.url}?hush`,
    ]) {
      const error = await connectQueue(url).catch((refusal) => refusal);
      expect([error.field, error.message.includes('hush')], url).toEqual(['url', false]);
    }
    await expect(connectQueue(server.url, { wait: 1 })).rejects.toThrow('options.wait: is not an option');
    await expect(connectQueue(server.url, { tls: {} })).rejects.toThrow('rediss://');
    await expect(serveQueue(server.url, { jobs: 1.5 })).rejects.toThrow('options.jobs');
  });
});
