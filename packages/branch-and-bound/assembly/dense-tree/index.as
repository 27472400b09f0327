// The twin of src/search/tree.ts for a small program: depth-first branch and bound on dense tableaus. Where they fail too
// often, or memory runs out, it gives up, and the host searches on the revised simplex method.
import { Doubles, larger } from "../../../simplex/assembly/simd-simplex/arrays";
import { EXHAUSTED, FIRST_ROUND_MORE, FIRST_ROUND_PER_ROW, GAVE_UP, PAUSED, ROUND_GROWTH } from "../../src/search/constants";
import { boundNode, descend, isSolved, nodeBound, placeStack, priceRoot, returnTo, tableau } from "./bounding";
import { chooseAny, chooseFractional, Fork, learn, placeBranching } from "./branching";
import { lower, mark, narrowCore, overflowed, placeDomain, propagate, startDomain, tighten, undo, upper } from "./domain";
import { fixByReducedCosts, placeDualBound, rateCount } from "./dual-bound";
import { placeSimplex, work } from "./dual-simplex";
import { doubles, m, n, placeProgram, smaller, take } from "./state";
import { placeTableaus, readSolution } from "./tableau";

export { forget } from "./branching";
export { rates } from "./dual-bound";
export { pivots } from "./dual-simplex";
export { columnIndex, columnStart, columnValue, rowIndex, rowStart, rowValue } from "./state";
export { costs, integer, rootLower, rootUpper, scale, whole } from "./state";

/** Shows the host `point`, and returns the new cutoff. */
@external("env", "offer")
declare function offer(): f64;
@external("env", "gapAt")
declare function gapAt(value: f64): f64;
/** `roomFor` of src/search/dual-bound.ts, on the first `count` rates. */
@external("env", "roomFor")
declare function roomFor(count: i32, width: i32, room: f64): f64;

/** It gives up after this many nodes whose bounds were not proved, and one more for so many nodes in all. */
const MOST_UNPROVED = 8;
const NODES_FOR_ONE_MORE = 50;
const FORK_BYTES = 48;

export let point = changetype<Doubles>(0);
let forks: usize = 0;
let deepest = 0;
let depth = 0;
let goal = 0.0;
let nodes = 0.0;
let unproved = 0.0;
/** The node at hand: whether there is one, the branch that led to it, and the bound of its parent. */
let active = false;
let viaColumn = -1;
let viaUp = false;
let viaDistance = 0.0;
let parentBound = 0.0;
/** The round: how many columns it keeps free, up to what costs it misses no solution, and beyond what it takes none. */
let width = 0;
let reach = 0.0;
let ceiling = 0.0;

export function prepare(columns: i32, rows: i32, entries: i32, rounding: f64, mostDepth: i32, trail: i32): void {
  placeProgram(columns, rows, entries, rounding);
  placeDomain(entries, trail);
  placeTableaus();
  placeSimplex();
  placeDualBound();
  placeBranching();
  point = doubles(n);
  deepest = mostDepth;
  forks = take(FORK_BYTES * (deepest + 1));
  placeStack();
}

export function start(cutoff: f64): void {
  goal = cutoff;
  nodes = unproved = 0;
  width = FIRST_ROUND_PER_ROW * m + FIRST_ROUND_MORE;
  startRound(-Infinity);
}

/** No solution that is still to be found costs less. */
export function openBound(): f64 {
  return smaller(reach, depth > 0 ? forkAt(0).bound : active ? parentBound : Infinity);
}

/** Pauses after about so many entries have been worked on. */
export function search(allowance: f64): i32 {
  for (const until = work + allowance; active || backtrack() || nextRound(); nodes++) {
    if (work > until) return PAUSED;
    const limit = cutoff();
    const isFeasible = propagate();
    if (isFeasible && !boundNode(limit)) unproved++;
    const bound = isFeasible ? nodeBound : Infinity;
    if (viaColumn >= 0) learn(viaColumn, viaUp, viaDistance, smaller(bound, limit) - parentBound);
    if (overflowed || depth == deepest || unproved > MOST_UNPROVED + nodes / NODES_FOR_ONE_MORE) return GAVE_UP;
    const fork = forkAt(depth);
    active = bound <= limit && bound < Infinity && choose(fork);
    if (overflowed || (active && abs(fork.below) >= f64.MAX_SAFE_INTEGER)) return GAVE_UP;
    if (!active) continue;
    narrowCore();
    fork.mark = mark;
    depth++;
    enter(fork, fork.upFirst);
    descend(fork);
  }
  return EXHAUSTED;
}

@inline
function forkAt(level: i32): Fork {
  return changetype<Fork>(forks + FORK_BYTES * level);
}

@inline
function cutoff(): f64 {
  return smaller(goal, ceiling);
}

function startRound(proved: f64): bool {
  depth = 0;
  viaColumn = -1;
  parentBound = proved;
  reach = ceiling = Infinity;
  active = startDomain();
  if (active) priceRoot();
  return active;
}

function nextRound(): bool {
  width = min(ROUND_GROWTH * width, n);
  if (reach < goal) return startRound(reach);
  reach = Infinity;
  return false;
}

/** Fills in how the node branches. False if it need not. */
function choose(fork: Fork): bool {
  fork.bound = larger(nodeBound, parentBound);
  fork.pending = mark;
  if (isSolved) {
    fixColumns();
    if (chooseFractional(tableau, cutoff() - fork.bound, fork)) return true;
    readSolution(tableau, point);
  }
  for (let j = 0; j < n; j++) {
    const middle = upper[j] - lower[j] < Infinity ? (lower[j] + upper[j]) / 2 : 0;
    point[j] = smaller(upper[j], larger(lower[j], isSolved && isFinite(point[j]) ? point[j] : middle));
  }
  const isLeaf = !chooseAny(point, fork);
  if (isSolved || isLeaf) goal = offer();
  return !isLeaf && fork.bound <= cutoff();
}

/** At the root this also sets the round's reach. */
function fixColumns(): void {
  let room = cutoff() - nodeBound;
  const narrower = viaColumn < 0 && rateCount >= 2 * width ? roomFor(rateCount, width, room) : room;
  if (narrower < room) {
    reach = nodeBound + (room = narrower);
    ceiling = reach + gapAt(nodeBound);
  }
  if (room < Infinity) fixByReducedCosts(room);
}

/** Goes to the deepest second child that may still hold a solution. False if there is none. */
function backtrack(): bool {
  while (depth > 0) {
    const fork = forkAt(--depth);
    if (fork.bound > cutoff()) continue;
    undo(fork.mark, fork.pending);
    enter(fork, !fork.upFirst);
    returnTo(fork);
    return (active = true);
  }
  return false;
}

function enter(fork: Fork, up: bool): void {
  const column = fork.column;
  if (up) tighten(column, fork.below + 1, upper[column]);
  else tighten(column, lower[column], fork.below);
  viaColumn = column;
  viaUp = up;
  viaDistance = up ? fork.below + 1 - fork.value : fork.value - fork.below;
  parentBound = fork.bound;
}
