// The twin of src/search/branching.ts. A tableau also gives the penalties of Driebeek and Tomlin: the least that the
// first pivot of a child raises its bound.
import { clear, Doubles, larger } from "../../../simplex/assembly/simd-simplex/arrays";
import { NEARLY_WHOLE } from "../../src/search/constants";
import { core, lower, upper } from "./domain";
import { doubles, integer, n, smaller } from "./state";
import { Tableau } from "./tableau";

/** A node that has branched, with its second child still to come. It splits a column after the value `below`. */
@unmanaged
export class Fork {
  below: f64;
  /** Where the relaxation had the column. */
  value: f64;
  bound: f64;
  column: i32;
  upFirst: bool;
  /** The domain's marks before the node's own fixings, and after them. */
  pending: i32;
  mark: i32;
  /** Where the second child's tableau goes, and whether the node's own is still there. */
  tableau: Tableau;
  isKept: bool;
}

/** At `2j` down and at `2j + 1` up: the sum of the gains for each unit, and how many there were. */
let gains = changetype<Doubles>(0);
let counts = changetype<Doubles>(0);
let allGains = 0.0;
let allCounts = 0.0;
/** By column of the tableau: how far it moves for each unit of cost. */
let yields = changetype<Doubles>(0);

export function placeBranching(): void {
  gains = doubles(2 * n);
  counts = doubles(2 * n);
  yields = doubles(n + 4);
}

export function forget(): void {
  clear(gains, 2 * n);
  clear(counts, 2 * n);
  allGains = allCounts = 0;
}

/** The gain of a step up, or down, that was so far from the relaxation's value. */
export function learn(column: i32, up: bool, distance: f64, gain: f64): void {
  if (!(distance > 1e-3 && distance < 1 && gain < Infinity)) return;
  const rate = larger(0, gain) / distance;
  gains[2 * column + <i32>up] += rate;
  counts[2 * column + <i32>up] += 1;
  allGains += rate;
  allCounts++;
}

/** False if every integer column is nearly whole. No gain counts for more than the `room` below the cutoff. */
export function chooseFractional(t: Tableau, room: f64, fork: Fork): bool {
  const usual = allCounts > 0 ? allGains / allCounts : 0;
  const least = 1e-6 * (usual > 0 ? usual : 1);
  let best = -1.0;
  for (let r = 0; r < t.height; r++) {
    const j = t.basic[r];
    const value = t.values[r];
    if (j >= n || !integer[j] || !(value > lower[j] && value < upper[j])) continue;
    const below = floor(value);
    const part = value - below;
    if (part < NEARLY_WHOLE || part > 1 - NEARLY_WHOLE) continue;
    if (best < 0) measureYields(t, 1e-3 * least);
    const entries = t.row(r);
    let rises = f64x2.splat(0);
    let falls = rises;
    for (let k = 0, stride = t.stride; k < stride; k += 2) {
      const moves = f64x2.mul(entries.pair(k), yields.pair(k));
      rises = f64x2.pmax(rises, moves);
      falls = f64x2.pmin(falls, moves);
    }
    const fall = 1 / abs(smaller(f64x2.extract_lane(falls, 0), f64x2.extract_lane(falls, 1)));
    const rise = 1 / abs(larger(f64x2.extract_lane(rises, 0), f64x2.extract_lane(rises, 1)));
    const down = smaller(room, part * (least + fall + (gains[2 * j] + usual) / (counts[2 * j] + 1)));
    const up = smaller(room, (1 - part) * (least + rise + (gains[2 * j + 1] + usual) / (counts[2 * j + 1] + 1)));
    if (best >= 0 && !(down * up > best)) continue;
    best = larger(0, down * up);
    fork.column = j;
    fork.below = below;
    fork.value = value;
    fork.upFirst = up < down;
  }
  return best >= 0;
}

function measureYields(t: Tableau, least: f64): void {
  for (let k = 0; k < t.width; k++) {
    const v = t.nonbasic[k];
    const way = <i32>(lower[v] < upper[v]) * (2 * <i32>(t.rests[k] < upper[v]) - 1);
    yields[k] = <f64>way / (abs(t.reduced[k]) + least);
  }
}

/** The column that is least whole in `x`, split so that the first child keeps its value. False if all are fixed. */
export function chooseAny(x: Doubles, fork: Fork): bool {
  let best = -1.0;
  for (let c = 0; c < core.count; c++) {
    const j = core.columns[c];
    if (lower[j] == upper[j] || !integer[j]) continue;
    const value = x[j];
    const near = nearest(value);
    if (abs(value - near) <= best) continue;
    best = abs(value - near);
    fork.column = j;
    fork.value = value;
    fork.upFirst = near > lower[j] && (value < near || near == upper[j] || (value == near && upper[j] < Infinity));
    fork.below = fork.upFirst ? near - 1 : near;
  }
  return best >= 0;
}
