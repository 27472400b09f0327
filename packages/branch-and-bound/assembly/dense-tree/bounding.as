// A proved bound for a node, from a stack of tableaus: one for each node whose second child waits.
import { PROVED } from "../../src/search/constants";
import { Fork } from "./branching";
import { dualBound, multipliers, termSize } from "./dual-bound";
import { readDualRay, solve, Status } from "./dual-simplex";
import { m, n, take } from "./state";
import { measureReach, narrow, price, readLogicals, reset, Tableau, tableauAt } from "./tableau";

/** The root's tableau lasts from search to search, and is made anew after this many of them, for its rounding. */
const FRESH_EVERY = 50;

export let tableau = changetype<Tableau>(0);
/** No solution of the node costs less. */
export let nodeBound = 0.0;
/** Whether the tableau has the node's optimum. */
export let isSolved = false;

let root = changetype<Tableau>(0);
/** A whole tableau that starts here or before fits into the memory. */
let last: usize = 0;
let searches = 0;

/** The stack takes the rest of the memory. */
export function placeStack(): void {
  root = tableauAt(take(0), m, n);
  last = (<usize>memory.size() << 16) - (root.end - changetype<usize>(root)) - 64;
}

export function priceRoot(): void {
  tableau = root;
  if (searches++ % FRESH_EVERY == 0) reset(root);
  measureReach();
  price(root);
}

/** Goes to the first child. If the stack is full, that takes the place of its parent. */
export function descend(fork: Fork): void {
  const parent = tableau;
  fork.isKept = parent.end <= last;
  if (fork.isKept) tableau = tableauAt(parent.end, parent.height, parent.width);
  fork.tableau = parent;
  narrow(tableau, parent);
}

/** Goes to the second child. The root's tableau is kept whole, and serves where the parent's is gone. */
export function returnTo(fork: Fork): void {
  const parent = fork.tableau;
  if (fork.isKept && parent != root) narrow((tableau = parent), parent);
  else narrow((tableau = tableauAt(parent == root ? root.end : changetype<usize>(parent), m, n)), root);
}

/** False if the duals prove less than the tableau claims, even after it was made anew. `nodeBound` holds all the same. */
export function boundNode(cutoff: f64): bool {
  if (isProved(solve(tableau, cutoff + PROVED * abs(cutoff)), cutoff)) return true;
  reset(tableau);
  price(tableau);
  return isProved(solve(tableau, Infinity), cutoff);
}

function isProved(status: Status, cutoff: f64): bool {
  isSolved = status == Status.Optimal;
  nodeBound = -Infinity;
  if (status == Status.Stalled) return false;
  if (status == Status.Infeasible) {
    readDualRay(tableau, multipliers);
    if (dualBound(0) > 0) nodeBound = Infinity;
    return nodeBound > 0;
  }
  readLogicals(tableau, tableau.reduced, 1, multipliers);
  const bound = dualBound(1);
  if (!(bound > -Infinity)) return false;
  nodeBound = bound;
  return bound > cutoff || (isSolved && tableau.objective - bound <= PROVED * termSize);
}
