import type { LpEngine } from '@molp/core-model';
import { loadHighs } from '@molp/highs';
import { spawnSearch } from '#threads';
import type { Spawn } from './messages.js';
import { ModelApart } from './model-apart.js';
import { SearchThread } from './search-thread.js';

/**
 * HiGHS for one run, with its searches for integers on another thread: a search never yields, and some of its steps
 * heed no limit. The thread starts with the first search and ends with the last model. LPs stay on the caller's.
 */
export async function highsApart(spawn: Spawn = spawnSearch): Promise<LpEngine> {
  const highs = await loadHighs();
  const thread = new SearchThread(highs, spawn);
  return {
    name: highs.name,
    solvesIntegers: true,
    load: (program) => (program.integer ? new ModelApart(thread, program) : highs.load(program)),
  };
}
