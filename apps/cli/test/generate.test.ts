import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';

const CLI = join(import.meta.dirname, '../dist/molp.js');
const molp = (line: string, input = '', cwd = tmpdir()) =>
  spawnSync(process.execPath, [CLI, ...line.split(' ')], { input, cwd, encoding: 'utf8', maxBuffer: 1e8 });

describe('molp generate', () => {
  it.each([
    [2, 2, 8],
    [2, 3, 14],
    [2, 4, 20],
    [3, 2, 1368],
  ])("makes the thesis's zonotope with q = %d and m = %d, which has %d vertices", (q, m, vertices) => {
    const { stdout } = molp(`generate zonotope --objectives ${q} --size ${m}`);
    expect(JSON.parse(molp('solve - --json --no-solutions', stdout).stdout).vertices).toHaveLength(vertices);
  });

  it('writes the same to a file as to standard output', () => {
    const directory = mkdtempSync(join(tmpdir(), 'molp-generate-'));
    onTestFinished(() => rmSync(directory, { recursive: true }));
    const line = 'generate dense --objectives 2 --constraints 3 --variables 4 --seed 9';
    expect(molp(`${line} --output a.vlp`, '', directory)).toMatchObject({ status: 0, stdout: '', stderr: '' });
    const text = readFileSync(join(directory, 'a.vlp'), 'utf8');
    expect(text).toMatch(/^c dense-2-3-4-seed-9\np vlp max 3 4 12 2 8\n/);
    expect(molp(line).stdout).toBe(text);
  });

  it.each([
    ['generate cube', 'zonotope, assignment, dense, degenerate'],
    ['generate zonotope --seed 1', '--seed: is not an option of this family'],
    ['generate assignment --size 2.5', '--size: expected a whole number'],
  ])('refuses %s', (line, message) => {
    expect(molp(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
