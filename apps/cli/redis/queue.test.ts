import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeProblem } from '@molp/io';
import {
  allFaults,
  denseProblem,
  frontFaults,
  integerReference,
  knapsack,
  referenceAnswer,
  setFaults,
} from '@molp/test-kit';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { cleanUp, launch, newFolder, startRedis } from '../../../packages/cluster/redis/processes.js';
import { MOLP } from '../test/command.js';

const PASSWORD = 'open-sesame';
const problem = denseProblem(3, 4, 9, 8);
const folder = newFolder();
const model = join(folder, 'model.json');
let server, url;

// The command is a copy outside the checkout, as it is when installed.
const molp = (args, env) =>
  launch(process.execPath, [join(folder, 'dist/molp.js'), ...args], {
    NODE_EXTRA_CA_CERTS: server.certificate,
    ...env,
  });
const startWorker = (database) =>
  molp(['worker', '--queue', `${server.url}/${database}`], { MOLP_QUEUE_PASSWORD: PASSWORD }).says('serving');

beforeAll(async () => {
  cpSync(dirname(MOLP), join(folder, 'dist'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(model, (await writeProblem(problem, 'json')).text);
  server = await startRedis({ password: PASSWORD, tls: true });
  url = server.url.replace('//', `//:${PASSWORD}@`);
});
afterAll(cleanUp);

it('solve is partial without a worker, and goes on from its checkpoint with one', async () => {
  const args = ['solve', model, '--json', '--queue', `${url}/1`, '--checkpoint', join(folder, 'run.json')];
  const first = await molp([...args, '--queue-wait', '0.3']).ended;
  expect([first.status, JSON.parse(first.stdout).status]).toEqual([5, 'partial']);
  expect(first.stderr).toBe(`molp: no worker serves the queue at ${server.url}/1; gave up after 0.3 s\n`);
  expect(JSON.parse(readFileSync(join(folder, 'run.json'), 'utf8')).vertices).toHaveLength(3);

  const worker = await startWorker(1);
  const { status, stdout, stderr } = await molp([...args, '--engine', 'highs']).ended;
  const result = JSON.parse(stdout);
  expect([status, stderr, frontFaults(problem, result), result.stats.workers]).toEqual([0, '', [], 1]);
  expect(await worker.kill('SIGTERM')).toEqual({
    status: 0,
    stdout: '',
    stderr: `molp: serving ${server.url}/1, 1 job at a time\n`,
  });
});

it('solve --all has its zones searched by a worker', async () => {
  const items = knapsack(3, 14, 1);
  const file = join(folder, 'items.json');
  writeFileSync(file, (await writeProblem(items, 'json')).text);
  const worker = await startWorker(3);
  const { status, stdout, stderr } = await molp(['solve', file, '--all', '--json', '--queue', `${url}/3`]).ended;
  const result = JSON.parse(stdout);
  expect([status, stderr, result.stats.workers]).toEqual([0, '', 1]);
  expect(allFaults(integerReference({ problem: items }), result)).toEqual([]);
  await worker.kill('SIGTERM');
});

it('compare ends with 5 when its worker leaves, and the same command makes each other run once', async () => {
  const keep = join(folder, 'runs');
  const args = [
    'compare',
    model,
    '--algorithms',
    'boa,dual-boa,psa,emsa',
    '--keep',
    keep,
    '--json',
    '--queue',
    `${url}/2`,
  ];
  const leaver = await startWorker(2);
  const first = await molp([...args, '--queue-wait', '0.3']).says('[1/4]');
  await leaver.kill('SIGINT');
  expect(await first.ended).toMatchObject({ status: 5, stderr: expect.stringContaining('no worker serves') });

  const kept = readdirSync(keep).length;
  await startWorker(2);
  const { status, stdout, stderr } = await molp(args).ended;
  expect([status, stderr.match(/\[\d\/\d\]/g).length, JSON.parse(stdout).problems[0].runs.length]).toEqual([
    0,
    4 - kept,
    4,
  ]);
  const results = readdirSync(keep).map((name) => JSON.parse(readFileSync(join(keep, name), 'utf8')).outcome.result);
  const { vertices } = referenceAnswer(problem);
  expect(
    results.map((result) =>
      setFaults(
        'vertex',
        result.vertices.map(({ y }) => y),
        vertices,
      ),
    ),
  ).toEqual([[], [], [], []]);
});

it.each([
  [(wrong) => ['solve', model, '--queue', wrong], '--queue: cannot use Redis'],
  [(wrong) => ['worker', '--queue', `${wrong}/x`], '--queue: expected redis://'],
  [(wrong) => ['solve', model, `--queu=${wrong}`], 'unknown option'],
  [(wrong) => ['solve', model, '--queue', wrong, '--algorithm', 'psa'], 'only to auto and dual-boa'],
  [(wrong) => ['compare', model, '--queue', wrong, '--jobs', '2'], 'cannot be used with'],
  [() => ['solve', model, '--queue-wait', '1'], 'needs --queue'],
  [() => ['worker'], "required option '--queue"],
])('a mistake is told without the password: %#', async (args, message) => {
  const { status, stderr } = await molp(args(url.replace(PASSWORD, 'hush')), { MOLP_DEBUG: '1' }).ended;
  expect([status, stderr, stderr.includes('hush')]).toEqual([2, expect.stringContaining(message), false]);
});

it('loads nothing of BullMQ without --queue', async () => {
  const heavy = readdirSync(join(folder, 'dist')).filter((name) =>
    /node_modules\/(bullmq|ioredis)\//.test(readFileSync(join(folder, 'dist', name), 'utf8')),
  );
  expect(heavy).not.toEqual([]);
  for (const name of heavy) writeFileSync(join(folder, 'dist', name), 'throw new Error("loaded");');
  const commands = [
    ['solve', model],
    ['compare', model, '--algorithms', 'psa', '--keep', join(folder, 'runs')],
  ];
  for (const args of commands) expect((await molp(args).ended).status).toBe(0);
});
