import type { Result } from './result/result.js';

/** The caller's problem or options are wrong. The message is `field: reason`. */
export class InputError extends Error {
  override name = 'InputError';
  /** Where the fault is, such as `constraints[2].upper`. */
  readonly field: string;
  readonly reason: string;

  constructor(field: string, reason: string) {
    super(`${field}: ${reason}`);
    this.field = field;
    this.reason = reason;
  }
}

/** Floating point could not give a trustworthy answer. It is thrown in place of a doubtful result. */
export class NumericalError extends Error {
  override name = 'NumericalError';
  /** What the solver had found, with the status `partial` and `stoppedBy: 'failure'`. */
  declare readonly partial?: Result;
}

/** An answer is too large for a double. No other engine and no exact arithmetic can mend that. */
export class OverflowError extends NumericalError {}

/** What a solver had found when it rejected with this error, be that a `NumericalError` or whatever its engine threw. */
export function partialOf(error: unknown): Result | undefined {
  const { partial } = Object(error) as { partial?: Result };
  return partial?.format === 'molp-result' ? partial : undefined;
}

/**
 * Gives an error the `partial` that `find` returns, and none if that throws too. The property is not enumerable, so a
 * log of the error does not list a whole front.
 */
export function withPartial<Failure>(error: Failure, find: () => Result | undefined): Failure {
  let value: Result | undefined;
  try {
    value = find();
  } catch {
    // The first error is the one to report.
  }
  Reflect.defineProperty(Object(error) as object, 'partial', { value, configurable: true, writable: true });
  return error;
}
