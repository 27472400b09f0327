// Compiles each packages/*/assembly/NAME.as, or folder NAME, into src/NAME-wasm.ts, so that using a package needs no compiler.
// A test fails when one of those is out of date. Flags go to the compiler: `--debug` keeps the names, for a profile.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const PACKAGES = fileURLToPath(new URL('../../packages', import.meta.url));
const OPTIONS = [
  '--optimizeLevel',
  '3',
  '--shrinkLevel',
  '1',
  '--converge',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--importMemory',
  '--noExportMemory',
  '--noAssert',
];

export const kernels = readdirSync(PACKAGES)
  .filter((name) => existsSync(join(PACKAGES, name, 'assembly')))
  .flatMap((name) =>
    readdirSync(join(PACKAGES, name, 'assembly')).map((file) => ({
      file,
      source: join(PACKAGES, name, 'assembly', file),
      target: join(PACKAGES, name, 'src', file.replace(/(\.as)?$/, '-wasm.ts')),
    })),
  );

/** The form that core-linalg's `loadWasm` reads. */
function asText(binary) {
  const [, letters] = /LETTERS = '(.*)'/.exec(readFileSync(join(PACKAGES, 'core-linalg/src/wasm.ts'), 'utf8'));
  const digits = (byte) => (letters[Math.floor(byte / 76) - 1] ?? '') + letters[3 + (byte % 76)];
  const write = (byte, name) => (name ? `#${name}#` : digits(byte.charCodeAt(0)));
  return String.fromCharCode(...binary).replace(/(?<![ -~])([a-z][A-Za-z]{3,}|[A-Z_]{5,})(?=\W)|./gs, write);
}

/** A kernel is one file, or a folder whose index.as imports the others. */
export async function compile({ file, source }, flags = []) {
  const isFolder = !file.endsWith('.as');
  let binary;
  const { error, stderr } = await asc.main(['index.ts', '--outFile', 'kernel.wasm', ...OPTIONS, ...flags], {
    stderr: asc.createMemoryStream(),
    readFile(name) {
      const path = isFolder ? join(source, name.replace(/\.ts$/, '.as')) : source;
      return name.endsWith('.ts') && existsSync(path) ? readFileSync(path, 'utf8') : null;
    },
    writeFile: (_, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error) throw new Error(stderr.toString());
  return `// Made from assembly/${file} by \`pnpm kernels\`.\nexport const WASM =\n  '${asText(binary)}';\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const kernel of kernels) writeFileSync(kernel.target, await compile(kernel, process.argv.slice(2)));
}
