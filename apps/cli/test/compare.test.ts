import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readProblemFile } from '@molp/io/node';
import { solve } from '@molp/solve';
import { problems } from '@molp/test-kit';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { disagreements } from '../src/compare/agreement.js';
import { analyse } from '../src/compare/analysis.js';
import { KeptRuns, problemKey } from '../src/compare/kept-runs.js';
import { localScheduler } from '../src/compare/local-scheduler.js';
import { toMarkdown } from '../src/compare/markdown.js';
import { rankTest } from '../src/compare/statistics.js';
import { molp, MOLP, ROOT, scratchFiles } from './command.js';

const FIXTURES = join(ROOT, 'apps/cli/test/fixtures/compare');
const MODEL = join(FIXTURES, 'model.vlp');
const TEXT = readFileSync(MODEL, 'utf8');
const SLOW = { timeout: 60_000 };
const scratch = scratchFiles();

const compare = (keep, args, options?) => molp(['compare', '--keep', scratch(keep), ...args], options);
const squeezed = (markdown) => markdown.replace(/ +/g, ' ');
/** An environment in which the process of each run executes `code` when it gets its job, knowing the `algorithm`. */
function withFault(name, code) {
  const script = `const emit = process.emit;
    process.emit = function (event, job, ...rest) {
      if (event === 'message') { const { algorithm } = job.settings; ${code} }
      return emit.call(this, event, job, ...rest);
    };`;
  return { env: { ...process.env, NODE_OPTIONS: `--import=${pathToFileURL(scratch(name, script))}` } };
}

