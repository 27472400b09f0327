import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readProblemFile } from '@molp/io/node';
import { writeVlp } from '@molp/io/vlp';
import { denseProblem, frontFaults, problems } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { molp, MOLP, ROOT, scratchFiles } from './command.js';

const file = scratchFiles();
const vlp = (name) => writeVlp(problems[name]).text;
const textbook = file('textbook.vlp', vlp('thesis (3.1)'));
const endless = file('endless.vlp', writeVlp(denseProblem(7, 40, 80, 1)).text);
const untimed = (text) => text.replace(/\d+ LPs, [\d.]+ s/, '');

describe('the output', () => {
  it('shows a person the front and the preferred point', () => {
    const { status, stdout, stderr } = molp(['solve', textbook]);
    expect([status, stderr]).toEqual([0, '']);
    expect(untimed(stdout).split('\n')).toEqual([
      'Problem: 2 variables, 3 constraints, 2 objectives',
      'Solved: 2 vertices, 3 facets (dual-boa, )',
      '',
      'Vertices of the front:',
      '         y1 (min)  y2 (min)',
      '  1 *          -7      -1.8',
      '  2      -1.66667        -5',
      '  ideal        -7        -5',
      '  nadir  -1.66667      -1.8',
      '',
      'Preferred (*): the vertex closest to the ideal, at a distance of 3.2',
      '  x1    7',
      '  x2  1.8',
      '',
    ]);
  });

  it('is what the README shows', () => {
    const readme = untimed(readFileSync(join(ROOT, 'README.md'), 'utf8'));
    expect(readme).toContain(untimed(molp(['solve', 'examples/diet.json']).stdout));
  });

  it.each(readdirSync(join(ROOT, 'examples')))('is the exact front of the example %s', async (name) => {
    const { problem } = await readProblemFile(join(ROOT, 'examples', name));
    expect(frontFaults(problem, JSON.parse(molp(['solve', `examples/${name}`, '--json']).stdout))).toEqual([]);
  });

  it('reads standard input, writes a file, and leaves solutions out', () => {
    const { stdout } = molp(['solve', '-', '--json', '--no-solutions', '--output', file('front.json')], {
      input: vlp('thesis (5.1)'),
    });
    expect(readFileSync(file('front.json'), 'utf8')).toBe(stdout);
    expect(JSON.parse(stdout).vertices.map(({ x, y }) => x ?? y)).toEqual([
      [-21, -7],
      [-15, -16],
      [-10, -18],
    ]);
  });

  it('keeps digits that tell the vertices apart', () => {
    expect(molp(['solve', file('far.vlp', vlp('a small front far from the origin'))]).stdout).toMatch(
      /-40000021 +-50000007/,
    );
  });

  it('lists edges and faces for the decision-space algorithms', () => {
    const { stdout } = molp([
      'solve',
      file('edge.vlp', vlp('an unbounded efficient edge')),
      '--algorithm',
      'msa',
      '--faces',
    ]);
    expect(stdout).toContain('Solved: 2 efficient extreme points');
    expect(stdout).toContain('1. from point 2 along x1 +1, x2 -0.5');
    expect(stdout).toContain('1. points 1, 2\n  2. points 2; edges 1');
  });

  it('keeps control characters in names off the terminal', () => {
    const name = 'a\u001b[2Jb';
    const model = { name, variables: [{ name, lower: 1 }], objectives: [{ name, sense: 'min', terms: { [name]: 1 } }] };
    const { stdout } = molp(['solve', file('names.json', JSON.stringify(model))]);
    expect([stdout.includes('\u001b'), stdout.split('a\\u001b[2Jb').length]).toEqual([false, 4]);
  });

  it.runIf(existsSync('/dev/full'))('goes to standard output when the file cannot be written', () => {
    const { status, stdout, stderr } = molp(['solve', textbook, '--output', '/dev/full']);
    expect([status, JSON.parse(stdout).ideal, stderr]).toEqual([
      1,
      [-7, -5],
      'molp: /dev/full: cannot be written: no space left on device\n',
    ]);
  });
});

describe('the exit code', () => {
  it.each([
    ['rows that contradict', [], 'infeasible', 3],
    ['nothing efficient', [], 'unbounded', 4],
    ['a line in the image', [], 'no-vertex', 0],
    ['thesis (4.2)', ['--gap', '20%'], 'approximate', 0],
    ['thesis (4.2)', ['--time-limit', '0'], 'partial', 5],
  ])('for %s %j says %s', (name, flags, status, code) => {
    const run = molp(['solve', '-', '--json', ...flags], { input: vlp(name) });
    expect([JSON.parse(run.stdout).status, run.status]).toEqual([status, code]);
  });

  it.skipIf(process.platform === 'win32')('is 5 after Ctrl-C, with the points so far', async () => {
    // The preloaded line says when the command has begun to listen for the signal.
    const announce = `data:text/javascript,process.on('newListener',(e)=>e==='SIGINT'&&setTimeout(()=>console.error('on'),500))`;
    const child = spawn(process.execPath, ['--import', announce, MOLP, 'solve', endless, '--json', '--no-solutions']);
    const chunks = child.stdout.toArray();
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    const [code] = await once(child, 'close');
    expect([code, JSON.parse(Buffer.concat(await chunks).toString())]).toMatchObject([
      5,
      { status: 'partial', stoppedBy: 'signal' },
    ]);
  });

  it.each([
    [[file('bad.vlp', 'p vlp min 1 1 1 1 1\n\na 1 2 5\n')], /bad\.vlp:3: the column is 2, but must be from 1 to 1/],
    [[file('missing.vlp')], /missing\.vlp: cannot be read: no such file or directory/],
    [
      [file('flat.vlp', 'p vlp min 0 1 0 1 0 cone 2 2\no 1 1 1\nj 1 f\nk 1 1 1\nk 1 2 -1\ne\n')],
      /flat\.vlp: cone: must be pointed/,
    ],
    [[textbook, '--eps', '-1'], /--eps.*at least 0/],
    [[textbook, '--algorithm', 'best'], /choices are auto, boa/],
    [[textbook, '--algorithm', 'psa', '--eps', '1'], /--eps: does not apply to psa, only to auto, boa and dual-boa/],
    [[textbook, '--output', textbook], /would overwrite the model/],
    [[textbook, '--output', file('no/front.json')], /directory is missing/],
    [[], /missing required argument 'file'/],
  ])('is 2 for bad input %#, with one message', (args, message) => {
    const { status, stdout, stderr } = molp(['solve', ...args]);
    expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
  });

  it('is 0 for the help, which lists them all', () => {
    const { status, stdout } = molp(['solve', '--help']);
    expect([
      status,
      stdout
        .match(/^ {2}\d /gm)
        .join('')
        .replace(/ /g, ''),
    ]).toEqual([0, '012345']);
  });
});

it('lists each flag under the algorithms that take it', () => {
  const groups = molp(['solve', '--help'])
    .stdout.split('\n\n')
    .map((group) => [group.split('\n')[0], group.match(/(?<=^ {2})--[a-z-]+/gm)]);
  expect(Object.fromEntries(groups)).toMatchObject({
    'For auto, boa and dual-boa:': ['--eps', '--gap'],
    'For auto and dual-boa:': ['--threads', '--checkpoint', '--queue', '--queue-wait'],
    'For auto, boa, dual-boa and psa:': ['--exact', '--certificate'],
    'For auto, boa, dual-boa, asimolp, dual-asimolp and interactive-asimolp:': ['--engine'],
    'For interactive-asimolp:': ['--record', '--replay'],
    'For moppa:': ['--runners', '--tournament'],
  });
});
