// The primal solution: how it is checked against the matrix, and read.
import { FEASIBILITY, FEASIBILITY_FLOOR, NOISE } from "../../src/tolerances";
import { clear, larger } from "./arrays";
import { solve } from "./inverse";
import { addColumn } from "./lines";
import {
  block, head, height, largestValue, lower, m, n, scale, primalTolerance, solution, solved, unit, upper, value, width,
  work,
} from "./state";

/** One step of iterative refinement. Returns its largest correction, in tolerances. */
export function refineValues(): f64 {
  if (m == 0) return 0;
  const values = value;
  clear(work, height);
  for (let j = 0, end = width; j < end; j += 2) {
    if (!v128.any_true(values.pair(j))) continue;
    if (values[j] != 0) addColumn(work, values[j], j);
    if (values[j + 1] != 0) addColumn(work, values[j + 1], j + 1);
  }
  solve(work, solved);
  for (let i = 0; i < m; i++) largestValue[block[head[i]]] = 0;
  for (let i = 0; i < m; i++) {
    const j = head[i];
    values[j] -= solved[i];
    if (abs(values[j]) > largestValue[block[j]]) largestValue[block[j]] = abs(values[j]);
  }
  let correction = 0.0;
  for (let i = 0; i < m; i++) {
    const b = block[head[i]];
    primalTolerance[b] = larger(FEASIBILITY * unit[b], FEASIBILITY_FLOOR * largestValue[b]);
    if (!(abs(solved[i]) <= correction * primalTolerance[b])) correction = abs(solved[i]) / primalTolerance[b];
  }
  return correction;
}

export function isFeasible(): bool {
  for (let i = 0; i < m; i++) {
    const j = head[i];
    if (!(value[j] >= lower[j] - primalTolerance[block[j]] && value[j] <= upper[j] + primalTolerance[block[j]])) return false;
  }
  return true;
}

/** Fills `solution` in the program's units. A value that only rounding keeps off a bound, or 0, is put on it. */
export function readSolution(): void {
  const out = solution;
  const values = value;
  const scales = scale;
  for (let j = 0, end = n; j < end; j += 2) out.setPair(j, f64x2.mul(values.pair(j), scales.pair(j)));
  for (let i = 0; i < m; i++) {
    const j = head[i];
    const noise = NOISE * larger(largestValue[block[j]], unit[block[j]]);
    if (values[j] <= lower[j] + noise) out[j] = lower[j] * scales[j];
    else if (values[j] >= upper[j] - noise) out[j] = upper[j] * scales[j];
    else if (abs(values[j]) <= noise) out[j] = 0;
  }
}
