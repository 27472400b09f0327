// The dual simplex method on a tableau, with steepest-edge pricing and a bound-flipping ratio test.
import { Doubles, Integers, larger } from "../../../simplex/assembly/simd-simplex/arrays";
import { lower, upper } from "./domain";
import { doubles, integers, n, scale, smaller } from "./state";
import { move, pivot, readLogicals, rest, Tableau } from "./tableau";

/** A bound holds to within this share of the variable's scale and of the bound. */
const FEASIBILITY = 1e-9;
/** No entry is a pivot below this size, measured in the scales of its two variables. */
const LEAST_PIVOT = 1e-9;
/** Ratios within this share of each other are tied, and the larger pivot wins. */
const TIED = 1e-9;

export const enum Status {
  Optimal,
  Infeasible,
  /** The objective has passed the cutoff. */
  Beyond,
  Stalled,
}

export let pivots = 0.0;
/** About how many entries have been worked on. */
export let work = 0.0;

/** The columns that may enter, with their ratios. */
let candidates = changetype<Integers>(0);
let ratios = changetype<Doubles>(0);
/** The last row that was to leave, and whether it had to rise (1) or to fall (-1). */
let row = -1;
let way = 0.0;

export function placeSimplex(): void {
  candidates = integers(n);
  ratios = doubles(n);
}

export function solve(t: Tableau, cutoff: f64): Status {
  const size = <f64>((t.height + 8) * (t.width + 8));
  work += size;
  rest(t);
  for (let left = 50 + 5 * (t.height + t.width); left > 0; left--) {
    if (t.objective > cutoff) return Status.Beyond;
    row = leavingRow(t);
    if (row < 0) return Status.Optimal;
    const v = t.basic[row];
    way = t.values[row] < lower[v] ? 1 : -1;
    const bound = way > 0 ? lower[v] : upper[v];
    const column = enteringColumn(t, bound);
    if (column < 0) return Status.Infeasible;
    pivot(t, row, column, bound);
    pivots++;
    work += size;
  }
  return Status.Stalled;
}

/** After `Infeasible`: the direction in which the duals improve without end. */
export function readDualRay(t: Tableau, ray: Doubles): void {
  readLogicals(t, t.row(row), -way, ray);
  if (t.basic[row] >= n) ray[t.basic[row] - n] = way;
}

/** The row whose miss is largest beside its length, or -1. */
function leavingRow(t: Tableau): i32 {
  const sizes = t.sizes;
  const stride = t.stride;
  let best = -1;
  let most = 0.0;
  for (let r = 0, height = t.height; r < height; r++) {
    const v = t.basic[r];
    const value = t.values[r];
    const miss = larger(lower[v] - value, value - upper[v]);
    if (!(miss > FEASIBILITY * (scale[v] + abs(value)))) continue;
    let length = scale[v] * scale[v];
    // A row's length is at least that, so one that cannot win need not be measured.
    if (miss * miss <= most * length) continue;
    const entries = t.row(r);
    let even = f64x2.splat(0);
    let odd = even;
    for (let k = 0; k < stride; k += 4) {
      const first = f64x2.mul(entries.pair(k), sizes.pair(k));
      const second = f64x2.mul(entries.pair(k + 2), sizes.pair(k + 2));
      even = f64x2.add(even, f64x2.mul(first, first));
      odd = f64x2.add(odd, f64x2.mul(second, second));
    }
    even = f64x2.add(even, odd);
    length += f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
    if (miss * miss <= most * length) continue;
    most = (miss * miss) / length;
    best = r;
  }
  return best;
}

/** Columns go to their other bound, the cheapest first, while that does not yet bring the row to `bound`. The next enters. */
function enteringColumn(t: Tableau, bound: f64): i32 {
  const entries = t.row(row);
  const nonbasic = t.nonbasic;
  const rests = t.rests;
  const sizes = t.sizes;
  const size = scale[t.basic[row]];
  const least = LEAST_PIVOT * size;
  const columns = candidates;
  let count = 0;
  for (let k = 0, width = t.width; k < width; k++) {
    const v = nonbasic[k];
    const entry = way * entries[k] * sizes[k];
    columns[count] = k;
    count += <i32>(entry >= least) & <i32>(rests[k] < upper[v]) | <i32>(entry <= -least) & <i32>(rests[k] > lower[v]);
  }
  for (let c = 0; c < count; c++) ratios[c] = larger(0, t.reduced[columns[c]] / (way * entries[columns[c]]));
  while (count > 0) {
    const best = cheapest(entries, sizes, count);
    const k = columns[best];
    const entry = way * entries[k];
    const other = entry > 0 ? upper[nonbasic[k]] : lower[nonbasic[k]];
    if (entry * (other - rests[k]) >= way * (bound - t.values[row]) - FEASIBILITY * (size + abs(bound))) return k;
    move(t, k, other);
    columns[best] = columns[--count];
    ratios[best] = ratios[count];
  }
  return -1;
}

@inline
function cheapest(entries: Doubles, sizes: Doubles, count: i32): i32 {
  let least = ratios[0];
  for (let c = 1; c < count; c++) least = smaller(least, ratios[c]);
  least *= 1 + TIED;
  let best = 0;
  let largest = 0.0;
  for (let c = 0; c < count; c++) {
    if (ratios[c] > least) continue;
    const size = abs(entries[candidates[c]]) * sizes[candidates[c]];
    if (size <= largest) continue;
    largest = size;
    best = c;
  }
  return best;
}
