import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { specifiersIn } from './specifiers.js';

const SCOPE = '@molp/';
const UNRELEASED = '0.0.0';

const CORE = ['core-linalg', 'core-model', 'core-polyhedra', 'simplex', 'highs', 'scalarization', 'branch-and-bound'];
/** Stands for every algorithm, which is any package that `MAY_USE` does not name. An algorithm may use the core. */
const ALGORITHMS = '*';

/** For each package, the others that it may import. */
const MAY_USE = new Map<string, readonly string[]>([
  ['core-linalg', []],
  ['core-model', ['core-linalg']],
  ['core-polyhedra', ['core-linalg']],
  ['simplex', ['core-linalg', 'core-model']],
  ['branch-and-bound', ['core-linalg', 'core-model', 'simplex']],
  ['highs', ['core-model', 'branch-and-bound']],
  ['scalarization', ['core-linalg', 'core-model', 'core-polyhedra', 'simplex']],
  ['io', ['core-model']],
  ['exact', CORE],
  ['plot', ['core-model', 'selection']],
  ['solve', [...CORE, ALGORITHMS, 'exact']],
  ['cluster', ['solve']],
]);

export interface Package {
  /** Without the scope. */
  readonly name: string;
  readonly dependencies: readonly string[];
  /** The text of each source file, by its path below `src`. */
  readonly sources: ReadonlyMap<string, string>;
}

/** Outside `cluster`, only `node.ts` and the files of `node/` may use Node's own modules. The rest runs in a browser. */
export const isNodeOnly = (name: string, path: string): boolean =>
  name === 'cluster' || /^node(\.[jt]s$|\/)/.test(path);

/** `workspace` has the version of each package, by its name without the scope. */
export function importFaults(
  { name, dependencies, sources }: Package,
  workspace: ReadonlyMap<string, string>,
): string[] {
  const allowed = MAY_USE.get(name) ?? CORE;
  const mayUse = (other: string): boolean =>
    allowed.includes(other) || (allowed.includes(ALGORITHMS) && workspace.has(other) && !MAY_USE.has(other));
  // A new solver is a dependency of `solve` from the start, and must be listed there by its first release.
  const awaitsListing = (dependency: string): boolean =>
    name === 'solve' && workspace.get(dependency.replace(SCOPE, '')) === UNRELEASED;
  const faults: string[] = [];
  const used = new Set<string>();
  for (const [path, text] of sources) {
    for (const specifier of specifiersIn(text)) {
      const fault = (reason: string): number => faults.push(`${name}/src/${path} imports ${specifier}, ${reason}`);
      const relative = specifier.startsWith('.') ? posix.join(posix.dirname(path), specifier) : undefined;
      const nodeOnly =
        relative === undefined ? isBuiltin(specifier) || specifier.endsWith('/node') : isNodeOnly(name, relative);
      if (nodeOnly && !isNodeOnly(name, path)) fault('which a browser lacks');
      if (relative?.startsWith('..')) fault('which is outside its sources');
      // A name with # is one of the package's own files, which its package.json picks by platform.
      if (relative !== undefined || isBuiltin(specifier) || specifier.startsWith('#')) continue;

      // A further entry point, such as @molp/NAME/internal, counts as its package.
      const dependency = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
      used.add(dependency);
      if (!dependencies.includes(dependency)) fault('which its package.json does not list');
      if (dependency.startsWith(SCOPE) && !mayUse(dependency.slice(SCOPE.length))) fault('which its layer may not use');
    }
  }
  return [
    ...faults,
    ...dependencies
      .filter((dependency) => !used.has(dependency) && !awaitsListing(dependency))
      .map((unused) => `${name} lists ${unused} but never imports it`),
  ];
}
