// The choice of an algorithm for the front, by the problem's shape.
import { checkProblem, type Problem, type Result } from '@molp/core-model';
import { dualAttempts, type DualOptions } from './benson.js';
import { hasIntegers, solveAnyhow, solveChecked, type Attempt } from './recovery/ladder.js';

/** With two objectives and a matrix this large and this full, PSA runs, at one pivot a vertex. */
const MANY_ENTRIES = 10_000;
const DENSE = 0.5;

export async function auto(problem: Problem, options: DualOptions = {}): Promise<Result> {
  checkProblem(problem);
  const { signal, onProgress, solutions, memoryLimit, ...others } = options;
  // Every other option asks for something that only the dual algorithm has, a gap at a time limit included.
  const plain = Object.entries(others).every(([name, value]) => value === undefined || name === 'threads');
  const parametric: Attempt<Result> = {
    name: 'psa',
    async run() {
      const [{ psa }, { withSegments }] = await Promise.all([import('@molp/psa'), import('./segments.js')]);
      return withSegments(await psa(problem, { signal, onProgress, solutions, memoryLimit }));
    },
  };
  const attempts = [...(plain && suitsPsa(problem) ? [parametric] : []), ...dualAttempts(problem, options)];
  // Like an algorithm, an engine that was asked for is never replaced.
  return ((options.engine ?? 'auto') === 'auto' ? solveAnyhow : solveChecked)(problem, options, attempts);
}

function suitsPsa(problem: Problem): boolean {
  const { A, C, cone } = problem;
  const dense = A.value.length >= Math.max(MANY_ENTRIES, DENSE * A.rows * A.columns);
  return dense && C.rows === 2 && !cone && !hasIntegers(problem);
}
