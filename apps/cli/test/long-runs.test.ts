import { readFileSync } from 'node:fs';
import { writeVlp } from '@molp/io/vlp';
import { denseProblem, problems } from '@molp/test-kit';
import { expect, it } from 'vitest';
import { molp, scratchFiles } from './command.js';

const file = scratchFiles();
const large = file('large.vlp', writeVlp(denseProblem(4, 25, 45, 2)).text);
const small = file('small.vlp', writeVlp(problems['thesis (4.2)']).text);
const solved = (...args) => JSON.parse(molp(['solve', ...args, '--json', '--no-solutions']).stdout);
const sums = ({ vertices }) => vertices[0].y.map((_, k) => vertices.reduce((sum, { y }) => sum + y[k], 0));
const whole = solved(large, '--threads', '1');
const sameFront = [whole.vertices.length, sums(whole).map((sum) => expect.closeTo(sum, 4))];

it('goes on from a checkpoint, and refuses it for another model', () => {
  const checkpoint = ['--checkpoint', file('run.json')];
  const early = solved(large, '--gap', '1%', ...checkpoint);
  expect(JSON.parse(readFileSync(file('run.json'), 'utf8')).vertices).toHaveLength(early.vertices.length);
  const late = solved(large, ...checkpoint);
  expect([late.vertices.length, sums(late)]).toEqual(sameFront);

  const kept = readFileSync(file('run.json'), 'utf8');
  expect(molp(['solve', small, ...checkpoint])).toMatchObject({
    status: 2,
    stderr: 'molp: --checkpoint: is the checkpoint of another problem\n',
  });
  expect(molp(['solve', small, '--checkpoint', large])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is not a checkpoint'),
  });
  expect(readFileSync(file('run.json'), 'utf8')).toBe(kept);
});

it('ends in partial at a memory limit', () => {
  expect(solved(large, '--memory-limit', '1')).toMatchObject({ status: 'partial', stoppedBy: 'memory-limit' });
});

it('keeps integers whole on each engine, and says what the answer leaves out', () => {
  const model = file(
    'whole.lp',
    'Maximize multi-objectives\n a:\n x\n b:\n y\nSubject To\n 2 x + 3 y <= 7\nGenerals\n x y\nEnd\n',
  );
  for (const [name, engine] of [
    ['auto', expect.stringMatching(/^branch-and-bound/)],
    ['simplex', 'branch-and-bound'],
    ['highs', 'highs'],
  ]) {
    const { stdout, stderr } = molp(['solve', model, '--json', '--engine', name]);
    const vertices = [{ y: [0, 2] }, { y: [2, 1] }, { y: [3, 0] }];
    expect([JSON.parse(stdout), stderr]).toMatchObject([{ engine, integerHull: true, vertices }, '']);
  }
  expect(molp(['solve', model]).stdout).toMatch(/only the convex hull.*\n.* --all\n$/);
  expect(solved(model, '--relax').ideal).toEqual([3.5, expect.closeTo(7 / 3, 12)]);
  const refusal = { status: 2, stderr: expect.stringContaining('--relax') };
  expect(molp(['solve', model, '--algorithm', 'psa'])).toMatchObject(refusal);
});
