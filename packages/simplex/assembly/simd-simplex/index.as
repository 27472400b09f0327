// AssemblyScript: the primal simplex method in SIMD instructions, for src/simd/simd-simplex.ts. `pnpm kernels` compiles it.
import { STALL } from "../../src/pricing-constants";
import { FAILED, OPTIMAL, REFACTORIZE, RUNNING } from "../../src/simd/kernel-interface";
import { AT_LOWER, AT_UPPER, BASIC, NOWHERE, OWN_BOUND } from "../../src/statuses";
import { NOISE, TRUSTED_CORRECTION, TRUSTED_DRIFT } from "../../src/tolerances";
import { clear } from "./arrays";
import { choose, pivot } from "./edges";
import { solve } from "./inverse";
import { addColumn } from "./lines";
import { restoreBounds, restoreFeasibleBounds, findInfeasibilities, infeasibilities } from "./phase-one";
import { admitCost, computeCosts, computePrices, lostLargeCost, narrowed, setMove, tolerance, turnFreeVariables } from "./prices";
import { advance, degenerate, findBlockingRow, perturb, perturbed, small } from "./ratio-test";
import { buildList, dropList, isComplete, listed } from "./candidate-list";
import {
  column, cost, edgeCount, edgeRows, exactWeights, freeCount, head, height, lower, m, mostSlots, move, reduced,
  partialPricing, slots, status, updates, upper, value, work,
} from "./state";
import { isFeasible, refineValues } from "./values";

export * from "./state";
export { resetFrame } from "./edges";
export { narrowToTies, reopen } from "./prices";
export { readSolution } from "./values";

/** A long solve checks its values and prices this often. */
const PIVOTS_BETWEEN_CHECKS = 100;
/** A slope within this many tolerances is followed only if it is fresh. */
const SLIGHT = 1e4;
/** The inverse is inaccurate once it gives duals that are off by so many tolerances. */
const TRUSTED_DUAL_ERROR = 100;

/** Pivots since the reduced costs were computed, or -1 if they must be. */
let drift = -1;
/** Whether the values have been refined since the last pivot. */
let refined = false;
let stalled = 0;
let pivots = 0;

/** The pivots and bound flips since the last call. */
export function takePivots(): i32 {
  const taken = pivots;
  pivots = 0;
  return taken;
}

/** Call after the weights have changed. */
export function start(): void {
  if (infeasibilities == 0) computeCosts();
  drift = -1;
  leaveVertex();
}

/** Call after the inverse was loaded. For a new basis, which may be infeasible, `start` must follow. */
export function resume(isNew: bool): void {
  if (isNew) infeasibilities = 0;
  refineValues();
  if (isNew) findInfeasibilities();
  refined = true;
  drift = -1;
}

/** After an optimum: fills `dual`. */
export function computeDuals(): void {
  if (drift > 0) computePrices();
  dropList();
  drift = 0;
}

/** Makes at most `count` iterations. An optimum that it reports has been checked against the matrix. */
export function iterate(count: i32): i32 {
  for (let entering = -1; count > 0; count--) {
    if (slots == mostSlots) return REFACTORIZE;
    if (drift < 0 || drift >= PIVOTS_BETWEEN_CHECKS) {
      if ((drift > 0 && !refine()) || (computePrices() > TRUSTED_DUAL_ERROR && updates > 0)) return REFACTORIZE;
      dropList();
      drift = 0;
      entering = -1;
    }
    if (entering < 0 || freeCount > 0) {
      turnFreeVariables();
      entering = choose();
    }
    if (entering < 0) return confirmOptimum();
    if (drift > TRUSTED_DRIFT && abs(reduced[entering]) < SLIGHT * tolerance) {
      drift = -1;
      continue;
    }

    const way = move[entering];
    computeColumn(entering);
    if (isRounding(entering)) {
      reduced[entering] = 0;
      entering = -1;
      continue;
    }
    const r = findBlockingRow(entering, way);
    if (r == NOWHERE) return FAILED;
    if (small && updates > 0) return REFACTORIZE;
    advance(entering, way, r);
    pivots++;
    refined = false;
    if (r == OWN_BOUND) {
      rest(entering, way > 0);
      leaveVertex();
      entering = -1;
      continue;
    }

    if (drift == 0 && partialPricing && !exactWeights) buildList(narrowed);
    const leaving = head[r];
    const phaseOneCost = infeasibilities > 0 ? cost[leaving] : 0;
    if (phaseOneCost != 0) restoreBounds(leaving);
    rest(leaving, phaseOneCost == 0 ? way * column[r] < 0 : phaseOneCost > 0);
    status[entering] = BASIC;
    setMove(entering, 0);
    admitCost(entering);
    entering = pivot(entering, r);
    drift = small ? PIVOTS_BETWEEN_CHECKS : drift + 1;
    if (phaseOneCost != 0) {
      reduced[leaving] -= phaseOneCost;
      entering = -1;
      if (infeasibilities == 0) start();
      continue;
    }
    if (!degenerate) leaveVertex();
    else if (++stalled >= (exactWeights ? 1 : STALL) && !perturbed) perturb();
    if (entering < 0 && freeCount == 0 && drift < PIVOTS_BETWEEN_CHECKS) return confirmOptimum();
  }
  return RUNNING;
}

/** No variable is attractive. That is the optimum if the prices are sound and the true values feasible. */
function confirmOptimum(): i32 {
  if (drift > TRUSTED_DRIFT || (listed >= 0 && !isComplete) || (drift > 0 && lostLargeCost())) {
    drift = -1;
    return RUNNING;
  }
  if (!refine()) return REFACTORIZE;
  if (infeasibilities == 0) return isFeasible() ? OPTIMAL : FAILED;
  if (!restoreFeasibleBounds()) return FAILED;
  start();
  return RUNNING;
}

function computeColumn(entering: i32): void {
  const edge = column;
  const rows = edgeRows;
  clear(work, height);
  addColumn(work, 1, entering);
  solve(work, edge);
  let count = 0;
  for (let i = 0, end = m; i < end; i++) {
    rows[count] = i;
    count += i32(edge[i] != 0);
  }
  edgeCount = count;
}

/** False if the correction shows that the inverse is inaccurate. */
function refine(): bool {
  if (refined) return true;
  refined = true;
  return refineValues() <= TRUSTED_CORRECTION;
}

/** Whether a slight reduced cost is no more than the rounding of the terms that it is the sum of. */
function isRounding(entering: i32): bool {
  if (abs(reduced[entering]) >= SLIGHT * tolerance) return false;
  let magnitude = 0.0;
  for (let i = 0; i < m; i++) magnitude += abs(cost[head[i]] * column[i]);
  return abs(reduced[entering]) <= NOISE * magnitude;
}

function rest(variable: i32, atUpper: bool): void {
  status[variable] = atUpper ? AT_UPPER : AT_LOWER;
  value[variable] = atUpper ? upper[variable] : lower[variable];
  setMove(variable, lower[variable] == upper[variable] ? 0 : atUpper ? -1 : 1);
}

function leaveVertex(): void {
  stalled = 0;
  perturbed = false;
}
