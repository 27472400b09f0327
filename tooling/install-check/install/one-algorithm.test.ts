// One algorithm from npm, with its dependencies and nothing else.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { defineProblem } from '@molp/core-model';
import { frontFaults, solutionFaults } from '@molp/test-kit';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { WORKSHOP } from './models.js';
import { compile, nodes, projectWith, withDependencies, write } from './projects.js';
import { run } from './shell.js';

const MOST_GZIPPED_BYTES = 100_000;
const problem = defineProblem(WORKSHOP);

const exactFaults = (result) => [
  ...(result.status === 'solved' ? [] : [result.status]),
  ...frontFaults(problem, result, { facets: false }),
];

/** The front is the segment from (2800, 160) to (3800, 20). A sample must be feasible, near it, and cover it. */
function sampleFaults({ points }) {
  const profits = points.map(({ y }) => y[0]);
  return [
    ...points.flatMap((point) => solutionFaults(problem, point)),
    ...points.filter(({ y }) => 0.14 * y[0] + y[1] < 0.99 * 552).map(({ y }) => `(${y}) is far from the front`),
    ...(Math.min(...profits) < 2850 && Math.max(...profits) > 3750 ? [] : ['an end of the front is missing']),
  ];
}

const projects = new Map<string, string>();

describe.each([
  ['@molp/boa', 'dualBoa', exactFaults],
  ['@molp/psa', 'psa', exactFaults],
  ['@molp/heuristics', 'nsga2', sampleFaults],
])('%s alone', (name, solver, faultsOf) => {
  beforeAll(async () => void projects.set(name, await projectWith(withDependencies(name))));

  it('brings only the core with it', () => {
    const installed = readdirSync(join(projects.get(name), 'node_modules/@molp'));
    expect(installed.filter((other) => !/^(core-.*|simplex|scalarization)$/.test(other))).toEqual([name.split('/')[1]]);
  });

  it('solves a problem from TypeScript', async () => {
    const project = projects.get(name);
    write(project, {
      'main.ts': `
        import { ${solver} } from '${name}';
        import { defineProblem, type Result } from '@molp/core-model';
        const problem = defineProblem(${JSON.stringify(WORKSHOP)});
        const result: Result = await ${solver}(problem, { timeLimit: 600 });
        console.log(JSON.stringify(result));
        // @ts-expect-error The types know the options.
        export const mistaken = () => ${solver}(problem, { timelimit: 1 });`,
    });
    await compile(project, ['main.ts']);
    for (const node of nodes) expect(faultsOf(JSON.parse(await run(project, node, ['main.js']))), node).toEqual([]);
  });
});

it('bundles all of @molp/boa and @molp/core-model for a browser in under 100 kB gzipped', async ({ annotate }) => {
  const resolveDir = projects.get('@molp/boa');
  const stdin = { contents: "export * from '@molp/boa'; export * from '@molp/core-model';", resolveDir };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, globalName: 'molp', write: false });
  const bytes = gzipSync(outputFiles[0].contents).length;
  await annotate(`${bytes} bytes gzipped`);
  expect(bytes).toBeLessThan(MOST_GZIPPED_BYTES);

  const page = `${outputFiles[0].text}; molp.dualBoa(molp.defineProblem(${JSON.stringify(WORKSHOP)})).then(JSON.stringify)`;
  const browserGlobals = { atob, performance, setTimeout, structuredClone };
  expect(exactFaults(JSON.parse(await runInNewContext(page, browserGlobals)))).toEqual([]);
});
