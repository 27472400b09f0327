import { readFileSync } from 'node:fs';
import { fromMatrices } from '@molp/core-model';
import {
  denseProblem,
  frontFaults,
  problems,
  referenceAnswer,
  setFaults,
  solutionFaults,
  zonotope,
} from '@molp/test-kit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { boa, dualBoa, serveProbes } from '../src/index.js';
import { runBenson, TUNING } from '../src/internal.js';

afterEach(() => vi.restoreAllMocks());

/** A run whose clock moves on by so many milliseconds each time that it is read. */
function onClock(step, problem, options) {
  let now = 0;
  return runBenson('dual-boa', problem, options, { ...TUNING, clock: () => (now += step) });
}

/** Workers on this thread that see only copies, as real ones do. Each fails once it has answered `lifetime` batches. */
function localPool(size, lifetime = Infinity) {
  const pool = {
    size,
    started: 0,
    closed: 0,
    facets: 0,
    pays: () => true,
    start(setup) {
      pool.started++;
      const probe = serveProbes(structuredClone(setup));
      let batches = 0;
      return {
        async probe(questions) {
          if (batches++ > lifetime) throw new Error('dead');
          pool.facets += questions.length / (setup.unit.length + 1);
          return structuredClone(await probe(questions));
        },
        close: () => pool.closed++,
      };
    },
  };
  return pool;
}

describe('with workers', () => {
  const problem = denseProblem(3, 4, 9, 8);
  const reference = referenceAnswer(problem);

  it.each([
    [1, Infinity],
    [3, Infinity],
    [2, 1],
    [1, -1],
  ])('the front is exact: %i of them, dying after %f batches', async (size, lifetime) => {
    const pool = localPool(size, lifetime);
    const result = await onClock(1, problem, { pool });
    expect(frontFaults(problem, result, { reference })).toEqual([]);
    expect([pool.closed, result.stats.workers > 0]).toEqual([size, lifetime >= 0]);
  });

  it('a large front and a gap are what they are without', async () => {
    const large = denseProblem(4, 10, 20, 3);
    const alone = await dualBoa(large);
    const [shared, rough] = [
      await onClock(1, large, { pool: localPool(2) }),
      await onClock(1, problem, { pool: localPool(2), eps: 15 }),
    ];
    expect(setFaults('vertex', ...[shared, alone].map(({ vertices }) => vertices.map(({ y }) => y)))).toEqual([]);
    expect([shared.facets.length, shared.vertices.flatMap((vertex) => solutionFaults(large, vertex))]).toEqual([
      alone.facets.length,
      [],
    ]);
    expect([frontFaults(problem, rough, { reference }), rough.gap <= 15]).toEqual([[], true]);
  });

  it('by default they start only once a run has lasted a second', async () => {
    const pools = [localPool(2), localPool(2)].map((pool) => Object.assign(pool, { pays: undefined }));
    await onClock(0, problem, { pool: pools[0] });
    await onClock(100, problem, { pool: pools[1] });
    expect(pools.map(({ closed }) => closed)).toEqual([0, 2]);
  });

  it('they get facets only while the pool says that they pay, which is told what the LPs took', async () => {
    // The run's own clock would pause an LP, and size the batches, by the speed of the machine.
    vi.spyOn(performance, 'now').mockReturnValue(0);
    const large = denseProblem(4, 20, 40, 3);
    const told = [];
    const pool = Object.assign(localPool(1), {
      pays: (workload) => told.push({ ...workload, sent: pool.facets }) < 10,
    });
    await onClock(1, large, { pool });
    const [first, refused, last] = [told[0], told[9], told.at(-1)];
    expect([first.lps, refused.sent > 0, pool.facets, last.lps > refused.lps]).toEqual([4, true, refused.sent, true]);
    // The clock is read once before an LP and once after it.
    expect(last.lpSeconds - first.lpSeconds).toBeCloseTo((last.lps - first.lps) / 1000, 9);
  });

  it.each(Object.entries(problems))('%s has its answer, and they are closed', async (_, small) => {
    const pool = localPool(2);
    expect(frontFaults(small, await onClock(1, small, { pool }))).toEqual([]);
    expect(pool.closed).toBe(pool.started);
  });
});

describe('with remote workers', () => {
  const problem = denseProblem(3, 4, 9, 8);
  const reference = referenceAnswer(problem);

  /** Three machines answer in turn for whichever lane asks, and the pool's size changes with each batch. */
  function remotePool(fails = () => false) {
    const machines = [];
    const pool = {
      remote: true,
      size: 0,
      batches: 0,
      lps: 0,
      start: (setup) => ({
        async probe(...batch) {
          const worker = pool.batches++ % 3;
          pool.size = pool.batches % 5;
          if (fails(pool.batches)) throw new Error('failed');
          const answers = await (machines[worker] ??= serveProbes(structuredClone(setup)))(...structuredClone(batch));
          pool.lps += answers.lps;
          return { ...structuredClone(answers), worker };
        },
        close() {},
      }),
    };
    return pool;
  }

  it('they solve every LP but the anchors', async () => {
    const pool = remotePool();
    const result = await dualBoa(problem, { pool });
    expect(frontFaults(problem, result, { reference })).toEqual([]);
    expect([result.stats.lps - pool.lps, result.stats.workers]).toEqual([3, 3]);
  });

  it.each([2, 1])('the front is exact when one batch in %i fails', async (every) => {
    const result = await dualBoa(problem, { pool: remotePool((batch) => batch % every === 0) });
    expect(frontFaults(problem, result, { reference })).toEqual([]);
  });

  it('a gap is kept', async () => {
    const result = await dualBoa(problem, { pool: remotePool(), gap: 0.02 });
    expect([frontFaults(problem, result, { reference }), result.relativeGap <= 0.02]).toEqual([[], true]);
  });

  it('with many objectives, where vertices wait their turn, the front is what it is without', async () => {
    const many = fromMatrices({ C: zonotope(14, 8, 1).C, A: [new Array(8).fill(1)], a: 1, b: 1 });
    const results = [await dualBoa(many, { pool: remotePool() }), await dualBoa(many)];
    expect(setFaults('vertex', ...results.map(({ vertices }) => vertices.map(({ y }) => y)))).toEqual([]);
    expect(results[0].facets).toHaveLength(results[1].facets.length);
  });
});

