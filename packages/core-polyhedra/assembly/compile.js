// Compiles the kernels into a module that the sources import, so that using the package needs no compiler.
// A test fails when that module is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

export const TARGET = new URL('../src/bit-kernels-wasm.ts', import.meta.url);

export async function compiledModule() {
  const source = readFileSync(new URL('bit-kernels.as', import.meta.url), 'utf8');
  const options = { optimizeLevel: 3, enable: ['simd'], runtime: 'stub', importMemory: true, noAssert: true };
  const { error, stderr, binary } = await asc.compileString(source, options);
  if (error) throw new Error(stderr.toString());
  const base64 = Buffer.from(binary).toString('base64');
  return `// Made from assembly/bit-kernels.as by \`pnpm kernels\`.\nexport const BIT_KERNELS =\n  '${base64}';\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(TARGET, await compiledModule());
