/**
 * A value, or a promise of it if the work had to pause. Most LPs of a front take a few microseconds and never pause,
 * and a promise at each layer of calls would cost as much as the LP.
 */
export type Eager<Value> = Value | Promise<Value>;

/** Calls `next` at once if the value is there, and otherwise when it is. */
export function andThen<Value, Next>(value: Eager<Value>, next: (value: Value) => Eager<Next>): Eager<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}
