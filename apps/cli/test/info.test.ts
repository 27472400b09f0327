import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';

const CLI = fileURLToPath(new URL('../dist/molp.js', import.meta.url));
const info = (input: string, ...flags: string[]) =>
  spawnSync(process.execPath, [CLI, 'info', '-', ...flags], { input, encoding: 'utf8' });

const MODEL = `Maximize multi-objectives
 gain: Priority=2
  3 a + 0.5 b + 7
 waste: Weight=-1
  b
Subject To
 cap: 1e-6 a - 2e5 b <= 40
 tie: a - b = 0
Bounds
 5 <= idle <= 2
Binaries
 a
`;

describe('molp info', () => {
  it('gives sizes, objectives, ranges and warnings as JSON', () => {
    const { status, stdout } = info(MODEL, '--json');
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual({
      ...{ format: 'molp-info', version: 1, fileFormat: 'lp' },
      ...{ variables: 3, integerVariables: 1, binaryVariables: 1, constraints: 2, equalities: 1, nonzeros: 4 },
      objectives: [
        { name: 'gain', sense: 'max', constant: 7, priority: 2, nonzeros: 2, range: { min: 0.5, max: 3 } },
        { name: 'waste', sense: 'min', constant: 0, weight: 1, nonzeros: 1, range: { min: 1, max: 1 } },
      ],
      ranges: {
        constraints: { min: 1e-6, max: 2e5 },
        objectives: { min: 0.5, max: 3 },
        rightSides: { min: 40, max: 40 },
        bounds: { min: 1, max: 5 },
      },
      warnings: [
        /:12: the file has no "End"/,
        /above the upper: "idle"/,
        /no constraint: "idle"/,
        /from 1e-6 to 200000/,
      ].map((pattern) => expect.stringMatching(pattern)),
    });
  });

  it('gives the same to a person', () => {
    expect(info(MODEL).stdout).toMatch(
      /3 variables \(1 integer[^]*gain +max +2 +0.5 to 3[^]*constraints +1e-6 to 200000[^]*Warnings:/,
    );
  });

  it.each([[[]], [['--json']]])('keeps control characters from the terminal, with the flags %j', (flags) => {
    const name = '\x1b[2J\x9b';
    const { stdout } = info(
      JSON.stringify({ name, variables: [{ name }], objectives: [{ name, sense: 'min', terms: {} }] }),
      ...flags,
    );
    expect(stdout).toContain('\\u001b[2J\\u009b');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  it('gives the place of a fault', () => {
    expect(info('name;a;type;rhs\ncost;1.250;min;\n')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('standard input:2: cell B2: "1.250" could be'),
    });
  });
});