describe('molp compare', SLOW, () => {
  it('writes the tables as Markdown, CSV and JSON, and keeps names as text', () => {
    const [md, csv, json] = ['study.md', 'study.csv', 'study.json'].map((name) => scratch(name));
    const outputs = [md, csv, json].flatMap((path) => ['--output', path]);
    const { status, stdout, stderr } = compare('tables', [
      scratch('=a_b [c].vlp', TEXT),
      '--algorithms',
      'emsa,boa',
      ...outputs,
    ]);
    expect(status).toBe(0);
    expect(stderr).toContain('[2/2] =a_b [c], boa: solved');
    expect(readFileSync(md, 'utf8')).toBe(stdout);
    expect(squeezed(stdout)).toContain('| \\=a\\_b \\[c\\] | 2 | 1 | 2 | 2 | 3 | (-7, -5) |');
    expect(squeezed(stdout)).toContain('| (-7, -1.8) at 3.2 | (-7, -1.8) at 3.2 |');
    const { data } = Papa.parse(readFileSync(csv, 'utf8').trim(), { header: true });
    expect(data).toMatchObject([
      { problem: "'=a_b [c]", algorithm: 'emsa', extremePoints: '2', vertices: '2', disagrees: 'false' },
      { algorithm: 'boa', extremePoints: '', status: 'solved' },
    ]);
    const study = JSON.parse(readFileSync(json, 'utf8'));
    expect(study).toMatchObject({ format: 'molp-study', version: 1, complete: true });
    expect(study.problems[0].runs[1].distance).toBeCloseTo(3.2, 12);
    expect(study.problems[0].runs[1].megabytes).toBeGreaterThan(10);
  });

  it('runs heuristics once a seed, and finds the exact front that measures them', () => {
    const names = ['nsga2:generations=20', 'moppa:generations=20', 'asimolp', 'interactive-asimolp'];
    const { status, stdout } = compare('samples', [MODEL, '--algorithms', names.join(), '--seeds', '2', '--json']);
    expect(status).toBe(0);
    const [{ front, runs, cells, rankTests }] = JSON.parse(stdout).problems;
    expect(front).toMatchObject({ algorithm: 'dual-boa', hypervolume: { value: expect.closeTo(0.71, 12) } });
    expect(runs.map(({ seed }) => seed)).toEqual([1, 2, 1, 2, undefined, undefined]);
    expect(runs[0].hypervolume).not.toBe(runs[1].hypervolume);
    for (const { hypervolumeRatio } of cells.slice(0, 2)) expect(hypervolumeRatio.median).toBeCloseTo(0.95, 1);
    expect(cells[2].shortfall.median).toBeCloseTo(0, 9);
    expect(cells[3].distance.median).toBeCloseTo(3.2, 3);
    expect(rankTests).toHaveLength(5);
  });

  it('knows a kept run by the content of its problem and by its settings', () => {
    const runs = (file, ...args) => compare('again', [file, '--algorithms', 'boa', ...args]).stderr;
    expect(runs(MODEL)).toContain('[1/1]');
    expect(runs(scratch('copy.vlp', `c a copy\n${TEXT}`))).toBe('molp: using 1 kept run\n');
    expect(runs(scratch('copy.vlp', TEXT.replace('u 60', 'u 61')))).toContain('[1/1]');
    expect(runs(MODEL, '--time-limit', '59')).toContain('[1/1]');
    expect(runs(MODEL, '--fresh')).toContain('[1/1]');
    for (const name of readdirSync(scratch('again'))) writeFileSync(join(scratch('again'), name), '{"format":');
    expect(runs(MODEL)).toMatch(/is damaged.*\n.*\[1\/1\] model, boa: solved/);
  });

  it('goes on from where it was interrupted', async () => {
    const args = [MODEL, '--algorithms', 'boa,psa', '--json'];
    const hang = withFault('hang.mjs', `while (algorithm === 'psa');`);
    const child = spawn(process.execPath, [MOLP, 'compare', '--keep', scratch('stopped'), ...args], hang);
    let output = '';
    child.stdout.on('data', (text) => (output += text));
    child.stderr.once('data', () => child.kill('SIGINT'));
    expect((await once(child, 'close'))[0]).toBe(5);
    expect(JSON.parse(output)).toMatchObject({
      complete: false,
      problems: [{ runs: [{ status: 'solved' }, { status: 'not-run' }] }],
    });
    expect(compare('stopped', args).stderr).toMatch(/using 1 kept run\n.*\[1\/1\] model, psa: solved/);
  });

  it('marks a crash, a lack of memory and a time-out, and goes on', () => {
    const faults = withFault(
      'faults.mjs',
      `if (algorithm === 'msa') throw new Error('broken');
      if (algorithm === 'psa') globalThis.ballast = Buffer.alloc(2e8, 1);`,
    );
    const args = [MODEL, '--algorithms', 'msa,psa,boa', '--memory-limit', '150', '--time-limit', '0', '--jobs', '2'];
    const { status, stdout } = compare('faults', args, faults);
    expect(status).toBe(0);
    expect(squeezed(stdout)).toMatch(/\| model \| _crashed_ \| _out of memory_ \| [\d.]+ _time-out_ \|/);
    expect(stdout).toContain('- model: msa: exited with code 1: Error: broken');
    expect(compare('faults', args).stderr).toMatch(/using 2 kept runs\n.*\[1\/1\] model, msa/);
  });

  it('flags exact algorithms that disagree', () => {
    compare('wrong', [MODEL, '--algorithms', 'psa']);
    const path = join(scratch('wrong'), readdirSync(scratch('wrong'))[0]);
    const run = JSON.parse(readFileSync(path, 'utf8'));
    run.outcome.result.vertices[0].y[1] += 0.001;
    writeFileSync(path, JSON.stringify(run));
    const { status, stdout } = compare('wrong', [MODEL, '--algorithms', 'boa,psa']);
    expect(status).toBe(1);
    expect(stdout).toContain('- model: boa and psa: 1 of 2 vertices differ');
  });

  it.each([
    [['--algorithms', 'simplex'], '"simplex" is not one of'],
    [['--algorithms', 'boa:speed=2'], 'boa:speed=2: speed: is not an option'],
    [['--algorithms', 'psa:gap=1%'], 'psa:gap=1%: gap: does not apply to psa, only to auto, boa and dual-boa'],
    [['--algorithms', 'nsga2:mutation-rate=2'], 'mutationRate: expected a number from 0 to 1, got 2'],
    [['--algorithms', 'boa:engine=glpk'], 'engine: expected one of auto, simplex, highs'],
    [['--algorithms', 'asimolp:priorities=3'], 'priorities: cannot be set in a study'],
    [['--algorithms', 'boa:time-limit=2'], 'is set for the whole study'],
    [['--seeds', '0'], 'Expected a whole number'],
    [['--output', 'study.txt'], '.md, .csv or .json'],
    [['--keep', MODEL], 'is not a directory'],
    [['missing.vlp'], 'missing.vlp: cannot be read'],
  ])('refuses %j before it runs anything', (args, message) => {
    const { status, stdout, stderr } = compare('bad', [MODEL, ...args]);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
  });
});

describe('the local scheduler', SLOW, () => {
  it.each([
    ['for (;;);', 0.3, 'time-out'],
    ['for (const all = []; ; ) all.push(new Array(1e5).fill(0.5));', 50, 'out-of-memory'],
    ['process.kill(process.pid, "SIGKILL");', 50, 'crashed'],
  ])('outlives a process that does %s', async (code, grace, failure) => {
    const outcomes = [];
    const scheduler = localScheduler(pathToFileURL(scratch(`${failure}.mjs`, code)), 1, grace);
    await scheduler.run([{ settings: { timeLimit: 0, memoryLimit: 32 } }], {
      started() {},
      finished: async (_, outcome) => outcomes.push(outcome),
    });
    expect(outcomes).toMatchObject([{ failure }]);
  });
});

it('finds a kept run of version 1 under the name that it was given', async () => {
  cpSync(join(FIXTURES, 'kept'), scratch('version-1'), { recursive: true });
  const problem = problemKey((await readProblemFile(MODEL)).problem);
  const settings = {
    problem,
    algorithm: 'dual-boa',
    options: {},
    repeat: 1,
    timeLimit: 60,
    memoryLimit: 4096,
    molp: '0.1.0',
  };
  const outcome = new KeptRuns(scratch('version-1'), false, expect.fail).find(settings);
  expect(outcome.result.ideal).toEqual([-7, -5]);
});

