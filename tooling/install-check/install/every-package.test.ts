// What holds for every public package, whatever it does.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { beforeAll, describe, expect, it } from 'vitest';
import { isNodeOnly } from '../../import-rules/src/rules.js';
import { onThreads, WHOLE, WHOLE_FRONT } from './models.js';
import { compile, nodes, packages, projectWith, write } from './projects.js';
import { run } from './shell.js';

describe.each(packages)('the tarball of $name', ({ tarball, readme }) => {
  it('satisfies publint', async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
    const { messages, pkg } = await publint({ pack, level: 'warning' });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  it('has the licence, a README with an example, and no tests', async () => {
    const files = (await run('.', 'tar', ['-tzf', tarball])).replace(/^package\//gm, '').split('\n');
    expect(files).toEqual(expect.arrayContaining(['LICENSE', 'README.md']));
    expect(readme).toMatch(/```([jt]s\nimport |sh\nmolp )/);
    expect(files.filter((file) => /^(test|browser|redis)\//.test(file))).toEqual([]);
  });
});

describe('the libraries, installed together', () => {
  const libraries = packages.filter(({ exports }) => Object.keys(exports).length > 0);
  const entries = libraries.flatMap(({ name, exports }) =>
    Object.keys(exports)
      .filter((path) => !path.endsWith('.json'))
      .map((path) => ({
        specifier: name + path.slice(1),
        nodeOnly: isNodeOnly(name.replace('@molp/', ''), `${path.slice(2)}.js`),
      })),
  );
  const portable = entries.filter(({ nodeOnly }) => !nodeOnly);
  const importing = (some) => some.map(({ specifier }, i) => `export * as entry${i} from '${specifier}';`).join('\n');
  const examples = Object.fromEntries(
    libraries.flatMap(({ name, readme }) =>
      [...readme.matchAll(/```ts\n(import .*?)```/gs)].map(([, code], i) => [`${name.split('/')[1]}-${i}.ts`, code]),
    ),
  );
  let project: string;
  beforeAll(async () => {
    project = await projectWith([...libraries.map(({ name }) => name), '@types/node@20']);
    write(project, { ...examples, 'all.ts': importing(entries), 'all.js': importing(entries) });
    write(project, { 'portable.ts': importing(portable) });
  });

  it("have types under NodeNext, which their READMEs' examples satisfy", async () => {
    const options = { module: 'NodeNext', types: ['node'], noEmit: true };
    expect(await compile(project, ['all.ts', ...Object.keys(examples)], options)).toBe('');
  });

  it("have types for a bundler, which need none of Node's", async () => {
    const options = { module: 'ESNext', moduleResolution: 'bundler', noEmit: true };
    expect(await compile(project, ['portable.ts'], options)).toBe('');
  });

  it('bundle for a browser, but for what is meant for Node', async () => {
    const { metafile } = await build({
      absWorkingDir: project,
      entryPoints: ['portable.ts'],
      bundle: true,
      format: 'esm',
      write: false,
      metafile: true,
      // Its loader names Node's modules in a branch that a browser never takes.
      external: ['highs'],
    });
    expect(metafile.outputs['portable.js'].exports).toHaveLength(portable.length);
  });

  describe.each(nodes)('on %s', (node) => {
    it('load without a word', async () => {
      expect(await run(project, node, ['all.js'])).toBe('');
    });

    const solve = async (model, threads = 1, gap = 0, more = {}) => {
      write(project, {
        'model.json': model,
        'solve.js': `
          import { readProblemFile } from '@molp/io/node';
          import { solve } from '@molp/solve';
          const { problem } = await readProblemFile('model.json');
          console.log(JSON.stringify(await solve(problem, ${JSON.stringify({ threads, gap, solutions: false, ...more })})));`,
      });
      return JSON.parse(await run(project, node, ['solve.js']));
    };

    it('solve on threads', async () => {
      const { shared, alone } = await onThreads(solve);
      expect(shared).toEqual({ ...alone, status: 'approximate', withinGap: true, workers: 1 });
    });

    it('solve with HiGHS', async () => {
      const { engine, vertices } = await solve(WHOLE, 1, 0, { engine: 'highs' });
      expect([engine, vertices.map(({ y }) => y)]).toEqual(['highs', WHOLE_FRONT]);
    });

    it('list all points by branch and bound', async () => {
      const { engine, points } = await solve(WHOLE, 1, 0, { all: true });
      expect([engine, points.map(({ y }) => y)]).toEqual([expect.stringMatching(/^branch-and-bound/), WHOLE_FRONT]);
    });
  });
});
