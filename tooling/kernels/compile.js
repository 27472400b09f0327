// Compiles each packages/*/assembly/NAME.as into src/NAME-wasm.ts, so that using a package needs no compiler.
// A test fails when one of those is out of date.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const PACKAGES = fileURLToPath(new URL('../../packages', import.meta.url));
const OPTIONS = { optimizeLevel: 3, enable: ['simd'], runtime: 'stub', importMemory: true, noAssert: true };

export const kernels = readdirSync(PACKAGES)
  .filter((name) => existsSync(join(PACKAGES, name, 'assembly')))
  .flatMap((name) =>
    readdirSync(join(PACKAGES, name, 'assembly')).map((file) => ({
      file,
      source: join(PACKAGES, name, 'assembly', file),
      target: join(PACKAGES, name, 'src', file.replace(/\.as$/, '-wasm.ts')),
    })),
  );

export async function compile({ file, source }) {
  const { error, stderr, binary } = await asc.compileString(readFileSync(source, 'utf8'), OPTIONS);
  if (error) throw new Error(stderr.toString());
  return `// Made from assembly/${file} by \`pnpm kernels\`.\nexport const WASM =\n  '${Buffer.from(binary).toString('base64')}';\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const kernel of kernels) writeFileSync(kernel.target, await compile(kernel));
}
