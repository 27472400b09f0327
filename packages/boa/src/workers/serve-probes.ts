// A worker's side of the pool's contract.
import { dot, type SparseVector } from '@molp/core-linalg';
import { Audit, InputError, NormalForm, Run, type LpEngine } from '@molp/core-model';
import { NormalScalarizer } from '@molp/scalarization/internal';
import { simplex } from '@molp/simplex';
import type { KnownBasis } from '../tuning/basis-memory.js';
import { FacetLp } from '../dual/facet-lp.js';
import { FacetProgram } from '../integer/facet-program.js';
import { IntegerPrograms } from '../integer/integer-programs.js';
import {
  OPTIMUM,
  VERTEX,
  type ProbeAnswers,
  type ProbeHints,
  type ProbeSetup,
  type ProbeWorker,
} from './worker-pool.js';

type Findings = Pick<ProbeAnswers, 'values' | 'solutions' | 'bases'>;

/**
 * Each question is a facet's weights and then a threshold; the worker keeps its basis between them.
 * Aborting `signal` stops the work and frees the LP engine's memory.
 */
export function serveProbes(setup: ProbeSetup, engine: LpEngine = simplex, signal?: AbortSignal): ProbeWorker['probe'] {
  const form = new NormalForm(setup.problem, setup.solutions);
  if (setup.scale?.some((factor, k) => factor !== form.unit[k]))
    throw new InputError('setup.scale', 'differs from the scale here, as it may between two releases of molp');
  const run = new Run({ signal }, () => {});
  const prober = new Prober(facetLpFor(run, form, engine, setup), setup);
  let last: Promise<ProbeAnswers> | undefined;
  const dispose = (): void => run.dispose();
  signal?.addEventListener('abort', () => void Promise.resolve(last).then(dispose, dispose));

  const answer = async (questions: Float64Array, hints: ProbeHints = {}): Promise<ProbeAnswers> => {
    signal?.throwIfAborted();
    const before = run.stats();
    const findings = await prober.answer(questions, hints.bases ?? []);
    const { lps, pivots, seconds } = run.stats();
    return { ...findings, lps: lps - before.lps, pivots: pivots - before.pivots, seconds: seconds - before.seconds };
  };
  return (questions, hints) => (last = Promise.resolve(last).then(() => answer(questions, hints)));
}

/** An integer program is solved here without a gap, so that every answer is an optimum. */
function facetLpFor(run: Run, form: NormalForm, engine: LpEngine, { basis, interior, unit }: ProbeSetup): FacetLp {
  const audit = new Audit(form);
  if (form.program.integer) return new FacetProgram(new IntegerPrograms(run, form, engine, audit), interior, unit);
  const { weightedSum } = NormalScalarizer.during(run, form, { engine, audit });
  weightedSum.model.restoreBasis(basis);
  return new FacetLp(weightedSum, interior, unit);
}

class Prober {
  private readonly lp: FacetLp;
  private readonly unit: Float64Array;
  /** The vertices of the batch before, whose answers had not come back when this one was asked. */
  private earlier: Float64Array[] = [];
  private lastWeights: Float64Array;

  constructor(lp: FacetLp, { interior, unit }: ProbeSetup) {
    this.lp = lp;
    this.unit = unit;
    this.lastWeights = interior;
  }

  async answer(questions: Float64Array, starts: readonly KnownBasis[]): Promise<Findings> {
    const { lp, unit } = this;
    const q = unit.length;
    const count = questions.length / (q + 1);
    const values = new Float64Array(count * (2 * q + 1));
    const solutions: (SparseVector | undefined)[] = [];
    const bases = new Set<KnownBasis>();
    const found: Float64Array[] = [];
    let lastY: Float64Array | undefined;
    for (const known of starts) lp.memory.adopt(known);
    if (starts.length > 0) {
      lp.memory.invite();
      this.lastWeights = starts[0].weights;
    }
    for (const left = Array.from({ length: count }, (_, i) => i); left.length > 0;) {
      const i = takeNearest(left, questions, this.lastWeights, unit);
      const to = i * (2 * q + 1);
      const weights = questions.subarray(i * (q + 1), i * (q + 1) + q);
      const threshold = questions[i * (q + 1) + q];
      const isBelow = (y: Float64Array): boolean => dot(weights, y) < threshold;
      if (found.some(isBelow) || this.earlier.some(isBelow)) continue;
      const optimum = await lp.minimize(weights, threshold);
      this.lastWeights = weights;
      lastY = optimum.y;
      if (lp.memory.latest) bases.add(lp.memory.latest);
      values[to] = optimum.magnitude ? VERTEX : OPTIMUM;
      values.set(optimum.y, to + 1);
      if (!optimum.magnitude) continue;
      values.set(optimum.magnitude, to + 1 + q);
      found.push(optimum.y);
      solutions[i] = optimum.x;
    }
    this.earlier = found;
    // Whoever gets the facets of these vertices goes on from here.
    if (lastY && !(lp instanceof FacetProgram)) bases.add(lp.memory.pin(this.lastWeights, lastY));
    return { values, solutions, bases: [...bases] };
  }
}

/** Removes from `left` the question whose weights are nearest to the last LP's, and so fewest pivots away. */
function takeNearest(left: number[], questions: Float64Array, weights: Float64Array, unit: Float64Array): number {
  const q = unit.length;
  let best = 0;
  let least = Infinity;
  for (let l = 0; l < left.length; l++) {
    let distance = 0;
    for (let k = 0; k < q; k++) distance += Math.abs(questions[left[l] * (q + 1) + k] - weights[k]) * unit[k];
    if (distance >= least) continue;
    least = distance;
    best = l;
  }
  return left.splice(best, 1)[0];
}
