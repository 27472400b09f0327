// The two ways to multiply a vector into a matrix's columns. Which is faster depends on how sparse the vector is.
import type { SparseMatrix } from '@molp/core-linalg';

/** `out += sign · Σ weights[i] · row i`. Going by rows skips the weights within `negligible`, which are often most. */
export function addRows(
  byRow: SparseMatrix,
  weights: Float64Array,
  sign: number,
  negligible: number,
  out: Float64Array,
): void {
  const { start, index, value } = byRow;
  for (let i = 0; i < weights.length; i++) {
    const weight = sign * weights[i];
    if (Math.abs(weight) <= negligible) continue;
    for (let p = start[i], end = start[i + 1]; p < end; p++) out[index[p]] += weight * value[p];
  }
}

/** How many entries `addRows` would visit. */
export function rowEntries({ start }: SparseMatrix, weights: Float64Array, negligible: number): number {
  let entries = 0;
  for (let i = 0; i < weights.length; i++) if (Math.abs(weights[i]) > negligible) entries += start[i + 1] - start[i];
  return entries;
}

/** `out[j] = weights · column j` for the first `count` columns of a list. */
export function dotColumns(
  matrix: SparseMatrix,
  weights: Float64Array,
  list: Int32Array,
  count: number,
  out: Float64Array,
): void {
  const { start, index, value } = matrix;
  for (let s = 0; s < count; s++) {
    const j = list[s];
    let sum = 0;
    for (let p = start[j], end = start[j + 1]; p < end; p++) sum += weights[index[p]] * value[p];
    out[j] = sum;
  }
}
