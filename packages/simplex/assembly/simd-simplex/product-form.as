// The inverse of the basis as a product: the sparse factors of an earlier basis, then one dense eta for each pivot since.
// The factors are `etas` sparse etas, in the order in which a solve applies them. An eta divides the entry of its row by
// its pivot, and subtracts that multiple of its column from the other entries.
import { NOISE } from "../../src/tolerances";
import { addMultiple, clear, copy, Doubles, maxAbs } from "./arrays";
import {
  column, etaIndex, etaInverse, etaRow, etas, etaStart, etaValue, height, inverse, inverseRow, pairs, rowOfSlot,
  slotInverse, slots, solved, work,
} from "./state";

/** `out = B⁻¹ rhs`. */
export function solve(rhs: Doubles, out: Doubles): void {
  const length = height;
  const index = etaIndex;
  const entry = etaValue;
  copy(out, rhs, length);
  for (let e = 0, count = etas; e < count; e++) {
    const r = etaRow[e];
    if (out[r] == 0) continue;
    const factor = out[r] * etaInverse[e];
    out[r] = factor;
    for (let p = etaStart[e], end = etaStart[e + 1]; p < end; p++) {
      const i = index[p];
      out[i] -= factor * entry[p];
    }
  }
  for (let slot = 0; slot < slots; slot++) {
    const r = rowOfSlot[slot];
    if (out[r] == 0) continue;
    out[r] *= slotInverse[slot];
    addMultiple(out, -out[r], inverse.from(slot * length), length);
  }
}

/** Replaces two vectors by their products with `B⁻ᵀ`. They share each load and each branch. */
function solveBothTransposed(first: Doubles, second: Doubles): void {
  const length = height;
  for (let slot = slots - 1; slot >= 0; slot--) {
    const eta = inverse.from(slot * length);
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let i = 0; i < length; i += 4) {
      a = f64x2.add(a, f64x2.mul(eta.pair(i), first.pair(i)));
      b = f64x2.add(b, f64x2.mul(eta.pair(i), second.pair(i)));
      c = f64x2.add(c, f64x2.mul(eta.pair(i + 2), first.pair(i + 2)));
      d = f64x2.add(d, f64x2.mul(eta.pair(i + 2), second.pair(i + 2)));
    }
    a = f64x2.add(a, c);
    b = f64x2.add(b, d);
    const r = rowOfSlot[slot];
    first[r] = (first[r] - f64x2.extract_lane(a, 0) - f64x2.extract_lane(a, 1)) * slotInverse[slot];
    second[r] = (second[r] - f64x2.extract_lane(b, 0) - f64x2.extract_lane(b, 1)) * slotInverse[slot];
  }

  const both = pairs;
  const index = etaIndex;
  const entry = etaValue;
  for (let i = 0; i < length; i++) both.setPair(2 * i, f64x2(first[i], second[i]));
  for (let e = etas - 1; e >= 0; e--) {
    const r = etaRow[e];
    let sum = both.pair(2 * r);
    for (let p = etaStart[e], end = etaStart[e + 1]; p < end; p++) {
      sum = f64x2.sub(sum, f64x2.mul(f64x2.splat(entry[p]), both.pair(2 * index[p])));
    }
    both.setPair(2 * r, f64x2.mul(sum, f64x2.splat(etaInverse[e])));
  }
  for (let i = 0; i < length; i++) {
    first[i] = both[2 * i];
    second[i] = both[2 * i + 1];
  }
}

/** `out = B⁻ᵀ rhs`. It overwrites `inverseRow`. */
export function solveTransposed(rhs: Doubles, out: Doubles): void {
  copy(out, rhs, height);
  clear(inverseRow, height);
  solveBothTransposed(out, inverseRow);
}

export function exchange(r: i32): void {
  const length = height;
  const rho = inverseRow;
  clear(rho, length);
  rho[r] = 1;
  copy(solved, work, length);
  solveBothTransposed(rho, solved);
  const noise = f64x2.splat(NOISE * maxAbs(rho, length));
  for (let i = 0; i < length; i += 2) rho.setPair(i, v128.and(rho.pair(i), f64x2.gt(f64x2.abs(rho.pair(i)), noise)));

  const eta = inverse.from(slots * length);
  copy(eta, column, length);
  eta[r] = 0;
  slotInverse[slots] = 1 / column[r];
  rowOfSlot[slots++] = r;
}
