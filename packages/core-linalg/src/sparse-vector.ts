/** The non-zero entries of a vector, by ascending index. */
export interface SparseVector {
  readonly index: readonly number[];
  readonly value: readonly number[];
}

/** Copies the non-zero entries of a dense vector. */
export function compress(dense: Float64Array): SparseVector {
  const index: number[] = [];
  const value: number[] = [];
  for (let i = 0; i < dense.length; i++) {
    if (dense[i] === 0) continue;
    index.push(i);
    value.push(dense[i]);
  }
  return { index, value };
}
