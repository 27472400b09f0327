import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Command, Option } from 'commander';
import { expect, it, onTestFinished } from 'vitest';
import { commandReport } from '../src/command-report.js';
import { differences } from '../src/differences.js';
import { packageReports } from '../src/package-reports.js';

it('reports every public entry point with the types that it reaches, and no comment or private member', () => {
  const folder = mkdtempSync(join(tmpdir(), 'molp-api-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const exports = {
    '.': { types: './index.d.ts' },
    './more': { types: './more.d.ts' },
    './a.json': './a.json',
    './internal': { types: './internal.d.ts' },
  };
  const files = {
    'package.json': JSON.stringify({ name: 'sample', version: '1.0.0', type: 'module', exports }),
    'index.d.ts': "export { Walk } from './walk.js';",
    'more.d.ts': 'export declare const limit: number;',
    'internal.d.ts': 'export declare const unpromised: number;',
    'walk.d.ts': `export interface Reached { depth: number }
      export interface Unreached { width: number }
      /** A remark. */
      export declare class Walk { private secret; step(to: Reached): void }`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  const report = packageReports([folder]).get(basename(folder));
  expect(report).toMatch(
    /^=== sample\n.*depth: number.*step\(to: Reached\): void.*=== sample\/a.json\n.*limit: number/s,
  );
  expect(report).not.toMatch(/Unreached|internal|unpromised|remark|secret|\/\//);
});

it('reports commands, operands and flags, hidden ones too, without their help', () => {
  const program = new Command('tool');
  program
    .command('run')
    .argument('<files...>', 'what to read')
    .addOption(new Option('--way <name>', 'how').choices(['a', 'b']).default('a'))
    .addOption(new Option('-q, --quiet').hideHelp());
  expect(commandReport(program)).toBe(
    'tool\n\ntool run\n  <files...>\n  -q, --quiet\n  --way <name>, one of a|b, default "a"\n',
  );
});

it('shows a change, a package that is gone and a new one', () => {
  const kept = new Map(Object.entries({ same: 'a\n', changed: 'a\nb\n', gone: 'c\n' }));
  const current = new Map(Object.entries({ same: 'a\n', changed: 'a\n', fresh: 'd\n' }));
  expect(differences(kept, current)).toEqual(['\n-b', '\n-c', '\n+d'].map((line) => expect.stringContaining(line)));
});
