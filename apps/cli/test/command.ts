// Runs the built command as a user would.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const MOLP = fileURLToPath(new URL('../dist/molp.js', import.meta.url));
export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

export function molp(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MOLP, ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: 100_000,
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr };
}

/** A function that gives paths in a folder which lasts as long as the test file, and writes them if given content. */
export function scratchFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'molp-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
