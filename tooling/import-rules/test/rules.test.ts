import { expect, it } from 'vitest';
import { importFaults } from '../src/rules.js';

const workspace = new Map(Object.entries({ psa: '0.1.0', io: '0.1.0', fresh: '0.0.0' }));
const faultsOf = (name, dependencies, sources) =>
  importFaults({ name, dependencies, sources: new Map(Object.entries(sources)) }, workspace);

it('accepts a package that keeps to its layer', () => {
  const sources = {
    'a.ts': "import type { P } from '@molp/core-model'; import './b.js';",
    'node.ts': "import 'node:fs';",
  };
  expect(faultsOf('boa', ['@molp/core-model'], sources)).toEqual([]);
});

it.each([
  ['another algorithm', ['@molp/psa'], "const psa = await import('@molp/psa');", 'its layer may not use'],
  ['an unlisted library', [], "export { x } from 'left-pad/sub';", 'does not list'],
  ['a dependency that is never used', ['@molp/simplex'], '', 'never imports it'],
  ["Node's modules", [], "import 'fs';", 'a browser lacks'],
  ['its own Node-only part', [], "import './node.js';", 'a browser lacks'],
  ["another package's files", [], "import '../../psa/src/walk.js';", 'outside its sources'],
])('rejects %s', (_, dependencies, text, reason) => {
  expect(faultsOf('boa', dependencies, { 'a.ts': text })).toEqual([expect.stringContaining(reason)]);
});

it('holds a package that it does not know to the rules of an algorithm', () => {
  const importing = (other) => faultsOf('fresh', [other], { 'a.ts': `import '${other}';` });
  expect(importing('@molp/simplex')).toEqual([]);
  for (const other of ['@molp/psa', '@molp/io'])
    expect(importing(other)).toEqual([expect.stringContaining('may not use')]);
});

it('lets solve use any algorithm, and nothing else', () => {
  const importing = (other) => faultsOf('solve', [other], { 'a.ts': `import '${other}';` });
  expect(importing('@molp/fresh')).toEqual([]);
  for (const other of ['@molp/io', '@molp/test-kit'])
    expect(importing(other)).toEqual([expect.stringContaining('may not use')]);
});

it('lets only solve depend on a solver that it does not import, and only until its first release', () => {
  expect(faultsOf('solve', ['@molp/fresh', '@molp/psa'], {})).toEqual(['solve lists @molp/psa but never imports it']);
  expect(faultsOf('boa', ['@molp/fresh'], {})).toEqual(['boa lists @molp/fresh but never imports it']);
});

it("lets cluster use Node's modules anywhere", () => {
  expect(faultsOf('cluster', [], { 'a.ts': "import 'node:os';" })).toEqual([]);
});

it('puts scalarization in the core, above the simplex', () => {
  const mayUse = (name, other) =>
    faultsOf(name, [`@molp/${other}`], { 'a.ts': `import '@molp/${other}';` }).length === 0;
  const lower = ['core-linalg', 'core-model', 'core-polyhedra', 'simplex'];
  const others = [...lower, 'highs', 'psa', 'io', 'exact', 'plot', 'solve', 'cluster'];
  expect(others.filter((other) => mayUse('scalarization', other))).toEqual(lower);
  expect(others.filter((other) => mayUse(other, 'scalarization'))).toEqual(['psa', 'exact', 'solve']);
});

it('takes @molp/NAME/internal for an entry point of NAME', () => {
  const sources = (name) => ({ 'a.ts': `import '@molp/${name}/internal';` });
  expect(faultsOf('boa', ['@molp/core-model'], sources('core-model'))).toEqual([]);
  expect(faultsOf('boa', [], sources('core-model'))).toEqual([expect.stringContaining('does not list')]);
  expect(faultsOf('boa', ['@molp/psa'], sources('psa'))).toEqual([expect.stringContaining('may not use')]);
});
