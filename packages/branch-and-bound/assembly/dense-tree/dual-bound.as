// The twin of src/search/dual-bound.ts: bounds that hold whatever the tableau's errors were.
import { Doubles, Integers, larger } from "../../../simplex/assembly/simd-simplex/arrays";
import { NOISE, UNBOUNDED_ZERO } from "../../src/search/constants";
import { core, lower, tighten, upper } from "./domain";
import { columnIndex, columnStart, columnValue, costs, doubles, integer, integers, m, n } from "./state";
import { rounding, scale, smaller } from "./state";

/** The caller writes these. */
export let multipliers = changetype<Doubles>(0);
/** The sum of the magnitudes of the last bound's terms. */
export let termSize = 0.0;
/** For each of the integer columns that were not fixed, the least that a step off its cheap bound adds. */
export let rates = changetype<Doubles>(0);
export let rateCount = 0;
let rated = changetype<Integers>(0);

export function placeDualBound(): void {
  multipliers = doubles(m);
  rates = doubles(n);
  rated = integers(n);
}

/** With a `weight` of 1, a bound on the costs. With 0, Farkas's proof: above 0, no point meets the rows. */
export function dualBound(weight: f64): f64 {
  const y = multipliers;
  const index = columnIndex;
  const value = columnValue;
  const columns = core.columns;
  let bound = ofRows() + weight * core.fixed[m];
  let size = termSize + weight * core.fixedSize[m];
  let count = (rateCount = 0);
  for (let c = 0, width = core.count; c < width; c++) {
    const j = columns[c];
    const low = lower[j];
    const high = upper[j];
    if (<i32>(low == 0) & <i32>(high == 0)) continue;
    let reduced = weight * costs[j];
    let terms = abs(reduced);
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      const term = y[index[p]] * value[p];
      reduced -= term;
      terms += abs(term);
    }
    if (high - low < Infinity) {
      const rate = abs(reduced) - rounding * terms;
      // If the sign is in doubt, the error may be that of the other bound.
      const at = f64x2.extract_lane(v128.bitselect(f64x2.splat(low), f64x2.splat(high), f64x2.gt(f64x2.splat(reduced), f64x2.splat(0))), 0);
      bound += reduced * at;
      size += terms * (abs(at) + <f64><i32>(rate <= 0) * (high - low));
      rated[count] = j;
      rates[count] = copysign(rate, reduced);
      count += <i32>(rate > 0) & <i32>(low < high) & integer[j];
    } else if (terms > 0) {
      const rate = abs(reduced) - rounding * terms;
      let at = reduced > 0 ? low : high;
      if (abs(at) == Infinity) {
        if (abs(reduced) > UNBOUNDED_ZERO * terms) return -Infinity;
        at = smaller(high, larger(low, 0));
      } else if (rate > 0 && integer[j]) {
        rated[count] = j;
        rates[count++] = copysign(rate, reduced);
      }
      bound += reduced * at;
      size += terms * abs(at);
    }
  }
  rateCount = count;
  termSize = size;
  return bound - rounding * size;
}

/** After `dualBound`: keeps each integer column within the steps that so much `room` above the bound pays for. */
export function fixByReducedCosts(room: f64): void {
  for (let f = 0; f < rateCount; f++) {
    const j = rated[f];
    const rate = abs(rates[f]);
    if (rate * (upper[j] - lower[j]) <= room) continue;
    const steps = floor((room / rate) * (1 + 4 * f64.EPSILON));
    if (steps >= upper[j] - lower[j]) continue;
    if (rates[f] > 0) tighten(j, lower[j], lower[j] + steps);
    else tighten(j, upper[j] - steps, upper[j]);
  }
}

/** The part of the rows, and of the columns outside the core. A multiplier that presses on a side which its row lacks becomes 0. */
@inline
function ofRows(): f64 {
  let largest = 0.0;
  for (let i = 0; i < m; i++) largest = larger(largest, abs(multipliers[i]) * scale[n + i]);
  let bound = 0.0;
  let size = 0.0;
  for (let i = 0; i < m; i++) {
    const multiplier = multipliers[i];
    if (multiplier == 0) continue;
    const term = multiplier * (multiplier > 0 ? lower[n + i] : upper[n + i]);
    if (term > -Infinity && abs(multiplier) * scale[n + i] > NOISE * largest) {
      bound += term - multiplier * core.fixed[i];
      size += abs(term) + abs(multiplier) * core.fixedSize[i];
    } else multipliers[i] = 0;
  }
  termSize = size;
  return bound;
}
