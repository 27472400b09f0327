// Partial pricing. Among many columns, a short solve pivots only on a few: those whose reduced costs were smallest when they were last
// computed. The others' go stale meanwhile, so an optimum over the list must be confirmed by fresh prices.
import { larger } from "./arrays";
import { members, move, reduced, width } from "./state";

/** The list aims at this share of the columns, and is not used if it would have more than the other. */
const LIST_SHARE = 0.06;
const MOST_LIST_SHARE = 0.25;
const LEAST_SLOPE_LIMIT = 1e-6;

/** How many `members` there are, or -1 if there is no list. */
export let listed = -1;
/** Whether every variable that may move is among them. */
export let isComplete = false;
/** The largest slope of a member, steered so that the list has about the wanted size. */
let slopeLimit = 0.01;

export function dropList(): void {
  listed = -1;
}

/** With `all`, which suits a tie-break, it lists every variable that may move. */
export function buildList(all: bool): void {
  const moves = move;
  const prices = reduced;
  const list = members;
  const limit = f64x2.splat(all ? Infinity : slopeLimit);
  let count = 0;
  for (let j = 0, end = width; j < end; j += 2) {
    const near = v128.and(f64x2.le(f64x2.mul(moves.pair(j), prices.pair(j)), limit), f64x2.ne(moves.pair(j), f64x2.splat(0)));
    const bits = i64x2.bitmask(near);
    list[count] = j;
    count += bits & 1;
    list[count] = j + 1;
    count += bits >> 1;
  }
  isComplete = all;
  listed = count <= MOST_LIST_SHARE * width ? count : -1;
  if (!all) slopeLimit = min(1, larger(LEAST_SLOPE_LIMIT, slopeLimit * (count < LIST_SHARE * width ? 1.1 : 0.9)));
}
