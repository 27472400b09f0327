// `solve --all` and `--points`, against enumeration.
import { existsSync, readFileSync } from 'node:fs';
import { fromMatrices } from '@molp/core-model';
import { writeJson } from '@molp/io/json';
import { solve } from '@molp/solve';
import {
  allFaults,
  denseProblem,
  frontFaults,
  hullFaults,
  integerReference,
  knapsack,
  pointsFaults,
} from '@molp/test-kit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { molp, scratchFiles } from './command.js';

const scratch = scratchFiles();
const fileOf = (name, problem) => scratch(name, writeJson(problem).text);
const run = (file, ...flags) => molp(['solve', file, ...flags]);
const json = (file, ...flags) => JSON.parse(run(file, '--json', ...flags).stdout);

const problem = knapsack(3, 14, 1);
const reference = integerReference({ problem });
const items = fileOf('items.json', problem);

/** The last variable moves the line that the others span. */
const mixed = (C) =>
  fromMatrices({
    sense: 'max',
    C,
    A: [[...C.map(() => 1), 0]],
    b: [4],
    upper: [...C.map(() => 4), 1],
    integer: [...C.map(() => false), true],
  });

describe('--all', () => {
  it.each([[[]], [['--threads', '2']], [['--engine', 'simplex']], [['--engine', 'highs']]])(
    'lists every point with %j',
    (flags) => {
      const { status, stdout, stderr } = run(items, '--all', '--json', ...flags);
      expect([status, stderr, allFaults(reference, JSON.parse(stdout))]).toEqual([0, '', []]);
    },
  );

  it('is what the report of a hull names, and gives more than the hull', () => {
    expect(reference.front.length).toBeGreaterThan(reference.vertices.length);
    expect(run(items).stdout).toContain(`molp solve ${items} --all\n`);
    expect(run(items, '--all').stdout).toContain(`Solved: ${reference.front.length} nondominated points`);
  });

  it('with --gap gives fewer points, and each point of the front is within the gap of one', () => {
    const { status, points, gap, relativeGap } = json(items, '--all', '--gap', '30%');
    expect([status, points.length < reference.front.length, relativeGap <= 0.3]).toEqual(['approximate', true, true]);
    const isCovered = (best) => points.some(({ y }) => y.every((value, k) => value + gap >= -best[k]));
    expect(reference.front.filter((best) => !isCovered(best))).toEqual([]);
  });

  it('gives the ordinary front of a continuous model', () => {
    const continuous = denseProblem(3, 4, 9, 8);
    expect(frontFaults(continuous, json(fileOf('dense.json', continuous), '--all'))).toEqual([]);
  });

  it('gives segments for a mixed model with two objectives', () => {
    const two = mixed([
      [1, 0, 3],
      [0, 1, -2],
    ]);
    const file = fileOf('two.json', two);
    expect(allFaults(integerReference({ problem: two }), json(file, '--all'))).toEqual([]);
    expect(run(file, '--all').stdout).toMatch(/Solved: 2 segments.* 2 +2 +open\n/s);
  });

  it('names --points for three continuous objectives, and that works', () => {
    const three = mixed([
      [1, 0, 0, 3],
      [0, 1, 0, -2],
      [0, 0, 1, 1],
    ]);
    const file = fileOf('three.json', three);
    expect(run(file, '--all')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^molp: --all: .*--points N/),
    });
    expect(pointsFaults(integerReference({ problem: three }), json(file, '--points', '5'), 5)).toEqual([]);
  });
});

it.each([
  [4, 'approximate'],
  [1000, 'solved'],
])('--points %i is %s', (count, status) => {
  const result = json(items, '--points', String(count));
  expect([result.status, result.points.length]).toEqual([status, Math.min(count, reference.front.length)]);
  expect(pointsFaults(reference, result, count)).toEqual([]);
});

describe('--all --checkpoint', () => {
  it('goes on from a run that was stopped half-way, with fewer programs', async () => {
    // While the clock stands still, there is a checkpoint after each zone.
    const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
    onTestFinished(() => clock.mockRestore());
    const controller = new AbortController();
    const file = scratch('half.json');
    const onCheckpoint = (checkpoint) => {
      scratch('half.json', JSON.stringify(checkpoint));
      if (checkpoint.solutions.length >= reference.front.length / 2) controller.abort();
    };
    const options = { all: true, threads: 1, signal: controller.signal, onCheckpoint, checkpointSeconds: 0 };
    expect((await solve(problem, options)).status).toBe('partial');

    const flags = ['--all', '--threads', '1'];
    const [fresh, resumed, again] = [[], ['--checkpoint', file], ['--checkpoint', file]].map((more) =>
      json(items, ...flags, ...more),
    );
    expect([resumed, again].map((result) => allFaults(reference, result))).toEqual([[], []]);
    expect([resumed.stats.lps < fresh.stats.lps, again.stats.lps < resumed.stats.lps]).toEqual([true, true]);
  });

  it('loses nothing to a run that is out of time at once', () => {
    const flags = ['--all', '--checkpoint', scratch('kept.json')];
    run(items, ...flags);
    expect(run(items, ...flags, '--time-limit', '0').status).toBe(5);
    expect(JSON.parse(readFileSync(flags[2], 'utf8')).solutions).toHaveLength(reference.front.length);
  });

  it.each([
    ['without', [], ['--all'], hullFaults],
    ['with', ['--all'], [], allFaults],
  ])('keeps the checkpoint of a run %s --all for such a run', (kind, own, other, faults) => {
    const file = scratch(`${kind}.json`);
    run(items, ...own, '--checkpoint', file);
    const saved = readFileSync(file, 'utf8');
    expect(run(items, ...other, '--checkpoint', file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${file}: is the checkpoint of a run ${kind} --all`),
    });
    expect(readFileSync(file, 'utf8')).toBe(saved);
    expect(faults(reference, json(items, ...own, '--checkpoint', file))).toEqual([]);
  });
});

const unused = scratch('unused.json');

it.each([
  [['--all', '--points', '3'], /^molp: --points: .*--all/],
  [['--all', '--exact'], /^molp: --all: .*exact/],
  [['--points', '3', '--exact'], /^molp: --points: .*exact/],
  [['--points', '0'], /^molp: --points: .*at least 1/],
  [['--all', '--algorithm', 'boa'], /^molp: --all: does not apply to boa/],
  [['--points', '3', '--checkpoint', unused], /^molp: --checkpoint: cannot be used with --points/],
  [['--all', '--gap', '1%', '--checkpoint', unused], /^molp: --checkpoint: cannot be used with --all --gap/],
  // It is refused before the address is read.
  [['--points', '3', '--queue', 'no address'], /^molp: --queue: cannot be used with --points/],
])('refuses in terms of flags: %#', (flags, message) => {
  const { status, stdout, stderr } = run(items, ...flags);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
  expect([stderr.includes('options.'), existsSync(unused)]).toEqual([false, false]);
});
