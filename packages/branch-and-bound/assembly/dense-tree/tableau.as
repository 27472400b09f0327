// A dense simplex tableau of `s = A x`: `basic = entries · nonbasic + constants`. Variables are the columns and then one
// logical `s` for each row. A copy leaves out the fixed columns and the rows that cannot bind, so it shrinks down the
// tree. It is never factorised afresh, and so it only proposes: its duals are checked against the program.
import { addMultiple, clear, dot, Doubles, Integers, larger } from "../../../simplex/assembly/simd-simplex/arrays";
import { idle, lower, upper } from "./domain";
import { costs, integers, m, n, rootLower, rootUpper, rowIndex, rowStart, rowValue, scale, smaller } from "./state";

/** An entry below this size, measured in the scales of its two variables, is what rounding has left of a 0. */
const DUST = 1e-13;
/** A variable without a bound is taken to stay within this many times the largest bound, each in its scale. */
const REACH = 1e4;

@unmanaged
export class Tableau {
  /** The costs of the present point, which no solution undercuts while each column rests on its cheap side. */
  objective: f64;
  height: i32;
  width: i32;
  /** The width, padded with zeros to a multiple of four. */
  stride: i32;
  /** By row: the variable, and its value. */
  basic: Integers;
  values: Doubles;
  /** By column: the variable, its scale, where it rests, and its reduced cost. */
  nonbasic: Integers;
  sizes: Doubles;
  rests: Doubles;
  reduced: Doubles;
  entries: Doubles;

  /** The first free address behind it. */
  @inline get end(): usize {
    return changetype<usize>(this.entries.from(this.height * this.stride));
  }

  @inline row(r: i32): Doubles {
    return this.entries.from(r * this.stride);
  }
}

let chosen = changetype<Integers>(0);
/** In scales: where a variable rests if its cost drives it towards a bound that it lacks. */
let reach = 0.0;

export function placeTableaus(): void {
  chosen = integers(n + 4);
}

@inline
function padded(length: i32): i32 {
  return (length + 3) & ~3;
}

/** Lays out a tableau of at most this size, without a write beyond its head. */
export function tableauAt(at: usize, height: i32, width: i32): Tableau {
  const t = changetype<Tableau>(at);
  const rows = padded(height);
  t.height = height;
  t.width = width;
  t.stride = padded(width);
  t.values = changetype<Doubles>(at + 64);
  t.sizes = t.values.from(rows);
  t.rests = t.sizes.from(t.stride);
  t.reduced = t.rests.from(t.stride);
  t.basic = changetype<Integers>(t.reduced.from(t.stride));
  t.nonbasic = changetype<Integers>(changetype<usize>(t.basic) + (rows << 2));
  t.entries = changetype<Doubles>(changetype<usize>(t.nonbasic) + (t.stride << 2));
  return t;
}

/** Makes the logical variables the basis, with every column at 0. It takes the room of a whole tableau. */
export function reset(t: Tableau): void {
  tableauAt(changetype<usize>(t), m, n);
  clear(t.sizes, 3 * t.stride);
  clear(t.entries, m * t.stride);
  for (let i = 0; i < m; i++) {
    t.basic[i] = n + i;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) t.row(i)[rowIndex[p]] = rowValue[p];
  }
  for (let j = 0; j < n; j++) {
    t.nonbasic[j] = j;
    t.sizes[j] = scale[j];
  }
}

export function measureReach(): void {
  let largest = 1.0;
  for (let v = 0; v < n + m; v++) {
    const low = rootLower[v] == 0 ? Infinity : abs(rootLower[v]);
    const nearest = smaller(low, rootUpper[v] == 0 ? Infinity : abs(rootUpper[v]));
    if (nearest < Infinity) largest = larger(largest, nearest / scale[v]);
  }
  reach = REACH * largest;
}

/** Works out the reduced costs and the values anew. The tableau must have all its columns. */
export function price(t: Tableau): void {
  for (let k = 0; k < t.width; k++) t.reduced[k] = t.nonbasic[k] < n ? costs[t.nonbasic[k]] : 0;
  for (let r = 0; r < t.height; r++) {
    if (t.basic[r] < n) addMultiple(t.reduced, costs[t.basic[r]], t.row(r), t.stride);
    t.values[r] = dot(t.row(r), t.rests, t.stride);
  }
  t.objective = dot(t.reduced, t.rests, t.stride);
}

/** Puts each column on the side of its present bounds that its reduced cost asks for. */
export function rest(t: Tableau): void {
  const nonbasic = t.nonbasic;
  const rests = t.rests;
  const reduced = t.reduced;
  for (let k = 0, width = t.width; k < width; k++) {
    const v = nonbasic[k];
    const at = rests[k];
    const cost = reduced[k];
    if (<i32>(at == lower[v]) & <i32>(cost >= 0) | <i32>(at == upper[v]) & <i32>(cost <= 0)) continue;
    const isHigh = cost < 0 || (cost == 0 && at >= upper[v]);
    const far = reach * scale[v];
    let side = isHigh ? upper[v] : lower[v];
    if (abs(side) > far && side > 0 == isHigh) side = smaller(upper[v], larger(lower[v], cost == 0 ? 0 : isHigh ? far : -far));
    if (side != at) move(t, k, side);
  }
}

