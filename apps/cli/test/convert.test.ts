import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { workbook } from '../../../packages/io/test/workbooks.js';

const CLI = fileURLToPath(new URL('../dist/molp.js', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'molp-convert-'));
const molp = (line: string, input?: string) =>
  spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd, input, encoding: 'utf8' });
const content = (name: string): string => readFileSync(join(cwd, name), 'utf8');

const PLAN = 'name,tea,cake,type,rhs\ncost,1,2,min,\njoy,,3,max,\nroom,1,1,<=,4\n';
writeFileSync(join(cwd, 'plan.csv'), PLAN);
writeFileSync(join(cwd, 'whole.csv'), `${PLAN},1,,integer,\n`);
afterAll(() => rmSync(cwd, { recursive: true }));

describe('molp convert', () => {
  it('goes by extensions, or through standard input and output', () => {
    expect(molp('convert plan.csv plan.mop')).toMatchObject({ status: 0, stdout: '', stderr: '' });
    const { stdout, stderr } = molp('convert - --to csv', content('plan.mop'));
    expect(stdout).toBe(PLAN);
    expect(stderr).toMatch(/^molp: warning: CSV has no priorities/);
  });

  it('reads a chosen sheet of a workbook', () => {
    const rows = PLAN.split('\n').map((line) => line.split(','));
    writeFileSync(join(cwd, 'plans.xlsx'), workbook({ draft: rows.slice(0, 2), final: rows }));
    expect(molp('convert plans.xlsx --sheet final --to csv')).toMatchObject({ status: 0, stdout: PLAN });
  });

  it('drops integer marks only under --relax', () => {
    expect(molp('convert whole.csv whole.vlp')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--relax'),
    });
    expect(existsSync(join(cwd, 'whole.vlp'))).toBe(false);
    expect(molp('convert whole.csv whole.vlp --relax')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('"joy" negated'),
    });
    expect(content('whole.vlp')).toContain('o 2 2 -3');
  });

  it.each([
    ['plan.csv', '--to: is needed'],
    ['plan.csv plan.txt', 'names no format'],
    ['plan.csv plan.xlsx', 'only read'],
    ['plan.csv ./plan.csv', 'would overwrite the model'],
    ['plan.csv missing/plan.lp', 'cannot be written'],
    ['plan.csv --to json --from lp', 'plan.csv:1: expected "Minimize"'],
  ])('refuses %s', (line, expected) => {
    expect(molp(`convert ${line}`)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(expected) });
  });
});

describe('the result of molp solve', () => {
  it('is written by extension and printed by --format', () => {
    const { status, stdout } = molp('solve plan.csv --output front.csv --format markdown');
    expect(status).toBe(0);
    expect(stdout).toContain('| vertex | 8 | 12 | 0 | 4 |');
    expect(content('front.csv')).toMatch(/^kind,status,cost \(min\),joy \(max\),tea,cake\nvertex,solved,0,0,0,0\n/);
  });

  it('is not printed in two formats', () => {
    expect(molp('solve plan.csv --json --format csv')).toMatchObject({ status: 2, stdout: '' });
  });
});
