// Node's own modules are loaded when they are first used. An `import` would load each at the start, together with all
// that its getters stand for, and most runs need no threads, sockets or child processes.
const LAZY = 'lazy-builtin';

export const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path, kind, namespace, importer }) => {
      if (namespace === LAZY) return { path, external: true };
      const isLazy = kind === 'import-statement' ? importer.endsWith('.ts') : path === 'node:child_process';
      return isLazy ? { path, namespace: LAZY } : undefined;
    });
    // The proxy is the prototype because esbuild copies a module's own properties, but keeps that.
    build.onLoad({ filter: /./, namespace: LAZY }, ({ path }) => ({
      contents: `module.exports = Object.create(new Proxy({}, {
        get: (_, name) => (name === '__esModule' ? undefined : require(${JSON.stringify(path)})[name]),
      }));`,
    }));
  },
};
