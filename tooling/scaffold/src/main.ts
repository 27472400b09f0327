import { execSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { LIST, listing, nameFault, scaffold } from './scaffold.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const [name, ...surplus] = process.argv.slice(2);
if (name === undefined || name.startsWith('-') || surplus.length > 0) {
  console.error('usage: pnpm new-solver NAME');
  process.exit(2);
}
const fault = nameFault(root, name);
if (fault) {
  console.error(`new-solver: cannot use ${JSON.stringify(name)}: ${fault}`);
  process.exit(2);
}

await scaffold(root, name);
execSync('pnpm install --no-frozen-lockfile --prefer-offline --loglevel error', { cwd: root, stdio: 'inherit' });
console.log(`packages/${name} is ready. Its algorithm is in src/hull-growth.ts: put yours in its place.

Test it:
  pnpm exec vitest run packages/${name}
Run it from its path:
  pnpm --filter @molp/${name}... build
  pnpm molp solve examples/diet.json --algorithm ./packages/${name}
List it (step 4 of CONTRIBUTING.md also gives its options flags), by adding this line to SOLVERS in ${LIST}:
  ${listing(name)}`);
