// What the kernel shares with src/simd/simd-simplex.ts, which places the arrays and sets these names.
// The terms are those of src/basis.ts. An array over rows or variables is padded with zeros to `height` or `width`.
import { Bytes, Doubles, Integers } from "./arrays";

export let n = 0;
export let m = 0;
export let objectives = 0;
export let height = 0;
export let width = 0;

/** The matrix's `m` rows, then its columns, then the objectives, as src/simd/span-layout.ts describes. */
export let lines = changetype<Integers>(0);
export let lineIndex = changetype<Integers>(0);
export let lineValue = changetype<Doubles>(0);

/** By variable. */
export let status = changetype<Bytes>(0);
export let block = changetype<Integers>(0);
export let lower = changetype<Doubles>(0);
export let upper = changetype<Doubles>(0);
/** The bound that phase-one.as has taken from a variable. */
export let ownBound = changetype<Doubles>(0);
export let value = changetype<Doubles>(0);
export let scale = changetype<Doubles>(0);
export let solution = changetype<Doubles>(0);
/** As in `Basis`, but 0 also for a variable that a tie-break shuts out, and ±1 for a `FREE` one. */
export let move = changetype<Doubles>(0);
/** A copy of `move`, kept up to date while a tie-break is in force. */
export let fullMove = changetype<Doubles>(0);
export let cost = changetype<Doubles>(0);
export let reduced = changetype<Doubles>(0);
export let edgeWeight = changetype<Doubles>(0);
export let inFrame = changetype<Doubles>(0);
/** The pivot row, and each column's product with the entering edge. Both are zero between pivots. */
export let row = changetype<Doubles>(0);
export let overlap = changetype<Doubles>(0);
/** See candidate-list.as. */
export let members = changetype<Integers>(0);
/** The variables that were `FREE` when the basis was loaded. */
export let free = changetype<Integers>(0);
export let freeCount = 0;

/** By block: the smallest non-zero bound, the largest basic value, and by how much a bound may be broken. */
export let unit = changetype<Doubles>(0);
export let largestValue = changetype<Doubles>(0);
export let primalTolerance = changetype<Doubles>(0);

export let weights = changetype<Doubles>(0);

/** By row. */
export let head = changetype<Integers>(0);
export let column = changetype<Doubles>(0);
/** The first `edgeCount` are the rows in which `column` is not zero. */
export let edgeRows = changetype<Integers>(0);
export let edgeCount = 0;
export let dual = changetype<Doubles>(0);
export let inverseRow = changetype<Doubles>(0);
export let work = changetype<Doubles>(0);
export let solved = changetype<Doubles>(0);
export let epsilonPart = changetype<Doubles>(0);
export let ratio = changetype<Doubles>(0);
export let blockers = changetype<Integers>(0);

/** The inverse. Both forms keep `slots` dense columns in `inverse`, each with a row. */
export let isExplicit = false;
export let inverse = changetype<Doubles>(0);
export let slots = 0;
export let rowOfSlot = changetype<Integers>(0);
/** With this many slots, the inverse must be loaded anew. */
export let mostSlots = 0;
/** See product-form.as. */
export let slotInverse = changetype<Doubles>(0);
export let pairs = changetype<Doubles>(0);
export let etas = 0;
export let etaRow = changetype<Integers>(0);
export let etaInverse = changetype<Doubles>(0);
export let etaStart = changetype<Integers>(0);
export let etaIndex = changetype<Integers>(0);
export let etaValue = changetype<Doubles>(0);
/** See explicit-inverse.as. */
export let slotOf = changetype<Integers>(0);
export let coverAt = changetype<Integers>(0);
export let coverInverse = changetype<Doubles>(0);
/** Pivots since the inverse was loaded. */
export let updates = 0;

/** Whether the edge weights follow the exact recurrence. */
export let exactWeights = false;
/** Whether candidate-list.as pays. */
export let partialPricing = false;
