// Compiles each packages/*/assembly/NAME.as, or folder NAME, into NAME-wasm.ts, so that using a package needs no compiler.
// A test fails when one of those is out of date. Flags go to the compiler: `--debug` keeps the names, for a profile.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const PACKAGES = fileURLToPath(new URL('../../packages', import.meta.url));
const OPTIONS = ['--optimizeLevel', '3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noAssert'];

export const readText = (path) => readFileSync(path, 'utf8');

/** The paths of the files below a folder whose names have this ending. */
export const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));

/** A kernel's compiled file lies beside the source that imports it, or in `src` while none does. */
function targetOf(root, file) {
  const name = file.replace(/(\.as)?$/, '-wasm');
  const host = filesIn(join(root, 'src'), '.ts').find((path) => readText(path).includes(`'./${name}.js'`));
  return join(host ? dirname(host) : join(root, 'src'), `${name}.ts`);
}

export const kernels = readdirSync(PACKAGES)
  .map((name) => join(PACKAGES, name))
  .filter((root) => existsSync(join(root, 'assembly')))
  .flatMap((root) => readdirSync(join(root, 'assembly')).map((file) => ({ file, root, target: targetOf(root, file) })));

/**
 * A kernel is one file, or a folder whose index.as imports the others. It may also import another kernel's files, and the
 * TypeScript files of its package's `src` that hold only numbers, which become constants of the compiled code.
 */
export async function compile({ file, root }, flags = [], read = readText) {
  // The compiler knows only the ending .ts.
  const entry = `assembly/${file.endsWith('.as') ? file.replace(/\.as$/, '.ts') : `${file}/index.ts`}`;
  let binary;
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernel.wasm', ...OPTIONS, ...flags], {
    stderr: asc.createMemoryStream(),
    readFile(name) {
      const path = join(root, name.includes('assembly/') ? name.replace(/\.ts$/, '.as') : name);
      return name.endsWith('.ts') && existsSync(path) ? read(path) : null;
    },
    writeFile: (_, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error) throw new Error(stderr.toString());
  const base64 = Buffer.from(binary).toString('base64');
  return `// Made from assembly/${file} by \`pnpm kernels\`.\nexport const WASM =\n  '${base64}';\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const kernel of kernels) writeFileSync(kernel.target, await compile(kernel, process.argv.slice(2)));
}
