// The choice of the entering variable: the steepest edge, by Devex's estimates of the edges' lengths as in
// src/sparse/edge-weights.ts, or by Goldfarb and Reid's recurrence. That costs one more solve and one more product a pivot, and
// on a long degenerate walk saves over half the pivots. The pass that updates the prices also makes the next choice.
import { LEAST_WEIGHT, WORST_OVERESTIMATE } from "../../src/pricing-constants";
import { clear, larger } from "./arrays";
import { exchange } from "./inverse";
import { addRows, dotColumns } from "./lines";
import { tolerance } from "./prices";
import { listed } from "./candidate-list";
import {
  column, edgeCount, edgeRows, edgeWeight, exactWeights, head, height, inFrame, inverseRow, m, members, move, overlap, reduced,
  row, solved, width, work,
} from "./state";

/** The best variable of a pass so far, or -1. */
let best = -1;

/** Makes the present nonbasic variables the frame. */
export function resetFrame(): void {
  for (let j = 0; j < width; j++) {
    edgeWeight[j] = 1;
    inFrame[j] = 1;
  }
  for (let i = 0; i < m; i++) inFrame[head[i]] = 0;
}

/** Looks at the variables `j` and `j + 1`. `bar` is the best squared slope over weight so far, which few pairs beat; returns the new one. */
@inline
function consider(j: i32, price: v128, moves: v128, weight: v128, bar: v128, limit: v128): v128 {
  const slope = f64x2.mul(price, moves);
  const square = f64x2.mul(slope, slope);
  const better = v128.and(f64x2.gt(square, f64x2.mul(bar, weight)), f64x2.lt(slope, limit));
  if (!v128.any_true(better)) return bar;
  const scores = v128.and(f64x2.div(square, weight), better);
  const second = f64x2.extract_lane(scores, 1) > f64x2.extract_lane(scores, 0);
  best = j + i32(second);
  return f64x2.splat(second ? f64x2.extract_lane(scores, 1) : f64x2.extract_lane(scores, 0));
}

/** The entering variable, or -1 at an optimum. */
export function choose(): i32 {
  if (listed >= 0) return sweepList(0, 0);
  const prices = reduced;
  const moves = move;
  const weights = edgeWeight;
  const limit = f64x2.splat(-tolerance);
  let bar = f64x2.splat(0);
  best = -1;
  for (let j = 0, end = width; j < end; j += 2) bar = consider(j, prices.pair(j), moves.pair(j), weights.pair(j), bar, limit);
  return best;
}

/**
 * Makes the pivot in the inverse, the reduced costs and the weights, and returns the next entering variable.
 * The moves must already be those after the pivot.
 */
export function pivot(entering: i32, r: i32): i32 {
  const leaving = head[r];
  let length = inFrame[entering];
  clear(work, height);
  for (let e = 0; e < edgeCount; e++) {
    const i = edgeRows[e];
    const entry = inFrame[head[i]] * column[i];
    work[i] = entry;
    length += entry * entry;
  }
  if (!exactWeights) {
    length = larger(length, 1);
    if (edgeWeight[entering] > WORST_OVERESTIMATE * length) {
      resetFrame();
      length = 1;
    }
  }
  const perPivot = 1 / column[r];
  exchange(entering, r, exactWeights);
  reduced[leaving] = -reduced[entering] * perPivot;
  edgeWeight[leaving] = larger(length * perPivot * perPivot, exactWeights ? LEAST_WEIGHT : 1);
  if (listed >= 0) {
    dotColumns(inverseRow, perPivot, members, listed, row);
    let s = 0;
    while (members[s] != entering) s++;
    members[s] = leaving;
    row[s] = 0;
    return sweepList(reduced[entering], length);
  }
  addRows(row, perPivot, inverseRow);
  row[leaving] = 0;
  best = -1;
  if (exactWeights) {
    addRows(overlap, -2, solved);
    sweep(true, reduced[entering], length, inFrame[entering]);
  } else sweep(false, reduced[entering], length, 0);
  return best;
}

@inline
function sweep(exact: bool, price: f64, length: f64, enteringInFrame: f64): void {
  const ratios = row;
  const overlaps = overlap;
  const prices = reduced;
  const moves = move;
  const weights = edgeWeight;
  const frame = inFrame;
  const zero = f64x2.splat(0);
  const step = f64x2.splat(price);
  const lengths = f64x2.splat(length);
  const own = f64x2.splat(enteringInFrame);
  const floor = f64x2.splat(LEAST_WEIGHT);
  const limit = f64x2.splat(-tolerance);
  let bar = zero;
  for (let j = 0, end = width; j < end; j += 2) {
    const ratio = ratios.pair(j);
    const updated = f64x2.sub(prices.pair(j), f64x2.mul(step, ratio));
    const square = f64x2.mul(ratio, ratio);
    let weight = weights.pair(j);
    if (exact) {
      weight = f64x2.add(weight, f64x2.add(f64x2.mul(square, lengths), f64x2.mul(ratio, overlaps.pair(j))));
      weight = f64x2.pmax(weight, f64x2.add(f64x2.add(frame.pair(j), floor), f64x2.mul(own, square)));
      overlaps.setPair(j, zero);
    } else weight = f64x2.pmax(weight, f64x2.mul(square, lengths));
    ratios.setPair(j, zero);
    prices.setPair(j, updated);
    weights.setPair(j, weight);
    bar = consider(j, updated, moves.pair(j), weight, bar, limit);
  }
}

/** `sweep` with Devex's estimates over the candidate list, by whose places `row` then goes. */
function sweepList(price: f64, length: f64): i32 {
  const list = members;
  const ratios = row;
  const prices = reduced;
  const moves = move;
  const weights = edgeWeight;
  const limit = -tolerance;
  let chosen = -1;
  let steepest = 0.0;
  for (let s = 0, count = listed; s < count; s++) {
    const j = list[s];
    const ratio = ratios[s];
    const updated = prices[j] - price * ratio;
    const weight = larger(weights[j], ratio * ratio * length);
    const slope = moves[j] * updated;
    prices[j] = updated;
    weights[j] = weight;
    if (slope * abs(slope) >= -steepest * weight || slope >= limit) continue;
    steepest = (slope * slope) / weight;
    chosen = j;
  }
  clear(ratios, listed);
  return chosen;
}
