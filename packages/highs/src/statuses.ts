// HiGHS's basis statuses, and their translation to and from those of an `LpBasis`.

export const BASIS = { lower: 0, basic: 1, upper: 2, zero: 3 };
/** HiGHS's status for each of an `LpBasis`. */
const NATIVE = [BASIS.basic, BASIS.lower, BASIS.upper, BASIS.zero];

/** A nonbasic status stays if its bound exists, and otherwise becomes one whose bound does. */
function fitted(status: number | undefined, lower: number, upper: number): number {
  if (status === BASIS.basic) return status;
  if (upper < Infinity && (status === BASIS.upper || lower === -Infinity)) return BASIS.upper;
  return lower > -Infinity ? BASIS.lower : BASIS.zero;
}

export function toNative(statuses: Uint8Array, lower: Float64Array, upper: Float64Array): Int32Array {
  return Int32Array.from(statuses, (status, i) => fitted(NATIVE[status], lower[i], upper[i]));
}

export function fromNative(statuses: Int32Array, lower: Float64Array, upper: Float64Array): Uint8Array {
  return Uint8Array.from(statuses, (status, i) => NATIVE.indexOf(fitted(status, lower[i], upper[i])));
}
