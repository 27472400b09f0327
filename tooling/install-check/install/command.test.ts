// The bundled command, installed in both ways.
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { onThreads, WHOLE, WHOLE_FRONT } from './models.js';
import { copyOfRepository, nodes, packed, projectWith, write } from './projects.js';
import { run } from './shell.js';

describe.each([
  ['its tarball', async () => '@molp/cli'],
  ['the git repository', async () => `git+${pathToFileURL(await copyOfRepository())}`],
])('molp from %s', (_, source) => {
  let project: string;
  const molp = 'node_modules/.bin/molp';
  beforeAll(async () => {
    project = await projectWith([await source()]);
  });

  it('installs nothing else', () => {
    expect(readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'))).toHaveLength(1);
  });

  it('has the licences of the libraries in its bundle', () => {
    const file = join(dirname(realpathSync(join(project, molp))), 'third-party-notices.txt');
    expect(readFileSync(file, 'utf8')).toMatch(/^commander \d.*?Copyright.*^highs \d.*?Copyright/ms);
  });

  describe.each(nodes)('on %s', (node) => {
    const solve = async (model, threads = 1, gap = 0, ...more) => {
      write(project, { 'model.json': model });
      const flags = [`--threads=${threads}`, `--gap=${gap}`, '--json', '--no-solutions', ...more];
      return JSON.parse(await run(project, node, [molp, 'solve', 'model.json', ...flags]));
    };

    it('starts by its name', async () => {
      const PATH = [join(project, dirname(molp)), dirname(node), process.env.PATH].join(delimiter);
      expect(await run(project, 'molp', ['--version'], { PATH })).toBe(`${packed('@molp/cli').version}\n`);
    });

    it('solves on threads', async () => {
      const { shared, alone } = await onThreads(solve);
      expect(shared).toEqual({ ...alone, status: 'approximate', withinGap: true, workers: 1 });
    });

    it('solves with HiGHS', async () => {
      const { engine, vertices } = await solve(WHOLE, 1, 0, '--engine=highs');
      expect([engine, vertices.map(({ y }) => y)]).toEqual(['highs', WHOLE_FRONT]);
    });

    it('lists all points by branch and bound', async () => {
      const { engine, points } = await solve(WHOLE, 1, 0, '--all');
      expect([engine, points.map(({ y }) => y)]).toEqual([expect.stringMatching(/^branch-and-bound/), WHOLE_FRONT]);
    });
  });
});
