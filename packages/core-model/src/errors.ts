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
}
