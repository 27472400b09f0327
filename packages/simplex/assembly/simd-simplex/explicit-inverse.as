// The inverse of the basis, written out by columns. Where a basic variable has its only entry in row `i`, a slack above all, it
// *covers* that row: column `i` of the inverse is then `coverInverse[i]` at `coverAt[i]` and zero elsewhere, and
// `slotOf[i]` is -1. Only the other columns are stored, in the first `slots` slots of `inverse`.
import { NOISE } from "../../src/tolerances";
import { addMultiple, clear, copy, dot, Doubles, maxAbs } from "./arrays";
import { onlyEntry, onlyRow } from "./lines";
import {
  column, coverAt, coverInverse, edgeCount, edgeRows, head, height, inverse, inverseRow, m, rowOfSlot, slotOf, slots,
  solved, work,
} from "./state";

/** An edge is added entry by entry if it has at most one in this many rows. */
const SPARSE = 4;

@inline
function stored(slot: i32): Doubles {
  return inverse.from(slot * height);
}

/** `out = B⁻¹ rhs`. */
export function solve(rhs: Doubles, out: Doubles): void {
  const length = height;
  clear(out, length);
  for (let i = 0; i < m; i++) {
    if (rhs[i] == 0) continue;
    if (slotOf[i] >= 0) addMultiple(out, rhs[i], stored(slotOf[i]), length);
    else out[coverAt[i]] += rhs[i] * coverInverse[i];
  }
}

/** `out = B⁻ᵀ rhs`. */
export function solveTransposed(rhs: Doubles, out: Doubles): void {
  for (let i = 0; i < m; i++) {
    out[i] = slotOf[i] >= 0 ? dot(stored(slotOf[i]), rhs, height) : rhs[coverAt[i]] * coverInverse[i];
  }
}

export function exchange(entering: i32, r: i32, alsoSolve: bool): void {
  const length = height;
  const edge = column;
  const rows = edgeRows;
  const count = edgeCount;
  const uncovered = onlyRow(head[r]);
  if (uncovered >= 0) {
    clear(stored(slots), length);
    stored(slots)[r] = coverInverse[uncovered];
    rowOfSlot[slots] = uncovered;
    slotOf[uncovered] = slots++;
  }
  clear(inverseRow, length);
  for (let slot = 0; slot < slots; slot++) inverseRow[rowOfSlot[slot]] = stored(slot)[r];
  const noise = NOISE * maxAbs(inverseRow, length);
  const perPivot = 1 / edge[r];
  for (let i = 0; alsoSolve && i < m; i++) if (slotOf[i] < 0) solved[i] = work[coverAt[i]] * coverInverse[i];
  for (let slot = 0; slot < slots; slot++) {
    const i = rowOfSlot[slot];
    const entries = stored(slot);
    if (alsoSolve) solved[i] = dot(entries, work, length);
    if (inverseRow[i] == 0) continue;
    const factor = inverseRow[i] * perPivot;
    if (abs(inverseRow[i]) <= noise) inverseRow[i] = 0;
    else if (SPARSE * count > length) addMultiple(entries, -factor, edge, length);
    else for (let e = 0; e < count; e++) entries[rows[e]] -= factor * edge[rows[e]];
    entries[r] = inverseRow[i] * perPivot;
  }

  const covered = onlyRow(entering);
  if (covered >= 0) {
    const slot = slotOf[covered];
    coverAt[covered] = r;
    coverInverse[covered] = 1 / onlyEntry(entering);
    copy(stored(slot), stored(--slots), length);
    rowOfSlot[slot] = rowOfSlot[slots];
    slotOf[rowOfSlot[slot]] = slot;
    slotOf[covered] = -1;
  }
}
