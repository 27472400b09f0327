import type { ProbeSetup, ProbeWorker } from '@molp/boa';
import { checkProblem, InputError } from '@molp/core-model';

/**
 * A pool's worker for a setup that came from elsewhere: it checks the problem, loads the engine that is named, and
 * answers as `serveProbes` of `@molp/boa` does. Aborting `signal` frees the engine's memory.
 */
export async function loadProbes(setup: ProbeSetup, signal?: AbortSignal): Promise<ProbeWorker['probe']> {
  const [{ serveProbes }, { ENGINES }] = await Promise.all([import('@molp/boa'), import('../engines.js')]);
  checkProblem(setup.problem);
  const load = new Map(Object.entries(ENGINES)).get(setup.engine);
  if (!load) throw new InputError('setup.engine', `expected one of ${Object.keys(ENGINES).join(', ')}`);
  return serveProbes(setup, await load(), signal);
}
