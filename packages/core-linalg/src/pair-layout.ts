// The memory of a `PairProduct`, in bytes. Its kernel imports this file, so it holds only numbers.

/** Two doubles, one of each vector or of each product. */
export const PAIR_BYTES = 16;
/** An entry of the matrix is its value and, at `ROW_AT`, the offset of its row's pair. */
export const ENTRY_BYTES = 16;
export const ROW_AT = 8;
