// Follows a page as its reader would: saves the files that it shows, and types its `molp` commands into a shell.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { blocks, ROOT } from './pages.js';

/** The pages whose commands need nothing but `examples/` and the files that the page itself shows. */
const PAGES = [
  'README.md',
  ...['first-problem', 'integer', 'benson', 'psa', 'msa', 'generate'].map((name) => `apps/docs/${name}.md`),
];

/** The times vary, and the count of LPs is no promise. */
const steady = (output) => output.replace(/\d+ (LP|program)s?, [\d.]+ s/g, 'some LPs').trimEnd();

/**
 * A `console` block holds commands after `$ `, each with its output, and an `sh` block commands alone. Any other block
 * is a file, if the paragraph before it ends with the file's name and a colon.
 */
function steps(page) {
  return blocks(page).flatMap(({ type, info, content }, i, all) => {
    if (type !== 'fence') return [];
    if (info === 'sh') return content.split(/(?<!\\)\n/).map((command) => ({ command }));
    if (info === 'console')
      return [...content.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, output]) => ({
        command,
        output,
      }));
    const file = /`([\w-]+\.\w+)`:$/.exec(all[i - 2]?.content ?? '')?.[1];
    return file ? [{ file, content }] : [];
  });
}

function runInShell(command, cwd) {
  const env = { ...process.env, NODE: process.execPath, BUNDLE: join(ROOT, 'apps/cli/dist/molp.js') };
  const script = `set -o pipefail; molp() { "$NODE" "$BUNDLE" "$@"; }; ${command}`;
  return spawnSync('bash', ['-c', script], { cwd, env, encoding: 'utf8' });
}

it.each(PAGES)('%s has commands that succeed, and print what it shows', (page) => {
  const folder = mkdtempSync(join(tmpdir(), 'molp-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });

  const shown = [];
  const seen = [];
  for (const { file, content, command: typed = '', output } of steps(page)) {
    if (file) writeFileSync(join(folder, file), content);
    const command = typed.replace(/^npx -y pnpm@10 /, '');
    if (!command.startsWith('molp ')) continue;
    const { status, stdout, stderr } = runInShell(command, folder);
    shown.push({ command, status: 0, output: output && steady(output) });
    seen.push({ command, status, output: status === 0 ? output && steady(stdout) : stderr });
  }
  expect(shown).not.toEqual([]);
  expect(seen).toEqual(shown);
});
