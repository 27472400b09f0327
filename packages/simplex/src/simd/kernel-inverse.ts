// Gives the SIMD simplex the inverse of a freshly factorised basis, in the form that makes its pivots cheaper.
import type { SparseLu, SparseMatrix, Triangle } from '@molp/core-linalg';
import type { Arrays, Globals } from './kernel-memory.js';
import { padded } from './span-layout.js';

/** The product form is renewed after this many pivots. */
export const MOST_ETAS = 100;
/** The explicit inverse is chosen while it has at most so many dense entries, and so many more for each of the factors'. */
const SMALL_INVERSE = 30_000;
const PER_FACTOR_ENTRY = 0.5;

/** `arrays.head` is the basis. Returns false if there is no room for its factors. */
export function loadInverse(lu: SparseLu, matrix: SparseMatrix, arrays: Arrays, kernel: Globals): boolean {
  const { rows, start } = matrix;
  const { head, rowOfSlot, etaValue } = arrays;
  let uncovered = 0;
  for (let i = 0; i < rows; i++) if (start[head[i] + 1] - start[head[i]] > 1) uncovered++;
  const explicit =
    uncovered + MOST_ETAS <= rowOfSlot.length && uncovered * rows <= SMALL_INVERSE + PER_FACTOR_ENTRY * lu.entries;
  if (!explicit && lu.entries > etaValue.length) return false;
  kernel.isExplicit.value = Number(explicit);
  kernel.updates.value = 0;
  kernel.slots.value = explicit ? writeInverse(lu, matrix, arrays) : 0;
  // An explicit inverse that outgrows its start is looked at again.
  kernel.mostSlots.value = uncovered * Number(explicit) + MOST_ETAS;
  if (!explicit) kernel.etas.value = writeFactors(lu, arrays);
  return true;
}

/** Returns the number of slots. */
function writeInverse(lu: SparseLu, { rows, start, index, value }: SparseMatrix, arrays: Arrays): number {
  const { head, slotOf, rowOfSlot, coverAt, coverInverse, inverse } = arrays;
  slotOf.fill(0);
  for (let place = 0; place < rows; place++) {
    const p = start[head[place]];
    if (start[head[place] + 1] !== p + 1) continue;
    slotOf[index[p]] = -1;
    coverAt[index[p]] = place;
    coverInverse[index[p]] = 1 / value[p];
  }
  let slots = 0;
  for (let i = 0; i < rows; i++) {
    if (slotOf[i] < 0) continue;
    const column = inverse.subarray(slots * padded(rows), slots * padded(rows) + rows).fill(0);
    column[i] = 1;
    lu.solve(column);
    rowOfSlot[(slotOf[i] = slots++)] = i;
  }
  return slots;
}

/** Returns the number of etas. */
function writeFactors(lu: SparseLu, { etaRow, etaInverse, etaStart, etaIndex, etaValue }: Arrays): number {
  const { lower, upper, diagonal } = lu.freshFactors();
  let etas = 0;
  let to = 0;
  const write = ({ pivotRow, start, index, value }: Triangle, k: number, pivot: number): void => {
    for (let p = start[k]; p < start[k + 1]; p++, to++) {
      etaIndex[to] = index[p];
      etaValue[to] = value[p];
    }
    etaRow[etas] = pivotRow[k];
    etaInverse[etas] = 1 / pivot;
    etaStart[++etas] = to;
  };
  for (let k = 0; k < lower.count; k++) write(lower, k, 1);
  for (let k = upper.count - 1; k >= 0; k--) write(upper, k, diagonal[k]);
  return etas;
}
