// The declarations that each entry point of a package exports or reaches, as API Extractor prints them.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig, type ExtractorMessage } from '@microsoft/api-extractor';

interface Manifest {
  readonly name: string;
  readonly exports: Record<string, string | { readonly types?: string }>;
}

interface EntryPoint {
  readonly folder: string;
  readonly specifier: string;
  /** The file of its declarations. A plain file, such as a schema, has none. */
  readonly types: string | undefined;
}

/** One report for each folder, by the folder's name. The packages must be built. */
export function packageReports(folders: readonly string[]): Map<string, string> {
  const entries = folders.flatMap(entryPoints);
  const scratch = mkdtempSync(join(tmpdir(), 'molp-api-'));
  try {
    const files = entries.flatMap(({ types }) => types ?? []);
    const compilerState = CompilerState.create(configuration(folders[0], files[0], scratch), {
      additionalEntryPoints: files,
    });
    const section = ({ folder, specifier, types }: EntryPoint): string =>
      `=== ${specifier}\n${types ? `\n${declarations(configuration(folder, types, scratch), compilerState)}\n` : ''}`;
    return new Map(
      folders.map((folder) => [
        basename(folder),
        entries
          .filter((entry) => entry.folder === folder)
          .map(section)
          .join('\n'),
      ]),
    );
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** An entry point `./internal` is outside the promise of compatibility, so it is not reported. */
function entryPoints(folder: string): EntryPoint[] {
  const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  return Object.keys(exports)
    .filter((path) => path !== './internal')
    .sort()
    .map((path) => {
      const target = exports[path];
      const specifier = `${name}${path.slice(1)}`;
      if (typeof target === 'string' && !/\.[cm]?js$/.test(target)) return { folder, specifier, types: undefined };
      if (typeof target === 'string' || !target.types) throw new Error(`${specifier} has no "types" in its exports`);
      return { folder, specifier, types: join(folder, target.types) };
    });
}

function configuration(folder: string, types: string, scratch: string): ExtractorConfig {
  const compilerOptions = { target: 'ES2023', module: 'NodeNext', strict: true, skipLibCheck: true };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'entry',
        reportFolder: scratch,
        reportTempFolder: join(scratch, 'temp'),
      },
    },
  });
}

function declarations(config: ExtractorConfig, compilerState: CompilerState): string {
  // Its remarks are about release tags and the syntax of comments. What does not compile is an error.
  const messageCallback = (message: ExtractorMessage): void => {
    if (message.category === 'Compiler') throw new Error(message.formatMessageWithLocation(undefined));
    message.handled = true;
  };
  Extractor.invoke(config, { localBuild: true, compilerState, messageCallback });
  const report = readFileSync(join(config.reportFolder, 'entry.api.md'), 'utf8');
  return report
    .slice(report.indexOf('```ts\n') + '```ts\n'.length, report.lastIndexOf('```'))
    .replace(/^ *\/\/.*\n| \/\/ \(undocumented\)$/gm, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}
