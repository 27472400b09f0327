import { seededRandom } from '@molp/core-linalg';
import type { Basis } from '../basis.js';
import { AT_LOWER, AT_UPPER, NOWHERE, OWN_BOUND } from '../statuses.js';
import { SMALL_PIVOT, ZERO_PIVOT } from '../tolerances.js';

/**
 * The primal ratio test: how far the entering variable can move along the basis's current `column`.
 *
 * It is Harris's: with every bound relaxed by its tolerance, the largest pivot among the rows that block is taken.
 * While `perturbed`, ties are settled instead as if each value were `value + ε · epsilonPart` for an infinitesimal ε. That LP
 * has no degenerate vertex, so its objective falls at every pivot and no basis repeats; and there is nothing to undo.
 */
export class RatioTest {
  /** The outcome of `run`: the blocking row, or `OWN_BOUND` or `NOWHERE`. */
  row = NOWHERE;
  /** Where the blocking variable comes to rest. */
  restsAt = AT_LOWER;
  /** The length of the step, never negative. */
  step = 0;
  /** Whether the step moves no variable by more than the tolerance. */
  degenerate = false;
  /** Whether the pivot is small beside the rest of its column. */
  small = false;
  perturbed = false;
  readonly epsilonPart: Float64Array;

  private readonly basis: Basis;
  private readonly random = seededRandom(1);
  private readonly blockers: Int32Array;
  private readonly ratio: Float64Array;
  private epsilonStep = 0;

  constructor(basis: Basis) {
    this.basis = basis;
    this.epsilonPart = new Float64Array(basis.status.length);
    this.blockers = new Int32Array(basis.head.length);
    this.ratio = new Float64Array(basis.head.length);
  }

  /** Gives each basic variable a random ε-part that points away from its nearer bound. */
  perturb(): void {
    const { head, value, lower, upper } = this.basis;
    this.epsilonPart.fill(0);
    for (let i = 0; i < head.length; i++) {
      const j = head[i];
      if (lower[j] < upper[j])
        this.epsilonPart[j] = (value[j] - lower[j] <= upper[j] - value[j] ? 1 : -1) * (1 + this.random());
    }
    this.perturbed = true;
  }

  /** `way` is 1 if the entering variable rises and -1 if it falls. */
  run(entering: number, way: number): void {
    const { head, column, value, lower, upper, form } = this.basis;
    const { blockers, ratio } = this;
    const tolerance = this.basis.tolerance[form.block[entering]];
    let largest = 1;
    for (let i = 0; i < head.length; i++) if (Math.abs(column[i]) > largest) largest = Math.abs(column[i]);

    // Pass 1: the longest step within the relaxed bounds.
    const range = upper[entering] - lower[entering];
    let longest = range + tolerance;
    let count = 0;
    for (let i = 0; i < head.length; i++) {
      const rate = Math.abs(column[i]);
      if (rate <= ZERO_PIVOT * largest) continue;
      const j = head[i];
      const room = Math.max(0, way * column[i] > 0 ? value[j] - lower[j] : upper[j] - value[j]);
      if (room === Infinity || room > longest * rate) continue;
      longest = Math.min(longest, (room + tolerance) / rate);
      ratio[i] = room / rate;
      blockers[count++] = i;
    }

    // Pass 2: the largest pivot among the rows that block within it.
    let row = range === Infinity ? NOWHERE : OWN_BOUND;
    let pivot = 0;
    let ties = 0;
    for (let b = 0; b < count; b++) {
      const i = blockers[b];
      if (ratio[i] > longest) continue;
      blockers[ties++] = i;
      if (Math.abs(column[i]) <= pivot) continue;
      pivot = Math.abs(column[i]);
      row = i;
    }
    const reachesOwnBound = range <= longest && range < Infinity;
    if (this.perturbed)
      row = this.firstWhenPerturbed(ties, way, SMALL_PIVOT * pivot, reachesOwnBound ? OWN_BOUND : row);
    else if (reachesOwnBound) row = OWN_BOUND;

    this.row = row;
    this.step = row < 0 ? range : ratio[row];
    this.restsAt = row >= 0 && way * column[row] < 0 ? AT_UPPER : AT_LOWER;
    this.degenerate = row >= 0 && this.step * Math.abs(column[row]) <= tolerance;
    this.small = row >= 0 && Math.abs(column[row]) < SMALL_PIVOT * largest;
  }

  /** Takes the step that `run` found, in the values and in their ε-parts. */
  advance(entering: number, way: number): void {
    this.basis.advance(entering, way * this.step);
    if (!this.perturbed || this.row < 0) return;
    const { head, column } = this.basis;
    const step = way * this.epsilonStep;
    for (let i = 0; i < head.length; i++) this.epsilonPart[head[i]] -= step * column[i];
    this.epsilonPart[head[this.row]] = 0;
    this.epsilonPart[entering] = step;
  }

  /** Among the tied rows with a pivot of at least `leastPivot`, the one that blocks first in the perturbed LP. */
  private firstWhenPerturbed(ties: number, way: number, leastPivot: number, row: number): number {
    const { head, column } = this.basis;
    this.epsilonStep = row === OWN_BOUND ? 0 : Infinity;
    for (let b = 0; b < ties; b++) {
      const i = this.blockers[b];
      const step = this.epsilonPart[head[i]] / (way * column[i]);
      if (Math.abs(column[i]) < leastPivot || step >= this.epsilonStep) continue;
      this.epsilonStep = step;
      row = i;
    }
    return row;
  }
}
