import type { ProbeSetup, ProbeWorker, serveProbes } from '@molp/boa';
import { checkProblem, InputError } from '@molp/core-model';

/**
 * A pool's worker for a setup that came from elsewhere: it checks the problem, loads the engine that is named, and
 * answers as `serveProbes` of `@molp/boa` does, or `serveZones` of `@molp/integer`. Aborting `signal` frees the engine's memory.
 */
export async function loadProbes(setup: ProbeSetup, signal?: AbortSignal): Promise<ProbeWorker['probe']> {
  const isOfZones = 'task' in setup && setup.task === 'zones';
  const [serve, { WORKER_ENGINES }] = await Promise.all([
    isOfZones ? loadZones() : import('@molp/boa').then(({ serveProbes }) => serveProbes),
    import('../engines.js'),
  ]);
  checkProblem(setup.problem);
  const load = new Map(Object.entries(WORKER_ENGINES)).get(setup.engine);
  if (!load) throw new InputError('setup.engine', `expected one of ${Object.keys(WORKER_ENGINES).join(', ')}`);
  return serve(setup, await load(), signal);
}

async function loadZones(): Promise<typeof serveProbes> {
  const { serveZones } = await import('@molp/integer');
  return (setup, engine, signal) => serveZones({ ...setup, scale: setup.scale ?? new Float64Array(0) }, engine, signal);
}
