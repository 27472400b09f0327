import { NumericalError, type Problem, type Result } from '@molp/core-model';
import {
  allFaults,
  closestFaults,
  hullFaults,
  integerCase,
  integerFamilies,
  integerReference,
  isRightRefusal,
  lexicographicFaults,
  limitedOrder,
  listedSolutionFaults,
  pointsFaults,
  type IntegerFamily,
  type IntegerReference,
} from '@molp/test-kit';
import type { Trial, Verdict } from './soak.js';

export const QUESTIONS = ['hull', 'all', 'points', 'select'] as const;
export type Question = (typeof QUESTIONS)[number];

/** Seconds for each call. */
export const TIME_LIMIT = 5;
const POINTS = 4;

/** A call of a function of `@molp/solve`. */
export interface Call {
  readonly method: 'solve' | 'select';
  readonly problem: Problem;
  readonly options: object;
}

/** Makes a call. It gives nothing if it had to give up on one that did not end. */
export type Caller = (call: Call) => Promise<Result | undefined>;

interface Check extends Omit<Call, 'problem'> {
  readonly judge: (result: Result) => string[];
}

type Judged = Pick<Trial, 'verdict' | 'faults'>;
const WORST_FIRST: readonly Verdict[] = ['wrong', 'loud', 'slow', 'recovered', 'right'];

/** The families take turns. */
export const integerFamilyOf = (seed: number): IntegerFamily => integerFamilies[seed % integerFamilies.length];

/** Asks each question of the integer problem of each seed, and judges the answer by enumeration. */
export async function* integerSoak(
  seeds: Iterable<number>,
  questions: readonly Question[],
  call: Caller,
): AsyncGenerator<Trial> {
  for (const seed of seeds) {
    const family = integerFamilyOf(seed);
    const reference = integerReference(integerCase(family, seed));
    for (const question of questions) {
      const judged: Judged[] = [];
      for (const check of checksOf(question, reference, seed)) judged.push(await run(check, question, reference, call));
      const verdict = WORST_FIRST.find((worst) => judged.some((each) => each.verdict === worst));
      const faults = judged.flatMap((each) => (each.verdict === verdict ? each.faults : []));
      if (verdict) yield { seed, family, problem: reference.problem, algorithm: question, verdict, faults };
    }
  }
}

/** A front without end has no ideal point, and `select` is not asked about it. */
function checksOf(question: Question, reference: IntegerReference, seed: number): Check[] {
  switch (question) {
    case 'hull':
      return [{ method: 'solve', options: {}, judge: (result) => hullFaults(reference, result) }];
    case 'all':
      return [{ method: 'solve', options: { all: true }, judge: (result) => allFaults(reference, result) }];
    case 'points':
      return [
        { method: 'solve', options: { points: POINTS }, judge: (result) => pointsFaults(reference, result, POINTS) },
      ];
    case 'select': {
      if (reference.endless) return [];
      const options = limitedOrder(reference, Math.floor(seed / integerFamilies.length));
      const named = (fault: string): string => `${fault} under ${JSON.stringify(options)}`;
      return [
        { method: 'select', options: {}, judge: (result) => closestFaults(reference, result) },
        { method: 'select', options, judge: (result) => lexicographicFaults(reference, result, options).map(named) },
      ];
    }
  }
}

async function run(
  { method, options, judge }: Check,
  question: Question,
  reference: IntegerReference,
  call: Caller,
): Promise<Judged> {
  const { problem } = reference;
  let result: Result | undefined;
  try {
    result = await call({ method, problem, options: { ...options, timeLimit: TIME_LIMIT } });
  } catch (error) {
    if ((question === 'all' || question === 'points') && isRightRefusal(reference, question, error))
      return { verdict: 'right', faults: [] };
    return { verdict: error instanceof NumericalError ? 'loud' : 'wrong', faults: [String(error)] };
  }
  if (!result) return { verdict: 'slow', faults: ['it did not stop at its time limit'] };
  const stopped = result.stoppedBy === 'time-limit';
  const faults = stopped ? listedSolutionFaults(problem, result) : judge(result);
  if (faults.length > 0) return { verdict: 'wrong', faults };
  if (stopped || result.stats.seconds > TIME_LIMIT) return { verdict: 'slow', faults: [`it passed ${TIME_LIMIT} s`] };
  return { verdict: result.recovery ? 'recovered' : 'right', faults };
}
