import { NumericalError, type Problem, type Result } from '@molp/core-model';
import { referenceAnswer, strictFaults, type IntegerFamily } from '@molp/test-kit';
import { problemOf, type Family } from './families.js';

/**
 * `recovered` is right too, with the help of another engine or of exact arithmetic. `loud` is a `NumericalError`, and
 * `slow` is a run on an integer problem that passed its time limit.
 */
export type Verdict = 'right' | 'recovered' | 'loud' | 'slow' | 'wrong';

export interface Trial {
  readonly seed: number;
  readonly family: Family | IntegerFamily;
  readonly problem: Problem;
  /** Or the question that was asked of an integer problem. */
  readonly algorithm: string;
  readonly verdict: Verdict;
  /** What is wrong, or the message of a loud failure. */
  readonly faults: readonly string[];
}

/** Runs each solver on the problem of each seed, and judges it by brute force in rational arithmetic. */
export async function* soak(
  seeds: Iterable<number>,
  solvers: Readonly<Record<string, (problem: Problem) => Promise<Result>>>,
): AsyncGenerator<Trial> {
  for (const seed of seeds) {
    const { family, problem } = problemOf(seed);
    const reference = referenceAnswer(problem);
    for (const [algorithm, solver] of Object.entries(solvers)) {
      const judged = await solver(problem).then(
        (result): Pick<Trial, 'verdict' | 'faults'> => {
          const faults = strictFaults(problem, result, reference);
          return { verdict: faults.length > 0 ? 'wrong' : result.recovery ? 'recovered' : 'right', faults };
        },
        (error: unknown): Pick<Trial, 'verdict' | 'faults'> => ({
          verdict: error instanceof NumericalError ? 'loud' : 'wrong',
          faults: [String(error)],
        }),
      );
      yield { seed, family, problem, algorithm, ...judged };
    }
  }
}
