import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeVlp } from '@molp/io/vlp';
import { denseProblem, setFaults, solutionFaults } from '@molp/test-kit';
import { describe, expect, it } from 'vitest';
import { molp, MOLP, scratchFiles } from './command.js';

const file = scratchFiles();
const problem = denseProblem(3, 20, 40, 2);
const model = file('model.vlp', writeVlp(problem).text);
const valuesOf = ({ vertices }) => vertices.map(({ y }) => y);
const front = valuesOf(JSON.parse(molp(['solve', model, '--json', '--no-solutions']).stdout));
const frontFaults = (stdout) => setFaults('vertex', valuesOf(JSON.parse(stdout)), front);

let made = 0;
function newFolder() {
  mkdirSync(file(`folder-${++made}`));
  return file(`folder-${made}`);
}

/** Runs the command in a process, and threads, that have run some code first. */
function molpAfter(code, args) {
  const preload = pathToFileURL(file(`preload-${++made}.mjs`, code));
  return molp(args, { env: { ...process.env, NODE_OPTIONS: `--import=${preload}` } });
}

describe('after a failure', () => {
  const overflowing = file(
    'overflow.lp',
    'Maximize multi-objectives\n far:\n 1e308 x + 1e300 y\n near:\n y\nSubject To\n x + y <= 7\nEnd\n',
  );

  it('an overflow is one line that names the objective', () => {
    for (const command of ['solve', 'select']) {
      expect(molp([command, overflowing])).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^molp: numerical failure: the objective "far" overflows.*\n$/),
      });
    }
  });

  /** Breaks the run from within: a built-in that the solvers call on vectors of objective values throws, once. */
  const breakAt = (call) => `
    const { set } = Float64Array.prototype;
    let calls = 0;
    Float64Array.prototype.set = function (...args) {
      if (this.length === 3 && ++calls === ${call}) throw new Error('broken');
      return set.apply(this, args);
    };`;

  it('solve prints and writes what it had found, says what failed and exits with 1', () => {
    const { status, stdout, stderr } = molpAfter(breakAt(200), ['solve', model, '--output', file('found.json')]);
    expect([status, stderr]).toEqual([1, 'molp: broken\n']);
    expect(stdout).toContain('Partial, after a failure');
    const found = readFileSync(file('found.json'), 'utf8');
    const { stoppedBy, vertices } = JSON.parse(found);
    expect([stoppedBy, vertices.length > 3]).toEqual(['failure', true]);
    expect(frontFaults(found).filter((fault) => !fault.startsWith('missing'))).toEqual([]);
    expect(vertices.flatMap((vertex) => solutionFaults(problem, vertex))).toEqual([]);
  });

  it.each([
    [[], 20],
    [['--representatives', '3'], 200],
    [['--among', 'vertices'], 200],
  ])('select %j does the same', (flags, call) => {
    const { status, stdout, stderr } = molpAfter(breakAt(call), ['select', model, ...flags]);
    expect([status, stderr]).toEqual([1, 'molp: broken\n']);
    expect(stdout).toContain('partial, after a failure');
  });
});

describe('when a thread dies', () => {
  const whole = file(
    'whole.lp',
    'Maximize multi-objectives\n a:\n x\n b:\n y\nSubject To\n 2 x + 3 y <= 7\nGenerals\n x y\nEnd\n',
  );
  /** The ends of the front take four searches: two objectives, each with a tie-break. */
  const afterTheEnds = (statement) => `
    import { isMainThread, parentPort } from 'node:worker_threads';
    let searches = 0;
    const on = parentPort?.on.bind(parentPort);
    if (!isMainThread) parentPort.on = (event, listener) => on(event, (message) => {
      if (message.search && ++searches === 5) ${statement};
      listener(message);
    });`;
  const onHighs = ['solve', whole, '--json', '--engine', 'highs'];
  const ends = [{ y: [0, 2] }, { y: [3, 0] }];

  it('a search for integers keeps the vertices that it had', () => {
    const { status, stdout, stderr } = molpAfter(afterTheEnds('process.exit(1)'), onHighs);
    expect([status, stderr.split('\n')[0]]).toEqual([
      1,
      'molp: numerical failure: the thread that searches for integers has died',
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ stoppedBy: 'failure', vertices: ends });
  });

  it.each([
    ['time-limit', 'for (;;)', ['--time-limit', '2']],
    ['signal', 'for (process.kill(process.pid, "SIGINT"); ; )', []],
  ])('or hangs, the %s ends it with those vertices', (stoppedBy, hang, flags) => {
    const { status, stdout } = molpAfter(afterTheEnds(hang), [...onHighs, ...flags]);
    expect([status, JSON.parse(stdout)]).toMatchObject([5, { stoppedBy, vertices: ends }]);
  });
});

