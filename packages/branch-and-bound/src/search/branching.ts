import type { Rows } from '../program/rows.js';
import { NEARLY_WHOLE } from './constants.js';
import type { Domain } from './domain.js';

/** A split of a column into the values up to `below`, and those above. */
export interface Branch {
  column: number;
  below: number;
  /** Where the relaxation had it. */
  value: number;
  upFirst: boolean;
}

/**
 * Chooses the column whose two children promise to raise the bound most, by the product of their gains. A gain is judged
 * by pseudo-costs, which are learnt over all searches of a model.
 */
export class Branching {
  private readonly integer: Uint8Array;
  /** At `2j` down and at `2j + 1` up: the sum of the gains for each unit, and how many there were. */
  private readonly gains: Float64Array;
  private readonly counts: Float64Array;
  private allGains = 0;
  private allCounts = 0;

  constructor({ n, integer }: Rows) {
    this.integer = integer;
    this.gains = new Float64Array(2 * n);
    this.counts = new Float64Array(2 * n);
  }

  /** Pseudo-costs are in the units of the costs, so other costs start without. */
  forget(): void {
    this.gains.fill(0);
    this.counts.fill(0);
    this.allGains = this.allCounts = 0;
  }

  learn({ column, below, value }: Branch, up: boolean, gain: number): void {
    const distance = up ? below + 1 - value : value - below;
    if (!(distance > 1e-3 && distance < 1 && gain < Infinity)) return;
    const rate = Math.max(0, gain) / distance;
    this.gains[2 * column + +up] += rate;
    this.counts[2 * column + +up]++;
    this.allGains += rate;
    this.allCounts++;
  }

  /** False if every integer column is nearly whole. No gain counts for more than the `room` below the cutoff. */
  chooseFractional(x: Float64Array, { lower, upper, core }: Domain, room: number, branch: Branch): boolean {
    const { integer, gains, counts } = this;
    const usual = this.allCounts > 0 ? this.allGains / this.allCounts : 0;
    const least = 1e-6 * (usual || 1);
    let best = -1;
    for (let c = 0; c < core.count; c++) {
      const j = core.columns[c];
      const value = x[j];
      if (!(value > lower[j] && value < upper[j] && integer[j] === 1)) continue;
      const below = Math.floor(value);
      const part = value - below;
      if (part < NEARLY_WHOLE || part > 1 - NEARLY_WHOLE) continue;
      const down = Math.min(room, part * (least + (gains[2 * j] + usual) / (counts[2 * j] + 1)));
      const up = Math.min(room, (1 - part) * (least + (gains[2 * j + 1] + usual) / (counts[2 * j + 1] + 1)));
      if (down * up <= best) continue;
      best = down * up;
      branch.column = j;
      branch.below = below;
      branch.value = value;
      branch.upFirst = up < down;
    }
    return best >= 0;
  }

  /**
   * For a node that the relaxation cannot settle: the column that is least whole, split so that the first child keeps
   * its value. Without `x` a column is halved. False if all are fixed.
   */
  chooseAny(x: Float64Array | undefined, { lower, upper, core }: Domain, branch: Branch): boolean {
    let best = -1;
    for (let c = 0; c < core.count; c++) {
      const j = core.columns[c];
      if (lower[j] === upper[j] || this.integer[j] === 0) continue;
      const middle = upper[j] - lower[j] < Infinity ? (lower[j] + upper[j]) / 2 : 0;
      const value = Math.min(upper[j], Math.max(lower[j], x && Number.isFinite(x[j]) ? x[j] : middle));
      const nearest = Math.round(value);
      if (Math.abs(value - nearest) <= best) continue;
      best = Math.abs(value - nearest);
      branch.column = j;
      branch.value = value;
      branch.upFirst =
        nearest > lower[j] && (value < nearest || nearest === upper[j] || (value === nearest && upper[j] < Infinity));
      branch.below = branch.upFirst ? nearest - 1 : nearest;
    }
    return best >= 0;
  }
}
