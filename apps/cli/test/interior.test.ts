import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { InteriorResult } from '@molp/ipm';
import { afterAll, describe, expect, it } from 'vitest';

const cli = fileURLToPath(new URL('../dist/molp.js', import.meta.url));
const directory = mkdtempSync(join(tmpdir(), 'molp-interior-'));
afterAll(() => rmSync(directory, { recursive: true }));

function file(name: string, text: string): string {
  writeFileSync(join(directory, name), text);
  return join(directory, name);
}

const workshop = {
  name: 'Workshop',
  variables: [
    { name: 'chairs', upper: 70 },
    { name: 'tables', upper: 50 },
  ],
  objectives: [
    { name: 'profit', sense: 'max', terms: { chairs: 30, tables: 80 } },
    { name: 'waste', sense: 'min', terms: { chairs: 1, tables: 5 } },
  ],
  constraints: [{ name: 'hours', terms: { chairs: 6, tables: 10 }, upper: 600 }],
};
const model = file('workshop.json', JSON.stringify(workshop));

/** As version 1 of `--record` wrote it. It must replay for ever. */
const SAVED = `{
  "format": "molp-dialogue",
  "version": 1,
  "rounds": [
    {"candidates":[[1988.46654908286,103.36951373541687],[3408.264902213317,183.9501400435497],[1075.4339106772763,48.210228833460846]],"answer":{"choice":1}},
    {"candidates":[[3408.264902213317,183.9501400435497],[3981.9876023125225,221.97219130059997],[2292.9709656421433,99.87946884466228],[4118.164078778546,224.2404531976162]],"answer":{"scores":[5,3,8,2]}},
    {"candidates":[[1972.573009927987,108.56220980655263],[2764.0661208075117,155.59896737350033],[1465.8849268834592,77.40268165763958],[498.76463930974865,31.17278995685929]],"answer":{"choice":0}},
    {"candidates":[[1972.573009927987,108.56220980655263],[2368.3195653677494,132.0805885900265],[1719.2289684057232,92.98244573209611]],"answer":"finish"}
  ]
}
`;

function molp(
  algorithm: string,
  flags: string[],
  path = model,
): { status: number | null; stdout: string; stderr: string } {
  return spawnSync(process.execPath, [cli, 'solve', path, '--algorithm', algorithm, ...flags], { encoding: 'utf8' });
}

const json = (algorithm: string, ...flags: string[]): InteriorResult =>
  JSON.parse(molp(algorithm, [...flags, '--json']).stdout);

describe('molp solve by an interior method', () => {
  it.each(['asimolp', 'dual-asimolp'])('%s follows priorities in order, by name or from comparisons', (algorithm) => {
    const forProfit = json(algorithm, '--priorities', 'waste=1, profit=4');
    const forWaste = json(algorithm, '--comparisons', '1,1/4; 4,1');
    expect(forProfit).toMatchObject({ status: 'solved', algorithm, priorities: [0.8, 0.2], ideal: [4500, 0] });
    expect(forWaste.priorities).toEqual([expect.closeTo(0.2), expect.closeTo(0.8)]);
    expect(forProfit.preferred?.y[0]).toBeGreaterThan(3000);
    expect(forWaste.preferred?.y[0]).toBeLessThan(2200);
  });

  it('passes on the flags for the steps', () => {
    const flags = ['--no-zigzag-cure', '--max-iterations', '3', '--step-factor', '1/2', '--crossover'];
    const { path, preferred } = json('asimolp', ...flags, '--priorities', '1,1');
    expect(path).toHaveLength(4);
    expect([
      [0, 0],
      [2100, 70],
      [3540, 160],
      [4500, 267],
    ]).toContainEqual(preferred?.y.map(Math.round));
  });

  it('reports the solution by name', () => {
    const { stdout, stderr } = molp('asimolp', []);
    expect(stdout).toContain('Solved: one efficient solution');
    expect(stdout).toMatch(/start +solution +ideal +priority +weight\n +profit \(max\) +1988.47 +[\d.]+ +4500 +0.5 /);
    expect(stdout).toMatch(/^ +chairs +\d/m);
    expect(stderr).toBe('');
  });

  it('warns of comparisons that contradict each other, and goes on', () => {
    const objectives = [...workshop.objectives, { name: 'seats', sense: 'max', terms: { chairs: 1 } }];
    const three = file('three.json', JSON.stringify({ ...workshop, objectives }));
    const circular = molp('asimolp', ['--json', '--comparisons', '1 3 1/3; 1/3 1 3; 3 1/3 1'], three);
    expect(circular.stderr).toMatch(/warning: .*consistency ratio is 1.15, above 0.1/);
    expect(JSON.parse(circular.stdout).status).toBe('solved');
    expect(molp('asimolp', ['--comparisons', '1 3 5; 1/3 1 3; 1/5 1/3 1'], three).stderr).toBe('');
  });

  it.each([
    ['asimolp', ['--priorities', 'cost=1'], '--priorities: "cost" is no objective; there are profit, waste'],
    ['asimolp', ['--priorities', '1,x'], 'Expected a number or a fraction, got "x"'],
    ['asimolp', ['--comparisons', '1,3;3,1'], '--comparisons: row 2, column 1 is 3, but it must be the reciprocal'],
    ['asimolp', ['--replay', 'saved.json'], '--replay: needs --algorithm interactive-asimolp'],
    ['boa', ['--priorities', '1,1'], '--priorities: does not apply'],
    ['interactive-asimolp', [], 'needs a terminal, or a saved dialogue'],
  ])('%s refuses %j', (algorithm, flags, message) => {
    expect(molp(algorithm, flags)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('a saved dialogue', () => {
  const saved = file('saved.json', SAVED);
  const answers = (text: string): unknown[] => JSON.parse(text).rounds.map(({ answer }: { answer: unknown }) => answer);

  it('replays to the same solution, and can be recorded again', () => {
    const copy = join(directory, 'copy.json');
    const { preferred } = json('interactive-asimolp', '--replay', saved, '--record', copy);
    expect(preferred?.x).toEqual({ chairs: expect.closeTo(70, 2), tables: expect.closeTo(4.018, 2) });
    expect(answers(readFileSync(copy, 'utf8'))).toEqual(answers(SAVED));
    expect(json('interactive-asimolp', '--replay', copy).preferred).toEqual(preferred);
  });

  it('is left whole when it is recorded over and its replay fails', () => {
    const text = SAVED.replace('3981.9', '3000.9');
    const path = file('both.json', text);
    expect(molp('interactive-asimolp', ['--replay', path, '--record', path]).stderr).toContain(
      'round 2 has other candidates',
    );
    expect(readFileSync(path, 'utf8')).toBe(text);
  });

  it('is never written over the model', () => {
    expect(molp('interactive-asimolp', ['--replay', saved, '--record', model]).stderr).toContain(
      'would overwrite the model',
    );
  });

  it.each([
    ['is of a later version', SAVED.replace('"version": 1', '"version": 2'), 'this molp reads version 1'],
    ['is cut short', SAVED.slice(0, 200), 'not valid JSON'],
    ['chooses no candidate', SAVED.replace('"choice":1', '"choice":7'), 'rounds.0: the answer does not fit'],
    ['ends too soon', SAVED.replace('"finish"', '{"choice":1}'), 'has no answer for round 5'],
  ])('is refused if it %s', (_, text, message) => {
    const run = molp('interactive-asimolp', ['--replay', file('bad.json', text)]);
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
