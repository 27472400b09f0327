import type { SearchLimits } from '@molp/core-model';
import { stepsWithin, wholeMultiples } from '@molp/core-model/internal';
import type { NativeModel } from './native-model.js';

/** HiGHS prunes within this much of its scaled objective. */
const PRUNING = 1e-6;
/** A step is used only if it is this many times what HiGHS's values may be off by. */
const CLEAR = 1000;
/** A search may end this share of a step from its bound: no better solution fits in between. */
const PART_OF_STEP = 0.75;

/** HiGHS takes an infinite option only as text. */
const asOption = (value: number): number | string => (value === Infinity ? 'inf' : value);

/** Translates limits and bounds between the caller's costs and those that a model now holds. */
export class CostUnits {
  private readonly factor: number;
  private readonly constant: number;
  /** Every solution's costs are the constant plus a multiple of this. */
  private readonly step: number | undefined;

  constructor({ costFactor, constant, givenCosts, program }: NativeModel) {
    this.factor = costFactor;
    this.constant = constant;
    const isWhole = givenCosts.every((cost, j) => cost === 0 || program.integer?.[j]);
    const step = isWhole ? wholeMultiples(givenCosts)?.step : undefined;
    this.step = step !== undefined && step * costFactor >= CLEAR * PRUNING ? step : undefined;
  }

  /** HiGHS's objective has the constant only where a relative gap needs it, since a large one costs digits. */
  offset({ relativeGap }: SearchLimits): number {
    return relativeGap ? this.constant * this.factor : 0;
  }

  /** HiGHS's options. Its cutoff is a little above the caller's, so that pruning keeps a solution which is on it. */
  options(limits: SearchLimits): Record<string, number | string> {
    const { cutoff = Infinity, gap = 0, relativeGap = 0 } = limits;
    const { step, factor, constant } = this;
    const most = cutoff - constant;
    const margin = Math.max((10 * PRUNING) / factor + 1e-9 * Math.abs(most), (step ?? 0) / 2);
    return {
      objective_bound: asOption(factor * (most + margin) + this.offset(limits)),
      mip_abs_gap: asOption(factor * (step ? step * (stepsWithin(gap, step) + PART_OF_STEP) : gap)),
      mip_rel_gap: asOption(relativeGap),
    };
  }

  /** HiGHS's dual bound in the caller's units, less its tolerance and up to the next step. */
  bound(dualBound: number, limits: SearchLimits): number {
    const { step, factor, constant } = this;
    if (!Number.isFinite(dualBound)) return -Infinity;
    const least = (dualBound - this.offset(limits) - PRUNING - 1e-9 * Math.abs(dualBound)) / factor;
    return constant + (step ? step * Math.ceil(least / step) : least);
  }
}
