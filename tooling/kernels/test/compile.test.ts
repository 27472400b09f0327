import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compile, kernels } from '../compile.js';

it.each(kernels)('the WebAssembly of $file is what its source compiles to', async (kernel) => {
  expect(readFileSync(kernel.target, 'utf8')).toBe(await compile(kernel));
});
