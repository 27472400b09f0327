// The contract between the dual algorithm and whatever solves its LPs elsewhere: threads, or other machines.
// Everything that crosses it is plain data.
import { dot, type SparseVector } from '@molp/core-linalg';
import { NormalForm, Run, WeightedSum, type LpEngine, type Problem } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import { FacetLp } from './facet-lp.js';

export interface WorkerPool {
  /** How many workers may be started. The algorithm's own thread solves LPs too. */
  readonly size: number;
  /** Starts a worker that answers as `serveProbes(setup)` does. It is called only once a run has proved to be long. */
  start(setup: ProbeSetup): ProbeWorker;
}

export interface ProbeWorker {
  /** Calls may overlap, and are answered in order. A rejection retires the worker, and its questions go to others. */
  probe(questions: Float64Array): Promise<ProbeAnswers>;
  close(): void;
}

/** What a worker needs, once. A pool passes it on as it is. */
export interface ProbeSetup {
  readonly problem: Problem;
  /** The name of the LP engine, whose `basis` this is. */
  readonly engine: string;
  readonly basis: Uint8Array;
  readonly solutions: boolean;
  readonly interior: Float64Array;
  readonly unit: Float64Array;
}

/** A pool passes it back as it is. */
export interface ProbeAnswers {
  /** For each question: a kind, the optimum's `y`, and a vertex's magnitudes. */
  readonly values: Float64Array;
  /** By question, a vertex's solution, if solutions are wanted. */
  readonly solutions: readonly (SparseVector | undefined)[];
  readonly lps: number;
  readonly pivots: number;
  readonly seconds: number;
}

/** The kinds of answer. `KNOWN`: a vertex that this worker found just before is below the threshold, so no LP was solved. */
export const KNOWN = 0;
export const OPTIMUM = 1;
export const VERTEX = 2;

/** A worker's side. Each question is a facet's weights and then a threshold; the worker keeps its basis between them. */
export function serveProbes(setup: ProbeSetup, engine: LpEngine = simplex): ProbeWorker['probe'] {
  const form = new NormalForm(setup.problem, setup.solutions);
  const run = new Run({}, () => {});
  const model = run.load(engine, form.program);
  const lp = new FacetLp(new WeightedSum(form, model, run), setup.interior, setup.unit);
  const q = form.C.rows;
  model.restoreBasis(setup.basis);
  // The questions of one batch were asked before the answers to the batch before it came back.
  let earlier: Float64Array[] = [];
  let lastWeights = setup.interior;
  let last: Promise<ProbeAnswers> | undefined;

  const answer = async (questions: Float64Array): Promise<ProbeAnswers> => {
    const before = run.stats();
    const count = questions.length / (q + 1);
    const values = new Float64Array(count * (2 * q + 1));
    const solutions: (SparseVector | undefined)[] = [];
    const found: Float64Array[] = [];
    const left = Array.from({ length: count }, (_, i) => i);
    while (left.length > 0) {
      const i = takeNearest(left, questions, lastWeights, setup.unit);
      const to = i * (2 * q + 1);
      const weights = questions.subarray(i * (q + 1), i * (q + 1) + q);
      const threshold = questions[i * (q + 1) + q];
      const isBelow = (y: Float64Array): boolean => dot(weights, y) < threshold;
      if (found.some(isBelow) || earlier.some(isBelow)) continue;
      const optimum = await lp.minimize(weights, threshold);
      lastWeights = weights;
      values[to] = optimum.magnitude ? VERTEX : OPTIMUM;
      values.set(optimum.y, to + 1);
      if (!optimum.magnitude) continue;
      values.set(optimum.magnitude, to + 1 + q);
      found.push(optimum.y);
      solutions[i] = optimum.x;
    }
    earlier = found;
    const { lps, pivots, seconds } = run.stats();
    return {
      values,
      solutions,
      lps: lps - before.lps,
      pivots: pivots - before.pivots,
      seconds: seconds - before.seconds,
    };
  };
  return (questions) => (last = last ? last.then(() => answer(questions)) : answer(questions));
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
