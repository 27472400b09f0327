import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compile, filesIn, kernels, readText } from '../compile.js';

it.each(kernels)('the WebAssembly of $file is what its source compiles to', async (kernel) => {
  expect(readText(kernel.target)).toBe(await compile(kernel));
});

it.each([
  ['simd-simplex', 'LEAST_COST_SCALE'],
  ['simd-graph', 'CANCELLED'],
  ['neighbours.as', 'SPARE_CUTS'],
  ['pair-product.as', 'ENTRY_BYTES'],
])('the WebAssembly of %s goes stale when the TypeScript changes %s', async (file, constant) => {
  const kernel = kernels.find((candidate) => candidate.file === file);
  const doubling = (path) =>
    readText(path).replace(`export const ${constant} = `, path.endsWith('.ts') ? '$&2 * ' : '$&');
  expect(await compile(kernel, [], doubling)).not.toBe(readText(kernel.target));
});

it('no kernel defines a constant that its package defines too', () => {
  const constantsIn = (folder, ending) =>
    filesIn(folder, ending).flatMap(
      (path) => readText(path).match(/(?<=^(export )?(const|let) )[A-Z][A-Z_\d]+\b/gm) ?? [],
    );
  for (const root of new Set(kernels.map((kernel) => kernel.root))) {
    const plain = constantsIn(join(root, 'src'), '.ts');
    expect(constantsIn(join(root, 'assembly'), '.as').filter((name) => plain.includes(name))).toEqual([]);
  }
});
