// Bundles the command straight from the packages' sources. What is imported on demand goes to files of its own, so a
// run parses only what it uses.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { pageScriptModule } from '../../packages/plot/bundle.js';
import { commonChunks } from './common-chunks.js';
import { lazyBuiltins } from './lazy-builtins.js';
import { writeBundle } from './write-bundle.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

// The explorer's script goes in ready made, so that the command needs no bundler to write a page.
const pageScript = {
  name: 'page-script',
  setup: ({ onLoad }) =>
    onLoad({ filter: /[\\/]plot[\\/]bundle\.js$/ }, async () => ({ contents: await pageScriptModule() })),
};

const common = commonChunks({
  solver: { files: ['../../packages/solve/src/benson.ts', '../../packages/solve/src/index.ts'], users: /./ },
  command: {
    files: ['src/solve/command.ts', 'src/solve/run.ts', '../../packages/io/src/vlp/reader.ts'],
    users: /^src\/|\/io\//,
  },
});

const built = await build({
  absWorkingDir: here('.'),
  entryPoints: [
    'src/molp.ts',
    { in: '../../packages/solve/src/node/probe-thread.ts', out: 'probe-thread' },
    { in: '../../packages/cluster/src/node/queue-thread.ts', out: 'queue-thread' },
    { in: 'src/compare/run-process.ts', out: 'compare-run' },
  ],
  outdir: 'dist',
  write: false,
  metafile: true,
  bundle: true,
  splitting: true,
  // Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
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
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  plugins: [pageScript, lazyBuiltins, common],
  logLevel: 'warning',
});

// HiGHS looks for its WebAssembly beside the file that holds its loader.
const wasm = readFileSync(createRequire(here('../../packages/highs/')).resolve('highs/runtime'));
writeBundle(here('.'), built, { 'highs.wasm': wasm });