describe('agreement', () => {
  const answersTo = (problem) =>
    Promise.all(
      ['boa', 'dual-boa', 'msa', 'emsa', 'psa'].map(async (label) => ({
        label,
        result: await solve(problem, { algorithm: label }),
      })),
    );

  it.each(Object.keys(problems))('holds among the exact algorithms on %s', async (name) => {
    expect(disagreements(await answersTo(problems[name]))).toEqual([]);
  });

  it('is broken by a status, a count or a missed vertex, but not by a stopped run', async () => {
    const [boa, , msa] = await answersTo(problems['thesis (5.1)']);
    const reasons = ({ result }, change) =>
      disagreements([boa, { label: 'other', result: { ...result, ...change } }]).map(({ reason }) => reason);
    const vertices = boa.result.vertices.slice(1);
    expect(reasons(boa, { status: 'infeasible', vertices: [] })).toEqual(['solved against infeasible']);
    expect(reasons(boa, { vertices })).toEqual(['3 against 2 vertices']);
    expect(reasons(msa, { points: msa.result.points.slice(1) })).toEqual(['no efficient extreme point at 1 vertex']);
    expect(reasons(boa, { status: 'partial', vertices })).toEqual([]);
  });
});

describe('samples', () => {
  /** The study of two heuristics with four seeds each, whose points lie `behind` the ends of the front. */
  async function studyOf(behind) {
    const problem = problems['thesis (3.1)'];
    const front = await solve(problem);
    const runs = Object.entries(behind).flatMap(([label, share]) =>
      [1, 2, 3, 4].map((seed) => {
        const points = front.vertices.map(({ y }) => ({ y: [y[0], y[1] + 3.2 * share * seed] }));
        const { format, objectives, stats } = front;
        const result = {
          format,
          objectives,
          stats,
          status: 'approximate',
          vertices: [],
          directions: [],
          points,
          best: points[0],
        };
        return { label, settings: { options: { seed }, repeat: 1, result } };
      }),
    );
    const subject = {
      name: 'p',
      file: 'p',
      problem,
      runs,
      reference: { label: 'dual-boa', settings: { result: front } },
    };
    return analyse(subject, ({ result }) => ({ machine: 'any', megabytes: 50, result }));
  }

  it('are measured against the reference front, summed up and tested', async () => {
    const study = await studyOf({ good: 0.002, poor: 0.01 });
    // The ends dominate 0.21, of which a strip 1.1 long is lost; the front dominates 0.71.
    expect(study.cells[1].hypervolumeRatio.median).toBeCloseTo((0.21 - 1.1 * 0.025) / 0.71, 12);
    expect(study.cells[1].preferred.distance).toBeCloseTo(3.2 * 1.02, 12);
    expect(study.rankTests[0]).toEqual({
      algorithms: ['good', 'poor'],
      measure: 'hypervolumeRatio',
      p: 2 / 70,
      superiority: 1,
    });
    expect(study.disagreements).toEqual([]);
    const markdown = squeezed(
      toMarkdown({ complete: true, settings: { algorithms: ['good', 'poor'] }, problems: [study] }),
    );
    expect(markdown).toContain('| p | good, poor | good (0.029) | good (0.029) |');
    expect(markdown).toMatch(/\| good \| 1 \| 0 \| 0 \| 1 \| 1 \|.*\n\| poor \| 1 \| 0 \| 0 \| 1 \| 0 \|/);
    expect(markdown).toContain('| p | poor | 2 | 0.257 (');
  });

  it('are flagged if they beat the exact front', async () => {
    const { disagreements: found } = await studyOf({ good: 0, cheat: -0.01 });
    expect(found).toEqual([{ algorithms: ['cheat', 'dual-boa'], reason: 'a point lies beyond the exact front' }]);
  });
});

describe('the rank test', () => {
  it('counts every way to split the values, ties included', () => {
    const pooled = [1, 2, 2, 5, 2, 5, 6, 7, 9];
    const wins = (mask) =>
      pooled
        .flatMap((a, i) => pooled.map((b, j) => ((mask >> i) & 1 && !((mask >> j) & 1) ? Math.sign(a - b) : 0)))
        .reduce((s, w) => s + w);
    const splits = [...Array(512).keys()].filter((mask) => mask.toString(2).replaceAll('0', '').length === 4);
    const extreme = splits.filter((mask) => Math.abs(wins(mask)) >= Math.abs(wins(0b1111)));
    expect(rankTest(pooled.slice(0, 4), pooled.slice(4)).p).toBeCloseTo(extreme.length / splits.length, 12);
    expect(rankTest([1, 1], [1, 1])).toEqual({ p: 1, larger: 0.5 });
  });

  it('uses the normal approximation for large samples', () => {
    const from = (start) => Array.from({ length: 40 }, (_, i) => start + i);
    // U = 1 + ... + 34 = 595 against a mean of 800, and the variance is 10800: z = 204.5 / 103.92 = 1.968.
    expect(rankTest(from(0), from(5.5))).toEqual({ p: expect.closeTo(0.0491, 4), larger: 595 / 1600 });
  });
});
