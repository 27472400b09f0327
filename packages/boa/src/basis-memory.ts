import type { LpModel } from '@molp/core-model';
import { lengthInFrame } from './front.js';

/** Bases are kept while an LP takes more pivots than this on average; with fewer, a new factorisation costs too much. */
const WORTHWHILE_PIVOTS = 50;
const MOST_BASES = 1000;
const MOST_BYTES = 30e6;
/** Being off the optimal value by a share of the front's extent counts as this much distance between weights. */
const VALUE_WEIGHT = 100;

interface Kept {
  /** In the frame's units, with magnitudes that sum to 1. */
  readonly weights: Float64Array;
  readonly position: Float64Array;
  readonly basis: Uint8Array;
}

/** The optimal bases of the latest LPs, so that a hard LP can start from the nearest and not just from the last. */
export class BasisMemory {
  private readonly model: LpModel;
  private readonly unit: Float64Array;
  private readonly kept: Kept[] = [];
  private next = 0;
  private last: Kept | undefined;
  private pivotsBefore = 0;
  private averagePivots = 0;
  private solves = 0;

  constructor(model: LpModel, unit: Float64Array) {
    this.model = model;
    this.unit = unit;
  }

  /** Before an LP: restores the basis whose vertex is about the best for these weights, and whose own weights are near. */
  recall(weights: Float64Array): void {
    this.pivotsBefore = this.model.pivots;
    if (!this.last) return;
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
    if (best !== this.last) this.model.restoreBasis(best.basis);
  }

  /** After an LP. */
  keep(weights: Float64Array, y: Float64Array): void {
    const { model, kept, unit } = this;
    this.averagePivots +=
      (Math.min(model.pivots - this.pivotsBefore, 8 * WORTHWHILE_PIVOTS) - this.averagePivots) /
      Math.min(++this.solves + 8, 64);
    this.last = undefined;
    if (this.averagePivots < (kept.length > 0 ? WORTHWHILE_PIVOTS / 2 : WORTHWHILE_PIVOTS)) return;
    const basis = model.saveBasis();
    this.last = kept[this.next] = {
      weights: this.inFrame(weights),
      position: y.map((value, k) => value / unit[k]),
      basis,
    };
    this.next = (this.next + 1) % Math.max(1, Math.min(MOST_BASES, Math.floor(MOST_BYTES / basis.length)));
  }

  private inFrame(weights: Float64Array): Float64Array {
    const length = lengthInFrame(weights, this.unit);
    return weights.map((weight, k) => (weight * this.unit[k]) / length);
  }
}
