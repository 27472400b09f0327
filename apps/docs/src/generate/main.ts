// Writes the parts of the site that come from the product itself, so that they cannot go stale.
import { mkdir, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { algorithms } from '@molp/solve';
import { writeApiReference } from './api-reference.js';
import { commandReference } from './command-reference.js';

const inSite = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

await writeFile(inSite('cli.md'), commandReference(inSite('../cli/dist/molp.js')));
const sidebar = await writeApiReference({
  packages: inSite('../../packages'),
  tsconfig: inSite('tsconfig.api.json'),
  out: inSite('api'),
});
await mkdir(inSite('.vitepress/generated'), { recursive: true });
await writeFile(inSite('.vitepress/generated/api-sidebar.json'), JSON.stringify(sidebar));
// The catalogue need not have a row for each of these. If the playground's page imported the list, every
// solver would be bundled for it as well as for its worker.
await writeFile(inSite('.vitepress/generated/catalogue.json'), JSON.stringify({ algorithms }));
