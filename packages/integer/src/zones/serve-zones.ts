// A worker's side of the pool's contract.
import { branchAndBound } from '@molp/branch-and-bound';
import type { SparseVector } from '@molp/core-linalg';
import { InputError, NormalForm, Run, type LpEngine } from '@molp/core-model';
import { NormalScalarizer } from '@molp/scalarization/internal';
import { EMPTY, NO_BOUND, POINT, type ZoneAnswers, type ZoneSetup } from './zone-pool.js';
import { ZoneProgram } from './zone-program.js';

/** Answers batches of zones in turn, on one loaded model. Aborting `signal` stops the work and frees the engine's memory. */
export function serveZones(
  setup: Omit<ZoneSetup, 'task'>,
  engine: LpEngine = branchAndBound,
  signal?: AbortSignal,
): (zones: Float64Array) => Promise<ZoneAnswers> {
  const form = new NormalForm(setup.problem, setup.solutions);
  if (setup.scale.some((factor, k) => factor !== form.unit[k]))
    throw new InputError('setup.scale', 'differs from the scale here, as it may between two releases of molp');
  const run = new Run({ signal }, () => {});
  const program = new ZoneProgram(NormalScalarizer.during(run, form, { engine }), {
    origin: setup.interior,
    step: setup.unit,
  });
  const q = form.unit.length;
  let last: Promise<ZoneAnswers> | undefined;
  const dispose = (): void => run.dispose();
  signal?.addEventListener('abort', () => void Promise.resolve(last).then(dispose, dispose));

  const answer = async (zones: Float64Array): Promise<ZoneAnswers> => {
    signal?.throwIfAborted();
    const before = run.stats();
    const count = zones.length / (q + 1);
    const values = new Float64Array(count * (2 * q + 1));
    const solutions: (SparseVector | undefined)[] = [];
    for (let z = 0; z < count; z++) {
      const upper = zones.slice(z * (q + 1), z * (q + 1) + q).map((level) => (level === NO_BOUND ? Infinity : level));
      const point = await program.search(upper, zones[z * (q + 1) + q]);
      values.set(point ? [POINT, ...point.y, ...point.magnitude] : [EMPTY], z * (2 * q + 1));
      solutions.push(point?.x);
    }
    const { lps, pivots, seconds } = run.stats();
    return {
      values,
      solutions,
      lps: lps - before.lps,
      pivots: pivots - before.pivots,
      seconds: seconds - before.seconds,
    };
  };
  return (zones) => (last = Promise.resolve(last).then(() => answer(zones)));
}
