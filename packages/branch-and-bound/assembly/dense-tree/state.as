// The program, which the host writes, and the memory that all other arrays are taken from.
import { Bytes, Doubles, Integers } from "../../../simplex/assembly/simd-simplex/arrays";

export let n = 0;
export let m = 0;
/** These are as in src/program/rows.ts. */
export let rounding = 0.0;
export let rowStart = changetype<Integers>(0);
export let rowIndex = changetype<Integers>(0);
export let rowValue = changetype<Doubles>(0);
export let columnStart = changetype<Integers>(0);
export let columnIndex = changetype<Integers>(0);
export let columnValue = changetype<Doubles>(0);
export let integer = changetype<Bytes>(0);
export let whole = changetype<Bytes>(0);
export let scale = changetype<Doubles>(0);
/** The search's costs, and its bounds on the columns and then the rows. */
export let costs = changetype<Doubles>(0);
export let rootLower = changetype<Doubles>(0);
export let rootUpper = changetype<Doubles>(0);

let top: usize = 1024;

export function take(bytes: i32): usize {
  const at = top;
  top += (bytes + 47) & ~15;
  return at;
}

export function doubles(length: i32): Doubles {
  return changetype<Doubles>(take(length << 3));
}

export function integers(length: i32): Integers {
  return changetype<Integers>(take(length << 2));
}

export function bytes(length: i32): Bytes {
  return changetype<Bytes>(take(length));
}

export function placeProgram(columns: i32, rows: i32, entries: i32, share: f64): void {
  n = columns;
  m = rows;
  rounding = share;
  rowStart = integers(m + 1);
  rowIndex = integers(entries);
  rowValue = doubles(entries);
  columnStart = integers(n + 1);
  columnIndex = integers(entries);
  columnValue = doubles(entries);
  integer = bytes(n);
  whole = bytes(m);
  scale = doubles(n + m);
  costs = doubles(n);
  rootLower = doubles(n + m);
  rootUpper = doubles(n + m);
}

@inline
export function smaller(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}
