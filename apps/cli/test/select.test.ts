import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';

const CLI = fileURLToPath(new URL('../dist/molp.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'molp-select-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Its front runs through (340, 800), (420, 600), (620, 240) and (650, 200). */
const plant = {
  variables: [
    { name: 'coal', upper: 80 },
    { name: 'gas', upper: 60 },
    { name: 'wind', upper: 50 },
  ],
  objectives: [
    { name: 'cost', sense: 'min', terms: { coal: 3, gas: 5, wind: 8 } },
    { name: 'co2', sense: 'min', terms: { coal: 9, gas: 4 } },
  ],
  constraints: [{ name: 'demand', terms: { coal: 1, gas: 1, wind: 1 }, lower: 100 }],
};

function run(flags: string, model: object = plant): { status: number | null; stdout: string; stderr: string } {
  const args = [CLI, 'select', '-', ...flags.split(' ').filter(Boolean)];
  return spawnSync(process.execPath, args, { cwd: folder, input: JSON.stringify(model), encoding: 'utf8' });
}

const json = (flags: string, model?: object): unknown => JSON.parse(run(`${flags} --json`, model).stdout);
const near = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 6));

describe('molp select', () => {
  it('shows the closest point, its rates and its variables by name, and writes the same to a file', () => {
    const { status, stdout, stderr } = run('--output choice.json');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/cost \(min\) +570.943 +340.*cost +1.8 +co2.*wind +30.1887/s);
    // The foot of the perpendicular from (340, 200) to the edge 1.8 cost + co2 = 1356.
    const step = 544 / 4.24;
    expect(JSON.parse(readFileSync(join(folder, 'choice.json'), 'utf8'))).toMatchObject({
      format: 'molp-result',
      status: 'solved',
      ideal: [340, 200],
      preferred: { y: near(340 + 1.8 * step, 200 + step) },
    });
    expect(json('--test choice.json')).toMatchObject({ efficient: true });
  });

  it.each([
    ['--among vertices --normalize', [420, 600]],
    ['--distance chebyshev --reference cost=400,co2=400 --weights 2,1', [400 + 236 / 3.8, 400 + 472 / 3.8]],
    ['--method weighted-sum --weights co2=3 --limit cost<=400 --limit cost<=500', [400, 650]],
    ['--order cost --tolerance cost=5%', [357, 757.5]],
  ])('%s', (flags, y) => {
    expect(json(flags)).toMatchObject({ preferred: { y: near(...y) } });
  });

  it("uses a model's priorities, with its integer variables whole or relaxed", () => {
    const model = {
      ...plant,
      variables: plant.variables.map((variable) => ({ ...variable, integer: true })),
      objectives: [plant.objectives[0], { ...plant.objectives[1], priority: 1, absoluteTolerance: 40 }],
    };
    expect(json('--method priorities', model)).toMatchObject({ preferred: { y: [620, 240], weights: [] } });
    expect(json('--method priorities --engine simplex', model)).toMatchObject({
      engine: 'branch-and-bound',
      preferred: { y: [620, 240] },
    });
    expect(json('--method priorities --relax', model)).toMatchObject({ preferred: { y: near(620, 240) } });
  });

  describe('with integer variables', () => {
    /** One of three offers. No weighted sum chooses the middle one. */
    const offers = {
      variables: ['a', 'b', 'c'].map((name) => ({ name, upper: 1, integer: true })),
      objectives: [
        { name: 'cost', sense: 'min', terms: { a: 2, b: 8, c: 12 } },
        { name: 'days', sense: 'min', terms: { a: 13, b: 9, c: 3 } },
      ],
      constraints: [{ name: 'one', terms: { a: 1, b: 1, c: 1 }, lower: 1 }],
    };

    it('chooses inside the hull, and says why there are no prices', () => {
      const { stdout } = run('', offers);
      expect(stdout).toMatch(/chosen +ideal\n +cost \(min\) +8 +2\n.*no prices and no rates/s);
      expect(json('--among vertices', offers)).toMatchObject({ preferred: { y: [2, 13] } });
    });

    it('gives the pay-off table, and tests a solution', () => {
      expect(json('--payoff', offers)).toMatchObject({ payoff: [{ y: [2, 13] }, { y: [12, 3] }] });
      writeFileSync(join(folder, 'offer.json'), '{ "b": 1 }');
      expect(json('--test offer.json', offers)).toMatchObject({ efficient: true });
      writeFileSync(join(folder, 'offer.json'), '{ "a": 0.5, "c": 0.5 }');
      expect(run('--test offer.json', offers)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/ a .*whole/),
      });
    });

    it('takes the nadir and the representatives from every point', () => {
      expect(json('--nadir', offers)).toMatchObject({ nadir: [12, 13] });
      expect(run('--representatives 3', offers).stdout).toMatch(/3 representatives of 3 points.* 8 +9\n/s);
    });
  });

  it('warns when one objective decides alone', () => {
    const objectives = [plant.objectives[0], { name: 'grams', sense: 'min', terms: { coal: 9e6, gas: 4e6 } }];
    expect(run('', { ...plant, objectives }).stderr).toMatch(/warning: grams decides almost alone/);
  });

  it('gives the pay-off table with the nadir, and representatives', () => {
    expect(run('--nadir').stdout).toMatch(/best cost +340 +800\n +best co2 +650 +200.*nadir +650 +800/s);
    expect(run('--representatives 2').stdout).toMatch(/2 representatives of 4 vertices.*1 +340 +800\n +2 +650 +200/s);
  });

  it('improves a plan that is not efficient, and refuses one that is not feasible', () => {
    writeFileSync(join(folder, 'plan.json'), '{ "coal": 60, "wind": 40 }');
    expect(run('--test plan.json').stdout).toMatch(/not efficient.*better.*gas +60/s);
    writeFileSync(join(folder, 'plan.json'), '{ "coal": 60 }');
    expect(run('--test plan.json')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--test: .*demand is 60/),
    });
  });

  const free = (terms: object): object => ({
    variables: [{ name: 'x' }],
    objectives: [
      { name: 'up', sense: 'max', terms: { x: 1 } },
      { name: 'down', sense: 'min', terms },
    ],
  });

  it.each([
    ['--limit cost<=1', plant, 3, /infeasible/],
    ['--payoff', free({}), 4, /unbounded/],
    ['--time-limit 0', plant, 5, /partial/],
    ['--time-limit 0 --among vertices', plant, 5, /partial/],
    ['', free({ x: 1 }), 2, /^molp: --reference: there is no ideal point, since up/],
    ['--limit price<=1 --among vertices', plant, 2, /^molp: --limit: no objective is named "price"/],
    ['--limit cost=1', plant, 2, /Expected a limit/],
    ['--payoff --weights 1,2', plant, 2, /cannot be used with/],
  ])('exits as the contract says: %s', (flags, model, code, message) => {
    const { status, stdout, stderr } = run(flags, model);
    expect([status, code === 2 ? stderr : stdout]).toEqual([code, expect.stringMatching(message)]);
  });
});