describe.skipIf(process.platform !== 'linux')('on a full disk', () => {
  /** Runs the command where no file can grow beyond one block. `redirection` follows it in the shell. */
  const cramped = (args, cwd, redirection = '') =>
    spawnSync('sh', ['-c', `ulimit -f 1; exec "$@" ${redirection}`, 'sh', process.execPath, MOLP, ...args], {
      cwd,
      encoding: 'utf8',
    });
  const generate = ['generate', 'dense', '--objectives', '3', '--constraints', '20', '--variables', '40'];
  const compare = ['compare', model, '--algorithms', 'psa', '--repeats', '1', '--quiet', '--keep', 'runs'];

  it.each([
    ['solve', ['solve', model, '--output', 'out.json']],
    ['select', ['select', model, '--payoff', '--output', 'out.json']],
    ['convert', ['convert', model, 'out.json']],
    ['generate', [...generate, '--output', 'out.json']],
    ['compare', [...compare, '--output', 'out.json']],
    ['bensolve', ['bensolve', model, '-o', 'out']],
  ])('%s leaves the old file and no other', (_, args) => {
    const folder = newFolder();
    writeFileSync(join(folder, 'out.json'), 'old');
    const { status, stderr } = cramped(args, folder);
    expect(stderr).toMatch(/^(molp: warning: .*\n)*molp: out\S+: cannot be written: file too large\n$/);
    const files = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
    expect([status, files, readFileSync(join(folder, 'out.json'), 'utf8')]).toEqual([1, ['out.json'], 'old']);
  });

  it('a checkpoint that does not fit is a warning', () => {
    const folder = newFolder();
    const { status, stdout, stderr } = cramped(['solve', model, '--json', '--checkpoint', 'run.json'], folder);
    expect([status, frontFaults(stdout), readdirSync(folder)]).toEqual([0, [], []]);
    expect(stderr).toContain('warning: run.json: cannot be written');
  });

  it.each([
    [['solve', model, '--json'], '> out.json', 'file too large'],
    [['info', model], '> /dev/full', 'no space left on device'],
  ])('standard output that does not fit is a failure: %#', (args, redirection, reason) => {
    expect(cramped(args, newFolder(), redirection)).toMatchObject({
      status: 1,
      stderr: `molp: standard output cannot be written: ${reason}\n`,
    });
  });
});

it.each([['solve', '--json'], ['bensolve']])('%s is silent about a closed pipe', async (command, ...flags) => {
  const child = spawn(process.execPath, [
    MOLP,
    command,
    model,
    ...flags,
    ...(flags.length ? [] : ['-o', file('piped')]),
  ]);
  child.stdout.destroy();
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const [status] = await once(child, 'close');
  expect([status, stderr.replace(/^molp: warning: .*\n/gm, '')]).toEqual([0, '']);
});

it('a run that SIGKILL ends, while it saves or in between, resumes to the same front and leaves no litter', () => {
  const folder = newFolder();
  const args = ['solve', model, '--json', '--threads', '1', '--checkpoint', join(folder, 'run.json')];
  const killAt = (step, call) => `
    import { open } from 'node:fs/promises';
    const handle = await open(process.execPath);
    const steps = ${step === 'fill' ? 'Float64Array.prototype' : 'Object.getPrototypeOf(handle)'};
    await handle.close();
    const original = steps.${step};
    let calls = 0;
    steps.${step} = function (...args) {
      if (++calls === ${call}) process.kill(process.pid, 'SIGKILL');
      return original.apply(this, args);
    };`;
  expect(molpAfter(killAt('writeFile', 1), args).status).toBeNull();
  expect(molp([...args, '--gap', '5%']).status).toBe(0);
  const moments = [
    ['sync', 1],
    ['fill', 100],
    ['writeFile', 1],
  ];
  for (const [step, call] of moments) expect(molpAfter(killAt(step, call), args).status).toBeNull();
  expect(readdirSync(folder).sort()).toEqual([expect.stringMatching(/\.tmp$/), 'run.json']);

  const { status, stdout } = molp(args);
  expect([status, frontFaults(stdout), readdirSync(folder)]).toEqual([0, [], ['run.json']]);
});
