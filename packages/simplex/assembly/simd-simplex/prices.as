// Costs, duals and reduced costs, and the ties among them.
import { FREE } from "../../src/statuses";
import { LARGE_COST_RATIO, LEAST_COST_SCALE, OPTIMALITY } from "../../src/tolerances";
import { addMultiple, clear, copy, larger, maxAbs } from "./arrays";
import { solveTransposed } from "./inverse";
import { addObjective, addRows } from "./lines";
import {
  cost, dual, free, freeCount, fullMove, head, height, m, move, objectives, reduced, solved, status, weights, width,
  work,
} from "./state";

/** The duals are refined when the basic variables' reduced costs, which should be zero, reach this share of the tolerance. */
const ROUGH = 0.02;

/** A reduced cost within this is zero. */
export let tolerance: f64 = 0;
/** Whether a tie-break is in force. */
export let narrowed = false;
/** The largest cost that was basic since the duals were computed. */
let largestCost: f64 = 0;

export function computeCosts(): void {
  clear(cost, width);
  for (let k = 0; k < objectives; k++) if (weights[k] != 0) addObjective(cost, weights[k], k);
}

/** Reduced costs from the matrix itself. Returns how far off the inverse's duals were, in tolerances. */
export function computePrices(): f64 {
  for (let i = 0; i < m; i++) work[i] = cost[head[i]];
  largestCost = maxAbs(work, height);
  solveTransposed(work, dual);
  tolerance = OPTIMALITY * larger(LEAST_COST_SCALE, larger(largestCost, maxAbs(dual, height)));
  copy(reduced, cost, width);
  addRows(reduced, -1, dual);

  for (let i = 0; i < m; i++) work[i] = reduced[head[i]];
  const error = maxAbs(work, height) / tolerance;
  if (error > ROUGH) {
    solveTransposed(work, solved);
    addRows(reduced, -1, solved);
    addMultiple(dual, 1, solved, height);
  }
  return error;
}

/** Follows a pivot that brought a variable into the basis. */
export function admitCost(entering: i32): void {
  largestCost = larger(largestCost, abs(cost[entering]));
  tolerance = larger(tolerance, OPTIMALITY * largestCost);
}

/** Whether a large cost has left the basis: the tolerance and the rounding that it caused hide the rest. */
export function lostLargeCost(): bool {
  for (let i = 0; i < m; i++) if (abs(cost[head[i]]) * LARGE_COST_RATIO >= largestCost) return false;
  return m > 0;
}

export function setMove(variable: i32, way: f64): void {
  move[variable] = way;
  fullMove[variable] = way;
}

/** Turns each `FREE` variable the way in which the costs fall. */
export function turnFreeVariables(): void {
  for (let f = 0; f < freeCount; f++) {
    const j = free[f];
    if (status[j] == FREE && move[j] != 0) setMove(j, reduced[j] > 0 ? -1 : 1);
  }
}

/** Shuts out every variable whose reduced cost is not zero, until `reopen`. Returns false, changing nothing, if there are no ties. */
export function narrowToTies(): bool {
  const limit = f64x2.splat(tolerance);
  const moves = move;
  const prices = reduced;
  const end = width;
  let j = 0;
  while (j < end && !v128.any_true(v128.and(moves.pair(j), f64x2.le(f64x2.abs(prices.pair(j)), limit)))) j += 2;
  if (j == end) return false;
  for (j = 0; j < end; j += 2) moves.setPair(j, v128.and(moves.pair(j), f64x2.le(f64x2.abs(prices.pair(j)), limit)));
  return (narrowed = true);
}

export function reopen(): void {
  if (narrowed) copy(move, fullMove, width);
  narrowed = false;
}
