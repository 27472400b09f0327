// The twin of src/search/core.ts: the columns that were not fixed at some node, with their part of the rows.
import { Doubles, Integers } from "../../../simplex/assembly/simd-simplex/arrays";
import { costs, doubles, integers, m, n, rowIndex, rowStart, rowValue, take } from "./state";

@unmanaged
export class Core {
  count: i32;
  mark: i32;
  columns: Integers;
  start: Integers;
  index: Integers;
  value: Doubles;
  fixed: Doubles;
  fixedSize: Doubles;
  wider: Core;
  narrower: Core;
}

/** The whole program, with a chain of room for cores that each have at most half the columns of the last. */
export function placeCores(entries: i32): Core {
  const all = placeCore(n);
  for (let j = 0; j < n; j++) all.columns[j] = j;
  all.count = n;
  all.start = rowStart;
  all.index = rowIndex;
  all.value = rowValue;
  for (let wider = all, most = n >> 1; most > 0; most >>= 1) {
    const core = placeCore(most);
    const room = <i32>min(<i64>entries, <i64>most * m);
    core.start = integers(m + 1);
    core.index = integers(room);
    core.value = doubles(room);
    core.wider = wider;
    wider.narrower = core;
    wider = core;
  }
  return all;
}

function placeCore(columns: i32): Core {
  const core = changetype<Core>(take(<i32>offsetof<Core>()));
  core.columns = integers(columns);
  core.fixed = doubles(m + 1);
  core.fixedSize = doubles(m + 1);
  return core;
}

/** The next core, as what these bounds leave of one. */
export function narrowed(from: Core, lower: Doubles, upper: Doubles): Core {
  const core = from.narrower;
  const index = core.index;
  const value = core.value;
  const fromIndex = from.index;
  const fromValue = from.value;
  for (let i = 0, to = 0; i < m; i++) {
    let sum = from.fixed[i];
    let size = from.fixedSize[i];
    for (let p = from.start[i], end = from.start[i + 1]; p < end; p++) {
      const j = fromIndex[p];
      const isFree = lower[j] < upper[j];
      index[to] = j;
      value[to] = fromValue[p];
      to += <i32>isFree;
      const term = fromValue[p] * select(0.0, lower[j], isFree);
      sum += term;
      size += abs(term);
    }
    core.fixed[i] = sum;
    core.fixedSize[i] = size;
    core.start[i + 1] = to;
  }
  let cost = from.fixed[m];
  let costSize = from.fixedSize[m];
  let count = 0;
  for (let c = 0; c < from.count; c++) {
    const j = from.columns[c];
    if (lower[j] < upper[j]) core.columns[count++] = j;
    else {
      cost += costs[j] * lower[j];
      costSize += abs(costs[j] * lower[j]);
    }
  }
  core.fixed[m] = cost;
  core.fixedSize[m] = costSize;
  core.count = count;
  return core;
}
