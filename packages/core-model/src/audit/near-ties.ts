/** A difference that should be 0 may be this share of its terms, times the number of differences looked at… */
const ROUNDING = 1e-16;
/** …and in any case this share. */
const LEAST_ROUNDING = 2e-14;
/** Among N differences of unrelated numbers the smallest is about 1/N. One this much smaller is no accident. */
const CHANCE = 0.01;
const BINADES = 64;

/**
 * Looks among differences for one that is too large to be rounding and too small to be chance: a near tie that the
 * model itself holds. Near ties multiply along a front, so where one is seen, others may lie below the tolerances.
 * The zone narrows from both sides as more differences are looked at.
 */
export class NearTies {
  /** By binade, the last share that fell in it. */
  private readonly shares = new Float64Array(BINADES);
  private count = 0;

  /** `magnitude` is the sum of the magnitudes of the terms of `difference`. */
  add(difference: number, magnitude: number): void {
    const share = Math.abs(difference) / magnitude;
    this.count++;
    if (share > LEAST_ROUNDING && share < CHANCE) this.shares[Math.floor(-Math.log2(share))] = share;
  }

  /** The smallest share in the zone, if there is any. */
  closest(): number | undefined {
    return this.shares.findLast((share) => share > ROUNDING * this.count && share < CHANCE / this.count);
  }
}