/** Makes `t` what the present bounds leave of a tableau, which may be itself. */
export function narrow(t: Tableau, from: Tableau): void {
  const height = from.height;
  const width = from.width;
  const stride = from.stride;
  const source = from.entries;
  const values = t.values;
  const kept = chosen;
  if (t != from) {
    t.objective = from.objective;
    for (let r = 0; r < height; r++) values[r] = from.values[r];
  }
  let count = 0;
  for (let k = 0; k < width; k++) {
    const v = from.nonbasic[k];
    const at = from.rests[k];
    const cost = from.reduced[k];
    // A logical variable stays, since its reduced cost is its row's dual.
    const stays = <i32>(v >= n) | <i32>(lower[v] < upper[v]);
    if (<i32>(lower[v] != at) & (1 - stays)) {
      const step = lower[v] - at;
      t.objective += step * cost;
      for (let r = 0; r < height; r++) values[r] += step * source[r * stride + k];
    }
    t.nonbasic[count] = v;
    t.sizes[count] = from.sizes[k];
    t.rests[count] = at;
    t.reduced[count] = cost;
    kept[count] = k;
    count += stays;
  }
  const length = padded(count);
  for (let c = count; c < length; c++) {
    t.sizes[c] = 0;
    t.rests[c] = 0;
    t.reduced[c] = 0;
  }
  let rows = 0;
  for (let r = 0; r < height; r++) {
    const v = from.basic[r];
    if (v >= n && idle[v - n]) continue;
    const to = t.entries.from(rows * length);
    const row = source.from(r * stride);
    for (let c = 0; c < count; c++) to[c] = row[kept[c]];
    for (let c = count; c < length; c++) to[c] = 0;
    values[rows] = values[r];
    t.basic[rows++] = v;
  }
  t.height = rows;
  t.width = count;
  t.stride = length;
}

/** Moves a column's variable, and the basic ones with it. */
export function move(t: Tableau, column: i32, to: f64): void {
  const step = to - t.rests[column];
  const values = t.values;
  const entries = t.entries;
  const stride = t.stride;
  for (let r = 0, at = column, height = t.height; r < height; r++, at += stride) values[r] += step * entries[at];
  t.objective += step * t.reduced[column];
  t.rests[column] = to;
}

/** Exchanges a row's variable, which comes to rest at `bound`, for a column's. */
export function pivot(t: Tableau, row: i32, column: i32, bound: f64): void {
  const stride = t.stride;
  const basic = t.basic;
  const values = t.values;
  const sizes = t.sizes;
  const own = t.row(row);
  const inverse = 1 / own[column];
  const step = (bound - values[row]) * inverse;
  const size = sizes[column];
  const entering = t.nonbasic[column];
  const cost = t.reduced[column];
  t.objective += step * cost;
  values[row] = t.rests[column] + step;
  t.rests[column] = bound;
  t.nonbasic[column] = basic[row];
  sizes[column] = scale[basic[row]];
  basic[row] = entering;

  own[column] = -1;
  const factor = f64x2.splat(-inverse);
  const dust = f64x2.splat(DUST * size);
  for (let k = 0; k < stride; k += 2) {
    const pair = f64x2.mul(own.pair(k), factor);
    own.setPair(k, v128.and(pair, f64x2.ge(f64x2.mul(f64x2.abs(pair), sizes.pair(k)), dust)));
  }
  own[column] = inverse;
  let other = t.entries;
  for (let r = 0, height = t.height; r < height; r++, other = other.from(stride)) {
    const entry = other[column];
    if (entry == 0 || r == row) continue;
    if (abs(entry) * size < DUST * scale[basic[r]]) other[column] = 0;
    else {
      values[r] += step * entry;
      addMultiple(other, entry, own, stride);
      other[column] = entry * inverse;
    }
  }
  addMultiple(t.reduced, cost, own, stride);
  t.reduced[column] = cost * inverse;
}

/** Writes the columns that it still has. The others are fixed. */
export function readSolution(t: Tableau, x: Doubles): void {
  for (let r = 0; r < t.height; r++) if (t.basic[r] < n) x[t.basic[r]] = t.values[r];
  for (let k = 0; k < t.width; k++) if (t.nonbasic[k] < n) x[t.nonbasic[k]] = t.rests[k];
}

/** For each row of the program, `factor` times the number in its logical variable's column, or 0. */
export function readLogicals(t: Tableau, numbers: Doubles, factor: f64, out: Doubles): void {
  for (let i = 0; i < m; i++) out[i] = 0;
  const nonbasic = t.nonbasic;
  for (let k = 0, width = t.width; k < width; k++) if (nonbasic[k] >= n) out[nonbasic[k] - n] = factor * numbers[k];
}
