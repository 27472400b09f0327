import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { fromMatrices, type MatrixProblem } from '@molp/core-model';
import { writeVlp } from '@molp/io/vlp';
import { describe, expect, it } from 'vitest';

const C = [
  [1, 0],
  [0, 1],
];
const budget: MatrixProblem = { sense: 'max', C, A: [[6, 10]], b: 60, upper: [7, 5] };

function solve(model: MatrixProblem, flags: string) {
  const cli = fileURLToPath(new URL('../dist/molp.js', import.meta.url));
  const input = writeVlp(fromMatrices(model)).text;
  return spawnSync(process.execPath, [cli, 'solve', '-', '--algorithm', ...flags.split(' ')], {
    input,
    encoding: 'utf8',
  });
}

describe('molp solve with a heuristic', () => {
  it('hands its flags to the solver', () => {
    const run = solve(
      budget,
      'nsga2 --seed 7 --population 8 --generations 5 --mutation-rate 50% --preset thesis --json',
    );
    expect(run.status).toBe(0);
    expect(JSON.parse(run.stdout)).toMatchObject({
      status: 'approximate',
      algorithm: 'nsga2',
      search: { seed: 7, generations: 5, evaluations: 48, constraintHandling: 'penalty' },
    });
  });

  it('reports the sample and its best point, without calling them efficient', () => {
    const { stdout } = solve(budget, 'moppa --generations 30');
    expect(stdout).toMatch(/Approximate: a sample of \d+ feasible points/);
    expect(stdout).toMatch(/highest fitness\n +y1 \(max\) +7\n +y2 \(max\) +1\.8\n/);
    expect(stdout).not.toContain('Efficient');
  });

  it('shows the box that it chose for an unbounded feasible set', () => {
    const { stdout } = solve({ C, A: [[1, 1]], a: 3 }, 'nsga2 --generations 1');
    expect(stdout).toMatch(/box around the front:\n +x1 +0 +6\n +x2 +0 +6\n/);
  });

  it('says when the penalty method finds nothing', () => {
    const run = solve({ C, A: [[3, 7]], a: 2, b: 2, upper: 1 }, 'moppa --constraint-handling penalty --generations 2');
    expect(run).toMatchObject({ status: 5, stdout: expect.stringContaining('penalty method found no feasible point') });
  });

  it('gives an infeasible problem its exit code', () => {
    expect(solve({ ...budget, b: -1 }, 'nsga2')).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('Infeasible'),
    });
  });

  it.each([
    ['nsga2 --runners 3', '--runners: does not apply'],
    ['moppa --mutation-rate 2', '--mutation-rate: expected a number from 0 to 1'],
  ])('refuses %s', (flags, message) => {
    expect(solve(budget, flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
