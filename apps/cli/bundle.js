// Bundles the command straight from the packages' sources. What is imported on demand goes to files of its own, so a
// run parses only what it uses.
import { readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

rmSync(here('dist'), { recursive: true, force: true });
await build({
  absWorkingDir: here('.'),
  entryPoints: ['src/molp.ts'],
  outdir: 'dist',
  chunkNames: 'parts/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  conditions: ['@molp/source'],
  mainFields: ['module', 'main'],
  define: {
    MOLP_VERSION: JSON.stringify(JSON.parse(readFileSync(here('package.json'), 'utf8')).version),
    __filename: 'import.meta.url',
  },
  // Bundled CommonJS libraries load Node's own modules with `require`.
  banner: { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" },
  logLevel: 'warning',
});
