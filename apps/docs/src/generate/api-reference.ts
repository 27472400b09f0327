// The API reference: TypeDoc on whatever each published package lists under `exports`, one page an import.
// An entry point `./internal` is not for users, and gets none.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Application, Comment, Converter, ReflectionKind, type TypeDocOptions } from 'typedoc';
import type { PluginOptions } from 'typedoc-plugin-markdown';

interface Manifest {
  readonly name: string;
  readonly description: string;
  readonly private?: boolean;
  readonly exports: Readonly<Record<string, string | { readonly '@molp/source'?: string }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
}

/** Something that a user can import. */
interface Entry {
  /** Such as `@molp/io/csv`. */
  readonly specifier: string;
  readonly source: string;
  readonly owner: Manifest;
}

/** What a package's types are too generic to say. */
const NOTES: Readonly<Record<string, string | undefined>> = {
  '@molp/solve':
    'Besides [its own options](../solving.md), `solve` takes those of the chosen algorithm, and returns its result: ' +
    'see [boa](boa.md), [psa](psa.md), [msa](msa.md), [ipm](ipm.md) and [heuristics](heuristics.md).',
};

const LAYOUT: TypeDocOptions & PluginOptions = {
  plugin: ['typedoc-plugin-markdown'],
  router: 'module',
  entryFileName: 'index',
  excludeScopesInPaths: true,
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  excludeProtected: true,
  groupOrder: ['Functions', 'Classes', 'Variables', 'Interfaces', 'Type Aliases', '*'],
  sort: ['source-order'],
  hidePageHeader: true,
  hideBreadcrumbs: true,
  sanitizeComments: true,
  useCustomAnchors: true,
  expandObjects: true,
  expandParameters: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true, hideSources: true },
};

/** Fills the folder `out` with the pages, and returns their sidebar. */
export async function writeApiReference(paths: { packages: string; tsconfig: string; out: string }): Promise<object[]> {
  const entries = findEntries(paths.packages);
  const app = await Application.bootstrapWithPlugins({
    ...LAYOUT,
    entryPoints: entries.map(({ source }) => source),
    tsconfig: paths.tsconfig,
    out: paths.out,
    // `pnpm typecheck` does that.
    skipErrorChecking: true,
    logLevel: 'Warn',
  });
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.Module)) return;
    const file = context.getSymbolFromReflection(reflection)?.declarations?.[0].getSourceFile().fileName;
    const entry = entries.find(({ source }) => source === join(file ?? ''));
    if (!entry) return;
    reflection.name = entry.specifier;
    const text = `${entry.owner.description}. ${NOTES[entry.specifier] ?? ''}`;
    if (isMain(entry)) reflection.comment ??= new Comment([{ kind: 'text', text }]);
  });
  const project = await app.convert();
  if (project) await app.generateOutputs(project);
  if (!project || app.logger.hasErrors()) throw new Error('TypeDoc could not document the packages');

  const sorted = entries.toSorted((a, b) => a.specifier.localeCompare(b.specifier));
  writeFileSync(join(paths.out, 'index.md'), overview(sorted));
  return sidebar(sorted);
}

/** A name is documented where it is first exported, so a package comes after those that it builds on. */
function findEntries(packages: string): Entry[] {
  const found = readdirSync(packages)
    .map((name) => join(packages, name))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, owner: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest }))
    .filter(({ owner }) => !owner.private);
  const depth = ({ dependencies = {} }: Manifest): number =>
    Math.max(0, ...found.filter(({ owner }) => owner.name in dependencies).map(({ owner }) => 1 + depth(owner)));
  return found
    .sort((a, b) => depth(a.owner) - depth(b.owner))
    .flatMap(({ folder, owner }) =>
      Object.entries(owner.exports).flatMap(([path, target]) => {
        const source = typeof target === 'string' ? undefined : target['@molp/source'];
        return source && path !== './internal'
          ? [{ specifier: owner.name + path.slice(1), source: join(folder, source), owner }]
          : [];
      }),
    );
}

const isMain = ({ specifier, owner }: Entry): boolean => specifier === owner.name;
const page = ({ specifier }: Entry): string => specifier.slice('@molp/'.length);

function overview(entries: readonly Entry[]): string {
  const rows = entries
    .filter(isMain)
    .map((entry) => `| [\`${entry.specifier}\`](${page(entry)}.md) | ${entry.owner.description} |`);
  return `# The API

Most programs need only [\`@molp/solve\`](solve.md), and [\`@molp/io\`](io.md) to read a file. Each algorithm can also be
used alone, with [\`@molp/core-model\`](core-model.md) to define the problem. These pages come from the sources.

| package | what it is for |
| --- | --- |
${rows.join('\n')}
`;
}

function sidebar(entries: readonly Entry[]): object[] {
  const link = (entry: Entry): object => ({ text: entry.specifier, link: `/api/${page(entry)}` });
  const packages = entries.filter(isMain).map((main) => {
    const parts = entries.filter((entry) => entry.owner === main.owner && entry !== main);
    return { ...link(main), ...(parts.length > 0 && { collapsed: true, items: parts.map(link) }) };
  });
  return [{ text: 'The API', link: '/api/', items: packages }];
}
