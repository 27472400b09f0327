// The twin of src/search/domain.ts: the bounds at a node, which can be tightened, propagated and taken back.
import { Bytes, copy, Doubles, Integers, larger } from "../../../simplex/assembly/simd-simplex/arrays";
import { LEAST_MOVE, MOST_VISITS, REMOTE, SMALLEST_CORE } from "../../src/search/constants";
import { Core, narrowed, placeCores } from "./core";
import { bytes, columnIndex, columnStart, doubles, integer, integers, m, n } from "./state";
import { rootLower, rootUpper, rounding, scale, smaller, whole } from "./state";

export let lower = changetype<Doubles>(0);
export let upper = changetype<Doubles>(0);
export let idle = changetype<Bytes>(0);
export let core = changetype<Core>(0);
/** The length of the trail. */
export let mark = 0;
/** Whether the trail has run out of room, after which nothing here holds. */
export let overflowed = false;

let all = changetype<Core>(0);
let trailed = changetype<Integers>(0);
let trailBounds = changetype<Doubles>(0);
let capacity = 0;
let free = 0;
let queue = changetype<Integers>(0);
/** Not 0 for a row that is in the queue or idle. */
let barred = changetype<Bytes>(0);
let head = 0;
let tail = 0;
let ring = 0;

export function placeDomain(entries: i32, trail: i32): void {
  lower = doubles(n + m);
  upper = doubles(n + m);
  idle = bytes(m);
  barred = bytes(m);
  ring = (2 << (31 - clz(m + 1))) - 1;
  queue = integers(ring + 1);
  capacity = trail;
  trailed = integers(trail);
  trailBounds = doubles(2 * trail);
  all = placeCores(entries);
}

/** False if bounds cross. */
export function startDomain(): bool {
  mark = head = tail = free = 0;
  overflowed = false;
  core = all;
  copy(lower, rootLower, n + m);
  copy(upper, rootUpper, n + m);
  for (let j = 0; j < n; j++) free += <i32>(lower[j] < upper[j]);
  for (let i = 0; i < m; i++) {
    idle[i] = <i32>(lower[n + i] == -Infinity && upper[n + i] == Infinity);
    barred[i] = 1;
    if (!idle[i]) queue[tail++] = i;
  }
  for (let v = 0; v < n + m; v++) if (lower[v] > upper[v]) return false;
  return true;
}

export function tighten(column: i32, low: f64, high: f64): void {
  record(column, lower[column], upper[column]);
  lower[column] = low;
  upper[column] = high;
  free -= <i32>(low == high);
  enqueueRowsOf(column);
}

export function narrowCore(): void {
  if (2 * free > core.count || core.count < SMALLEST_CORE) return;
  core = narrowed(core, lower, upper);
  core.mark = mark;
}

/** Goes back to a mark. The changes from `pending` up to it are propagated again. */
export function undo(to: i32, pending: i32): void {
  for (; head != tail; head = (head + 1) & ring) barred[queue[head]] = idle[queue[head]];
  for (let at = mark - 1; at >= to; at--) {
    const v = trailed[at];
    if (v >= n) {
      idle[v - n] = 0;
      barred[v - n] = 0;
    } else {
      free += <i32>(lower[v] == upper[v]);
      lower[v] = trailBounds[2 * at];
      upper[v] = trailBounds[2 * at + 1];
    }
  }
  mark = to;
  while (core.mark > to) core = core.wider;
  for (let at = pending; at < to; at++) if (trailed[at] < n) enqueueRowsOf(trailed[at]);
}

/** False if a row cannot be met. */
export function propagate(): bool {
  for (let visits = MOST_VISITS * m + 100; head != tail && visits > 0; visits--) {
    const row = queue[head];
    head = (head + 1) & ring;
    const most = upper[n + row];
    const least = lower[n + row];
    const isOneSided = most < Infinity != least > -Infinity;
    const holds =
      (most == Infinity || propagateSide(row, 1, most, isOneSided)) &&
      (least == -Infinity || propagateSide(row, -1, -least, isOneSided));
    barred[row] = idle[row];
    if (!holds) return false;
  }
  return true;
}

function propagateSide(row: i32, way: f64, limit: f64, isOneSided: bool): bool {
  const index = core.index;
  const value = core.value;
  const low = lower;
  const high = upper;
  const first = core.start[row];
  const end = core.start[row + 1];
  let slack = limit - way * core.fixed[row];
  let size = abs(limit) + core.fixedSize[row];
  let widest = 0.0;
  let width = 0.0;
  let endless = -1;
  for (let p = first; p < end; p++) {
    const j = index[p];
    const entry = way * value[p];
    const least = smaller(entry * low[j], entry * high[j]);
    const span = abs(entry) * (high[j] - low[j]);
    widest = larger(widest, span);
    width += span;
    if (least > -Infinity) {
      slack -= least;
      size += abs(least);
    } else if (endless >= 0) return true;
    else endless = p;
  }
  if (!whole[row] || size > f64.MAX_SAFE_INTEGER) slack += rounding * size;
  if (endless >= 0) return restrict(index[endless], way * value[endless], 0, slack);
  if (slack < 0) return false;
  if (isOneSided && width <= slack) {
    record(n + row, 0, 0);
    idle[row] = 1;
  }
  if (widest <= slack) return true;
  for (let p = first; p < end; p++) {
    const j = index[p];
    const entry = way * value[p];
    if (abs(entry) * (high[j] - low[j]) > slack) restrict(j, entry, entry > 0 ? low[j] : high[j], slack);
  }
  return true;
}

function restrict(column: i32, entry: f64, from: f64, slack: f64): bool {
  const low = lower[column];
  const high = upper[column];
  const room = slack / abs(entry);
  const reach = integer[column] ? floor(room) : room == 0 ? 0 : room + f64.EPSILON * (abs(room) + abs(from));
  const bound = entry > 0 ? from + reach : from - reach;
  const gain = entry > 0 ? high - bound : bound - low;
  if (!(gain > 0 && abs(bound) < REMOTE)) return true;
  if (entry > 0 ? bound < low : bound > high) return false;
  if (!integer[column] && gain < LEAST_MOVE * smaller(high - low, abs(bound) + scale[column])) return true;
  tighten(column, entry > 0 ? low : bound, entry > 0 ? bound : high);
  return true;
}

@inline
function record(v: i32, low: f64, high: f64): void {
  if (mark == capacity) overflowed = true;
  else {
    trailed[mark] = v;
    trailBounds[2 * mark] = low;
    trailBounds[2 * mark + 1] = high;
    mark++;
  }
}

function enqueueRowsOf(column: i32): void {
  const index = columnIndex;
  const rows = queue;
  const isBarred = barred;
  let at = tail;
  for (let p = columnStart[column], end = columnStart[column + 1]; p < end; p++) {
    const row = index[p];
    rows[at] = row;
    at = (at + 1 - isBarred[row]) & ring;
    isBarred[row] = 1;
  }
  tail = at;
}
