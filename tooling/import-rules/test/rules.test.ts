import { expect, it } from 'vitest';
import { importFaults } from '../src/rules.js';

const faultsOf = (name, dependencies, sources) =>
  importFaults({ name, dependencies, sources: new Map(Object.entries(sources)) });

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

it('rejects a package without a layer', () => {
  expect(faultsOf('stray', [], {})).toEqual([expect.stringContaining('no place among the layers')]);
});
