import type { LpModel } from '@molp/core-model';
import { lengthInFrame } from '../front/front.js';

/** Bases are kept while an LP takes more pivots than this on average; with fewer, a new factorisation costs too much. */
const WORTHWHILE_PIVOTS = 100;
const MOST_BASES = 1000;
const MOST_BYTES = 30e6;
/** Being off the optimal value by a share of the front's extent counts as this much distance between weights. */
const VALUE_WEIGHT = 100;

/** A basis that is optimal for some weights, with its objective values. */
export interface KnownBasis {
  readonly weights: Float64Array;
  readonly y: Float64Array;
  readonly basis: Uint8Array;
}

interface Kept {
  readonly known: KnownBasis;
  /** In the frame's units, with magnitudes that sum to 1. */
  readonly weights: Float64Array;
  readonly position: Float64Array;
}

/**
 * The optimal bases of the latest LPs, its own and those of other lanes, so that a hard LP can start from the nearest
 * and not just from the last.
 */
export class BasisMemory {
  private readonly model: LpModel;
  private readonly unit: Float64Array;
  private readonly kept: Kept[] = [];
  private next = 0;
  /** The model's own basis, if it is among the kept. */
  private last: Kept | undefined;
  private invited = false;
  /** Whether there are other lanes. They may start where any hard LP ended, even one among easy ones. */
  private shared = false;
  private pivotsBefore = 0;
  private averagePivots = 0;
  private solves = 0;

  constructor(model: LpModel, unit: Float64Array) {
    this.model = model;
    this.unit = unit;
  }

  /** The basis of the last LP, if it was kept. */
  get latest(): KnownBasis | undefined {
    return this.last?.known;
  }

  /** Before an LP: restores the nearest basis, if LPs are hard. */
  recall(weights: Float64Array): void {
    this.pivotsBefore = this.model.pivots;
    if (!this.last && !this.invited) return;
    this.invited = false;
    const best = this.nearest(weights);
    if (best && best !== this.latest) this.model.restoreBasis(best.basis);
  }

  /** Makes the next LP start from the nearest basis even if LPs are easy. */
  invite(): void {
    this.invited = true;
  }

  /** The basis whose vertex is about the best for these weights, and whose own weights are near. */
  nearest(weights: Float64Array): KnownBasis | undefined {
    const wanted = this.inFrame(weights);
    let best = this.last;
    let least = Infinity;
    for (const kept of this.kept) {
      let distance = 0;
      for (let k = 0; k < wanted.length; k++)
        distance += Math.abs(wanted[k] - kept.weights[k]) + VALUE_WEIGHT * wanted[k] * kept.position[k];
      if (distance >= least) continue;
      least = distance;
      best = kept;
    }
    return best?.known;
  }

  /** After an LP: keeps its basis, if LPs are hard. */
  keep(weights: Float64Array, y: Float64Array): void {
    const pivots = this.model.pivots - this.pivotsBefore;
    this.averagePivots +=
      (Math.min(pivots, 8 * WORTHWHILE_PIVOTS) - this.averagePivots) / Math.min(++this.solves + 8, 64);
    this.last = undefined;
    const hardness = Math.max(this.averagePivots, this.shared ? pivots : 0);
    if (hardness >= (this.kept.length > 0 ? WORTHWHILE_PIVOTS / 2 : WORTHWHILE_PIVOTS)) this.pin(weights, y);
  }

  /** After an LP: keeps its basis in any case. */
  pin(weights: Float64Array, y: Float64Array): KnownBasis {
    this.last ??= this.store({ weights: weights.slice(), y: y.slice(), basis: this.model.saveBasis() });
    return this.last.known;
  }

  /** Takes in a basis from another lane, unless it is here already. */
  adopt(known: KnownBasis): void {
    const isSame = (kept: Kept): boolean => kept.known.weights.every((weight, k) => weight === known.weights[k]);
    this.shared = true;
    if (!this.kept.some(isSame)) this.store(known);
  }

  private store(known: KnownBasis): Kept {
    const position = known.y.map((value, k) => value / this.unit[k]);
    const kept = (this.kept[this.next] = { known, weights: this.inFrame(known.weights), position });
    this.next = (this.next + 1) % Math.max(1, Math.min(MOST_BASES, Math.floor(MOST_BYTES / known.basis.length)));
    return kept;
  }

  private inFrame(weights: Float64Array): Float64Array {
    const length = lengthInFrame(weights, this.unit);
    return weights.map((weight, k) => (weight * this.unit[k]) / length);
  }
}
