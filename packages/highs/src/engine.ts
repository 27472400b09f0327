import { SharedModel, type Rival } from '@molp/branch-and-bound/internal';
import type { LpEngine } from '@molp/core-model';
import { believer } from './can-decide.js';
import { HighsLp } from './highs-lp.js';
import { HighsMip } from './highs-mip.js';
import type { Runtime } from './native-model.js';

let runtime: Promise<Runtime> | undefined;

/**
 * HiGHS as an `LpEngine`. The first call loads its WebAssembly; importing this package does not. An integer program
 * that its tolerances cannot decide, or whose answer fails the check, goes to molp's branch and bound.
 */
export async function loadHighs(): Promise<LpEngine> {
  const highs = await loadUnguarded();
  return {
    ...highs,
    load: (program) => (program.integer ? new SharedModel(program, first(highs)) : highs.load(program)),
  };
}

/** HiGHS alone. */
export async function loadUnguarded(): Promise<LpEngine> {
  const highs = await (runtime ??= loadRuntime());
  return {
    name: 'highs',
    solvesIntegers: true,
    load: (program) => (program.integer ? new HighsMip(highs, program) : new HighsLp(highs, program)),
  };
}

function first(highs: LpEngine): Rival {
  const decides = believer();
  return { allowance: () => 0, engineFor: (program, objectives) => (decides(program, objectives) ? highs : undefined) };
}

async function loadRuntime(): Promise<Runtime> {
  // Its types describe the CommonJS build, whose default export lies one level deeper.
  const load = (await import('highs')).default as unknown as (options: object) => Promise<Runtime>;
  return load({ print: () => {}, printErr: () => {} });
}
