import type { LpEngine } from '@molp/core-model';
import { HighsLp } from './highs-lp.js';
import { HighsMip } from './highs-mip.js';
import type { Runtime } from './native-model.js';

let runtime: Promise<Runtime> | undefined;

/** HiGHS as an `LpEngine`. The first call loads its WebAssembly; importing this package does not. */
export async function loadHighs(): Promise<LpEngine> {
  const highs = await (runtime ??= loadRuntime());
  return {
    name: 'highs',
    solvesIntegers: true,
    load: (program) => (program.integer ? new HighsMip(highs, program) : new HighsLp(highs, program)),
  };
}

async function loadRuntime(): Promise<Runtime> {
  // Its types describe the CommonJS build, whose default export lies one level deeper.
  const load = (await import('highs')).default as unknown as (options: object) => Promise<Runtime>;
  return load({ print: () => {}, printErr: () => {} });
}
