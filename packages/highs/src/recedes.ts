import type { LinearProgram } from '@molp/core-model';

/** A change within this share of its terms' magnitudes is rounding. */
const ROUNDING = 1e-8;

/** Whether a direction can be followed for ever without breaking a bound. */
export function recedes(
  { A, rowLower, rowUpper, columnLower, columnUpper }: LinearProgram,
  ray: Float64Array,
): boolean {
  const length = ray.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
  const change = new Float64Array(A.rows);
  const magnitude = new Float64Array(A.rows);
  for (let j = 0; j < A.columns; j++) {
    for (let p = A.start[j]; p < A.start[j + 1]; p++) {
      change[A.index[p]] += A.value[p] * ray[j];
      magnitude[A.index[p]] += Math.abs(A.value[p]) * length;
    }
  }
  const isFree = (move: number, size: number, lower: number, upper: number): boolean =>
    Math.abs(move) <= ROUNDING * size || Math.abs(move > 0 ? upper : lower) === Infinity;
  return (
    length > 0 &&
    ray.every((move, j) => isFree(move, length, columnLower[j], columnUpper[j])) &&
    change.every((move, i) => isFree(move, magnitude[i], rowLower[i], rowUpper[i]))
  );
}
