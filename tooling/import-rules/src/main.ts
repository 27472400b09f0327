import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { importFaults } from './rules.js';

const root = fileURLToPath(new URL('../../../packages', import.meta.url));
const names = readdirSync(root);
const faults = names.flatMap((name) => {
  const read = (...path: string[]): string => readFileSync(join(root, name, ...path), 'utf8');
  const { dependencies = {} } = JSON.parse(read('package.json')) as { dependencies?: object };
  const files = readdirSync(join(root, name, 'src'), { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.ts'),
  );
  const sources = new Map(files.map((file) => [file.replaceAll(sep, '/'), read('src', file)]));
  return importFaults({ name, dependencies: Object.keys(dependencies), sources });
});
console.log(faults.length > 0 ? faults.join('\n') : `The imports of ${names.length} packages keep the rules.`);
process.exitCode = faults.length > 0 ? 1 : 0;