describe('with many objectives, where vertices wait their turn', () => {
  const { C } = zonotope(14, 20, 1);
  const problem = fromMatrices({
    C,
    A: [new Array(20).fill(1)],
    a: 1,
    b: 1,
    upper: [...new Array(17).fill(1), 0, 0, 0],
  });

  it('each column of a simplex is a vertex, and each facet supports them', async () => {
    const { vertices, facets } = await dualBoa(problem);
    const columns = Array.from({ length: 17 }, (_, j) => ({ [`x${j + 1}`]: 1 }));
    expect(vertices.map(({ x }) => x)).toEqual(expect.arrayContaining(columns));
    expect(vertices.flatMap((vertex) => solutionFaults(problem, vertex))).toEqual([]);
    const slack = ({ normal, offset }) =>
      Math.min(...vertices.map(({ y }) => y.reduce((sum, value, k) => sum + value * normal[k], -offset)));
    expect(Math.max(...facets.map((facet) => Math.abs(slack(facet))))).toBeLessThan(1e-10);
  });
});

describe('a checkpoint', () => {
  const problem = denseProblem(3, 4, 9, 8);
  const reference = referenceAnswer(problem);

  async function stoppedAfter(count, resume) {
    const controller = new AbortController();
    let saved;
    const onVertex = () => --count <= 0 && controller.abort();
    const onCheckpoint = (checkpoint) => (saved = JSON.parse(JSON.stringify(checkpoint)));
    await dualBoa(problem, { signal: controller.signal, solutions: false, onVertex, onCheckpoint, resume });
    return saved;
  }

  it('resumes to the same front from any point, without solving its LPs again', async () => {
    const { lps } = (await dualBoa(problem)).stats;
    const counts = [];
    for (let count = 1; count <= reference.vertices.length + 1; count++) {
      const result = await dualBoa(problem, { resume: await stoppedAfter(count) });
      expect(frontFaults(problem, result, { reference })).toEqual([]);
      counts.push(result.stats.lps);
    }
    expect([counts[0], counts.at(-1)]).toEqual([lps, 3]);
  });

  it('loses nothing when the resumed run is stopped while it reads it', async () => {
    const first = await stoppedAfter(10);
    expect((await stoppedAfter(2, first)).vertices.map(({ value }) => value)).toEqual(
      first.vertices.map(({ value }) => value),
    );
  });

  it('of version 1 still opens', async () => {
    const resume = JSON.parse(readFileSync(new URL('checkpoint-v1.json', import.meta.url), 'utf8'));
    const result = await dualBoa(problems['thesis (4.2)'], { resume });
    expect([frontFaults(problems['thesis (4.2)'], result), result.stats.lps <= 6]).toEqual([[], true]);
  });

  it.each([
    [{ problem: '0' }, 'another problem'],
    [{ version: 2 }, 'has the version 2'],
    [{ format: 'molp-result' }, 'not a checkpoint'],
    [{ vertices: [{ index: [99], value: [1], weights: [1, 0, 0] }] }, 'damaged at vertex 0'],
    [{ facets: [null] }, 'damaged at facet 0'],
  ])('is refused with %j', async (change, reason) => {
    await expect(dualBoa(problem, { resume: { ...(await stoppedAfter(5)), ...change } })).rejects.toThrow(reason);
  });

  it('is refused for a problem that differs in one number', async () => {
    const other = { ...problem, variables: problem.variables.with(0, { ...problem.variables[0], upper: 5 }) };
    await expect(dualBoa(other, { resume: await stoppedAfter(5) })).rejects.toThrow('another problem');
  });
});

it.each([
  ['boa', boa],
  ['dual-boa', dualBoa],
])('%s streams each vertex once', async (_, solver) => {
  const problem = denseProblem(3, 4, 9, 8);
  const streamed = [];
  await solver(problem, { onVertex: (vertex) => streamed.push(vertex) });
  expect(
    setFaults(
      'vertex',
      streamed.map(({ y }) => y),
      referenceAnswer(problem).vertices,
    ),
  ).toEqual([]);
  expect(streamed.flatMap((vertex) => solutionFaults(problem, vertex))).toEqual([]);
});

it('stops at the memory limit with what it has', async () => {
  let megabytes = 100;
  vi.spyOn(process.memoryUsage, 'rss').mockImplementation(() => megabytes * 2 ** 20);
  const result = await dualBoa(denseProblem(7, 40, 80, 1), { memoryLimit: 500, onVertex: () => megabytes++ });
  expect(result).toMatchObject({ status: 'partial', stoppedBy: 'memory-limit', gap: expect.any(Number) });
  expect(result.vertices.length).toBeGreaterThan(70);
});
