import { posix } from 'node:path';
import { specifiersIn } from './specifiers.js';

type Graph = ReadonlyMap<string, readonly string[]>;

/** What a package.json has under `imports`, at any depth of conditions. */
export type ImportMap = string | null | { readonly [nameOrCondition: string]: ImportMap };

const targetsOf = (entry: ImportMap | undefined): string[] =>
  typeof entry === 'string' ? [entry] : Object.values(entry ?? {}).flatMap(targetsOf);

/**
 * The circles of imports among a package's files, type-only and dynamic ones included, each as a path that ends where
 * it starts. A tangle can hold exponentially many, so these are the shortest through each import that lies on one.
 *
 * `sources` has the text of each file by its path below `src`. A name with # stands for its file on every platform.
 */
export function importCircles(
  sources: ReadonlyMap<string, string>,
  importMap: Readonly<Record<string, ImportMap>> = {},
): string[][] {
  const resolve = (path: string, specifier: string): string[] => {
    const targets = specifier.startsWith('.')
      ? [posix.join(posix.dirname(path), specifier)]
      : targetsOf(importMap[specifier]).map((target) => posix.relative('src', target));
    return targets
      .flatMap((target) => [target.replace(/\.js$/, '.ts'), `${target}.ts`, posix.join(target, 'index.ts')])
      .filter((target) => sources.has(target));
  };
  const graph: Graph = new Map(
    [...sources].map(([path, text]) => [path, specifiersIn(text).flatMap((specifier) => resolve(path, specifier))]),
  );

  const circles = new Map<string, string[]>();
  for (const [path, imported] of graph) {
    for (const other of imported) {
      const files = shortestPath(graph, other, path);
      if (!files) continue;
      const first = files.indexOf(files.toSorted()[0]);
      const circle = [...files.slice(first), ...files.slice(0, first + 1)];
      circles.set(circle.join('\n'), circle);
    }
  }
  return [...circles].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, circle]) => circle);
}

/** By breadth-first search, with both ends. */
function shortestPath(graph: Graph, from: string, to: string): string[] | undefined {
  const paths = new Map([[from, [from]]]);
  for (const [file, path] of paths) {
    if (file === to) return path;
    for (const next of graph.get(file) ?? []) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return undefined;
}
