import { expect, it } from 'vitest';
import { importCircles } from '../src/circles.js';

const circlesOf = (sources, importMap) =>
  importCircles(new Map(Object.entries(sources)), importMap).map((circle) => circle.join(' '));

it('finds none where two files share a third, or where an import is only mentioned', () => {
  const sources = {
    'a.ts': "import './b.js'; import './c.js'; import 'a';",
    'b.ts': "import './c.js'; // import './a.js';",
    'c.ts': `const text = "import './a.js'"; import './style.css';`,
  };
  expect(circlesOf(sources)).toEqual([]);
});

it.each([
  "import { a } from '../a.js';",
  "import type { A } from '../a.js';",
  "import { type A } from '../a.js';",
  "export type { A } from '../a.js';",
  "export * from '../a.js';",
  "export * as a from '../a.js';",
  "const { a } = await import('../a.js');",
  "type A = import('../a.js').A;",
  "import '../a';",
])('finds a circle that closes with %s', (text) => {
  const sources = { 'part/c.ts': text, 'a.ts': "import './part/b.js';", 'part/b.ts': "import './c.js';" };
  expect(circlesOf(sources)).toEqual(['a.ts part/b.ts part/c.ts a.ts']);
});

it('gives each circle of a tangle once, without the files that only lead to it', () => {
  const sources = {
    'index.ts': "import './a.js';",
    'a.ts': "import './b.js'; import './c.js';",
    'b.ts': "import './a.js'; import './c.js';",
    'c.ts': "import './a.js'; import './c.js';",
  };
  expect(circlesOf(sources)).toEqual(['a.ts b.ts a.ts', 'a.ts b.ts c.ts a.ts', 'a.ts c.ts a.ts', 'c.ts c.ts']);
});

it('follows a name with # to its file on each platform', () => {
  const sources = { 'a.ts': "import '#pool';", 'node/pool.ts': "import '../a.js';", 'web.ts': "import './a.js';" };
  const importMap = {
    '#pool': { node: { source: './src/node/pool.ts', default: './dist/node/pool.js' }, source: './src/web.ts' },
  };
  expect(circlesOf(sources, importMap)).toEqual(['a.ts node/pool.ts a.ts', 'a.ts web.ts a.ts']);
});
