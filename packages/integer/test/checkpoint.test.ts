import { readFileSync } from 'node:fs';
import { branchAndBound } from '@molp/branch-and-bound';
import type { Problem } from '@molp/core-model';
import { allFaults, integerReference } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { allPoints, type AllPointsOptions, type IntegerCheckpoint } from '../src/index.js';
import { knapsack, mixed, ownFaults, wholeFrontFaults } from './fronts.js';
import { stoppedAfter } from './models.js';

/** A run's status, and its checkpoints as they come back from JSON. */
async function saving(problem: Problem, options: AllPointsOptions): Promise<[string, IntegerCheckpoint[]]> {
  const saved: IntegerCheckpoint[] = [];
  const onCheckpoint = (checkpoint: IntegerCheckpoint): void => void saved.push(JSON.parse(JSON.stringify(checkpoint)));
  return [(await allPoints(problem, { ...options, onCheckpoint })).status, saved];
}

describe.each([
  ['zones', knapsack, mixed],
  ['slices', mixed, knapsack],
])('a checkpoint of %s', (algorithm, problem, another) => {
  const sample = (): IntegerCheckpoint =>
    JSON.parse(readFileSync(new URL(`checkpoint-${algorithm}-v1.json`, import.meta.url), 'utf8'));

  it('leads to the whole front, wherever the run was stopped', async () => {
    const reference = integerReference({ problem });
    const work: number[] = [];
    for (let status = 'partial', saved; status === 'partial';) {
      [status, saved] = await saving(problem, stoppedAfter(branchAndBound, work.length));
      const result = await allPoints(problem, { resume: saved.at(-1) });
      expect([saved.at(-1).algorithm, ownFaults(allFaults(reference, result))]).toEqual([algorithm, []]);
      work.push(result.stats.lps);
    }
    expect(work.length).toBeGreaterThan(5);
    expect(work.at(-1)).toBeLessThan(work[0]);
  });

  it('is saved while the run goes on', async () => {
    const [, saved] = await saving(problem, { checkpointSeconds: 0 });
    expect(saved.length).toBeGreaterThan(1);
    for (const resume of saved) expect(wholeFrontFaults(problem, await allPoints(problem, { resume }))).toEqual([]);
  });

  it('carries a run through one stop after another, even without solutions', async () => {
    let [status, saved]: [string, IntegerCheckpoint[]] = ['partial', []];
    for (let runs = 0; status === 'partial'; runs++) {
      expect(runs).toBeLessThan(50);
      const options = { ...stoppedAfter(branchAndBound, 5), resume: saved.at(-1), solutions: false };
      [status, saved] = await saving(problem, options);
    }
    expect(wholeFrontFaults(problem, await allPoints(problem, { resume: saved.at(-1) }))).toEqual([]);
  });

  it('of version 1 still opens, and saves work', async () => {
    const [resumed, fresh] = [await allPoints(problem, { resume: sample() }), await allPoints(problem)];
    expect(wholeFrontFaults(problem, resumed)).toEqual([]);
    expect(resumed.stats.lps).toBeLessThan(fresh.stats.lps);
  });

  it('is refused for another problem', async () => {
    await expect(allPoints(another, { resume: sample() })).rejects.toThrow(
      'options.resume: is the checkpoint of another problem',
    );
  });

  it('is not overwritten by the run that refuses it', async () => {
    let saves = 0;
    const options = { resume: { ...sample(), hash: '0' }, onCheckpoint: () => void saves++ };
    await expect(allPoints(problem, options)).rejects.toThrow('damaged');
    expect(saves).toBe(0);
  });

  it.each<[string, (whole: IntegerCheckpoint) => object, string]>([
    ['another format', () => ({ format: 'molp-checkpoint' }), 'is not the checkpoint of a search'],
    ['a later version', () => ({ version: 2 }), 'has the version 2'],
    ['a lost solution', ({ solutions }) => ({ solutions: solutions.slice(1) }), 'is damaged'],
    ['a null solution', ({ solutions }) => ({ solutions: [null, ...solutions] }), 'is damaged'],
    ['no solutions', () => ({ solutions: undefined }), 'is damaged'],
    [
      'a changed region',
      ({ searched }) => ({ searched: searched.with(-1, searched.at(-1).with(0, 99)) }),
      'is damaged',
    ],
    ['a number for a region', () => ({ searched: [1] }), 'is damaged'],
    ['no scale', () => ({ scale: undefined }), 'is damaged'],
  ])('is refused with %s', async (_, change, reason) => {
    const resume = { ...sample(), ...change(sample()) };
    await expect(allPoints(problem, { resume })).rejects.toMatchObject({
      name: 'InputError',
      field: 'options.resume',
      reason: expect.stringContaining(reason),
    });
  });

  it('that cannot be saved ends the run with that error', async () => {
    const error = new Error('the disk is full');
    await expect(allPoints(problem, { onCheckpoint: () => Promise.reject(error) })).rejects.toBe(error);
  });
});
