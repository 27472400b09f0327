import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { importCircles, type ImportMap } from './circles.js';
import { importFaults } from './rules.js';

interface Manifest {
  readonly version: string;
  readonly dependencies?: object;
  readonly imports?: Record<string, ImportMap>;
}

interface Project {
  readonly name: string;
  /** Its `src`, from the root. */
  readonly folder: string;
  readonly manifest: Manifest;
  readonly sources: ReadonlyMap<string, string>;
}

const root = fileURLToPath(new URL('../../..', import.meta.url));
const read = (...path: string[]): string => readFileSync(join(root, ...path), 'utf8');

function projectsIn(group: string): Project[] {
  return readdirSync(join(root, group))
    .filter((name) => ['package.json', 'src'].every((part) => existsSync(join(root, group, name, part))))
    .map((name) => {
      const folder = `${group}/${name}/src`;
      const files = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).filter((file) =>
        file.endsWith('.ts'),
      );
      const sources = new Map(files.map((file) => [file.replaceAll(sep, '/'), read(folder, file)]));
      return { name, folder, manifest: JSON.parse(read(group, name, 'package.json')) as Manifest, sources };
    });
}

const packages = projectsIn('packages');
const apps = projectsIn('apps');
const workspace = new Map(packages.map(({ name, manifest }) => [name, manifest.version]));
const faults = [
  ...packages.flatMap(({ name, manifest, sources }) =>
    importFaults({ name, dependencies: Object.keys(manifest.dependencies ?? {}), sources }, workspace),
  ),
  ...[...packages, ...apps].flatMap(({ folder, manifest, sources }) =>
    importCircles(sources, manifest.imports).map(
      (circle) => `${folder} has a circle of imports: ${circle.join(' -> ')}`,
    ),
  ),
];
console.log(
  faults.length > 0
    ? faults.join('\n')
    : `The imports of ${packages.length} packages keep the rules, and neither they nor ${apps.length} apps have a circle.`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
