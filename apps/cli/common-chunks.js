// esbuild makes a chunk for each set of entry points that share some code, which would spread a plain `molp solve` over
// forty files, at about a millisecond each. Here every entry point imports all of that code, so it stays together.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const ENTRY = 'entry';
const GROUP = 'group';

/** `groups` has, by name, the `files` that belong together and a pattern for the paths of the entry points that use them. */
export function commonChunks(groups) {
  const groupsOf = (path) => Object.keys(groups).filter((name) => groups[name].users.test(path.replaceAll('\\', '/')));
  const exportAll = (path) => `export * from ${JSON.stringify(`./${path}`)};`;
  return {
    name: 'common-chunks',
    setup(build) {
      const root = build.initialOptions.absWorkingDir;
      build.onResolve({ filter: /^group:/ }, ({ path }) => ({ path: path.slice(GROUP.length + 1), namespace: GROUP }));
      build.onResolve({ filter: /./ }, async ({ path, kind, resolveDir }) => {
        if (kind !== 'dynamic-import' && kind !== 'entry-point') return undefined;
        const found = await build.resolve(path, { kind: 'import-statement', resolveDir });
        const isOwn = found.path.endsWith('.ts') && !found.path.includes('node_modules');
        return isOwn ? { path: relative(root, found.path), namespace: ENTRY } : undefined;
      });
      build.onLoad({ filter: /./, namespace: ENTRY }, ({ path }) => {
        const imports = groupsOf(path).map((name) => `import '${GROUP}:${name}';`);
        const [shebang] = /^(#!.*)?/.exec(readFileSync(join(root, path), 'utf8'));
        return { contents: [shebang, ...imports, exportAll(path)].join('\n'), resolveDir: root };
      });
      build.onLoad({ filter: /./, namespace: GROUP }, ({ path }) => ({
        contents: groups[path].files.map(exportAll).join('\n'),
        resolveDir: root,
      }));
    },
  };
}
