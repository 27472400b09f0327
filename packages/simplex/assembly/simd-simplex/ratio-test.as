// Harris's ratio test, with ties settled by an infinitesimal perturbation: src/sparse/ratio-test.ts explains both.
import { NOWHERE, OWN_BOUND } from "../../src/statuses";
import { SMALL_PIVOT, ZERO_PIVOT } from "../../src/tolerances";
import { addMultiple, larger, maxAbs } from "./arrays";
import {
  block, blockers, column, edgeCount, edgeRows, head, height, lower, m, ratio, epsilonPart, primalTolerance, upper,
  value,
} from "./state";

/** The outcome of `findBlockingRow`: the length of the step, and whether it is degenerate and its pivot small. */
export let step: f64 = 0;
export let degenerate = false;
export let small = false;
export let perturbed = false;
let epsilonStep: f64 = 0;
let seed: u32 = 1;

/** Gives each basic variable a random ε-part that points away from its nearer bound. They are kept by row. */
export function perturb(): void {
  for (let i = 0; i < m; i++) {
    const j = head[i];
    seed = seed * 1664525 + 1013904223;
    const size = lower[j] < upper[j] ? 1 + f64(seed) / 4294967296.0 : 0;
    epsilonPart[i] = value[j] - lower[j] <= upper[j] - value[j] ? size : -size;
  }
  perturbed = true;
}

/** `way` is 1 if the entering variable rises and -1 if it falls. */
export function findBlockingRow(entering: i32, way: f64): i32 {
  const edge = column;
  const tolerance = primalTolerance[block[entering]];
  const largest = larger(1, maxAbs(edge, height));
  const negligible = ZERO_PIVOT * largest;

  // Pass 1: the longest step within the relaxed bounds.
  const range = upper[entering] - lower[entering];
  let longest = range + tolerance;
  let count = 0;
  for (let e = 0, end = edgeCount; e < end; e++) {
    const i = edgeRows[e];
    const rate = abs(edge[i]);
    if (rate <= negligible) continue;
    const j = head[i];
    const bound = select(lower, upper, way * edge[i] > 0)[j];
    if (abs(bound) == Infinity) continue;
    const room = larger(0, (value[j] - bound) * copysign(1.0, way * edge[i]));
    if (room > longest * rate) continue;
    if (room + tolerance < longest * rate) longest = (room + tolerance) / rate;
    ratio[i] = room / rate;
    blockers[count++] = i;
  }

  // Pass 2: the largest pivot among the rows that block within it.
  let r = range == Infinity ? NOWHERE : OWN_BOUND;
  let pivot = 0.0;
  let ties = 0;
  for (let b = 0; b < count; b++) {
    const i = blockers[b];
    if (ratio[i] > longest) continue;
    blockers[ties++] = i;
    if (abs(edge[i]) <= pivot) continue;
    pivot = abs(edge[i]);
    r = i;
  }
  if (range <= longest && range < Infinity) r = OWN_BOUND;
  if (perturbed) r = firstWhenPerturbed(ties, way, SMALL_PIVOT * pivot, r);

  step = r < 0 ? range : ratio[r];
  degenerate = r >= 0 && step * abs(edge[r]) <= tolerance;
  small = r >= 0 && abs(edge[r]) < SMALL_PIVOT * largest;
  return r;
}

/** Takes the step that was found, in the values and in their ε-parts. */
export function advance(entering: i32, way: f64, r: i32): void {
  const change = way * step;
  if (change != 0) {
    for (let e = 0; e < edgeCount; e++) value[head[edgeRows[e]]] -= change * column[edgeRows[e]];
    value[entering] += change;
  }
  if (!perturbed || r < 0) return;
  addMultiple(epsilonPart, -way * epsilonStep, column, height);
  epsilonPart[r] = way * epsilonStep;
}

/** Among the tied rows with a pivot of at least `leastPivot`, the one that blocks first in the perturbed LP. */
function firstWhenPerturbed(ties: i32, way: f64, leastPivot: f64, r: i32): i32 {
  epsilonStep = r == OWN_BOUND ? 0 : Infinity;
  for (let b = 0; b < ties; b++) {
    const i = blockers[b];
    const length = epsilonPart[i] / (way * column[i]);
    if (abs(column[i]) < leastPivot || length >= epsilonStep) continue;
    epsilonStep = length;
    r = i;
  }
  return r;
}
