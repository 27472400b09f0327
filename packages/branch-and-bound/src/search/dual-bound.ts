import type { Rows } from '../program/rows.js';
import { NOISE, UNBOUNDED_ZERO } from './constants.js';
import type { Domain } from './domain.js';

/**
 * Bounds that hold whatever an LP solver's errors were (Neumaier and Shcherbina). For any multipliers `y`, no solution
 * costs less than the least of `y · rows + (costs - Aᵀy) · x` within the bounds. That is summed from the program's own
 * numbers, less what rounding can do to the sum. So a poor `y` costs time, and never a solution.
 */
export class DualBound {
  /** The caller writes these. */
  readonly multipliers: Float64Array;
  /** The sum of the magnitudes of the last bound's terms. */
  size = 0;

  private readonly rows: Rows;
  private readonly domain: Domain;
  private readonly noCosts: Float64Array;
  /** The integer columns that were not fixed, each with the least that a step off its cheap bound adds. */
  private readonly free: Int32Array;
  private readonly rates: Float64Array;
  private count = 0;

  constructor(rows: Rows, domain: Domain) {
    this.rows = rows;
    this.domain = domain;
    this.multipliers = new Float64Array(rows.m);
    this.noCosts = new Float64Array(rows.n);
    this.free = new Int32Array(rows.n);
    this.rates = new Float64Array(rows.n);
  }

  /** Farkas's proof: above 0, no point within the bounds meets the rows. */
  ofNoCosts(): number {
    return this.of(this.noCosts);
  }

  of(costs: Float64Array): number {
    const { multipliers, free, rates } = this;
    const { lower, upper } = this.domain;
    const { m, integer, rounding } = this.rows;
    const { start, index, value } = this.rows.byColumn;
    const { columns, fixed, fixedSize, count: width } = this.domain.core;
    const hasCosts = costs !== this.noCosts;
    let bound = this.ofRows() + (hasCosts ? fixed[m] : 0);
    let size = this.size + (hasCosts ? fixedSize[m] : 0);
    let count = (this.count = 0);
    for (let c = 0; c < width; c++) {
      const j = columns[c];
      const low = lower[j];
      const high = upper[j];
      if (low === 0 && high === 0) continue;
      let reduced = costs[j];
      let terms = Math.abs(reduced);
      for (let p = start[j], end = start[j + 1]; p < end; p++) {
        const term = multipliers[index[p]] * value[p];
        reduced -= term;
        terms += Math.abs(term);
      }
      if (terms === 0) continue;
      const rate = Math.abs(reduced) - rounding * terms;
      let at = reduced > 0 ? low : high;
      if (Math.abs(at) === Infinity) {
        if (Math.abs(reduced) > UNBOUNDED_ZERO * terms) return -Infinity;
        at = Math.min(high, Math.max(low, 0));
      } else if (rate <= 0) {
        // The sign is in doubt, so the error may be that of the other bound.
        if (high - low < Infinity) size += terms * (high - low);
      } else if (low < high && integer[j] === 1) {
        free[count] = j;
        rates[count++] = reduced > 0 ? rate : -rate;
      }
      bound += reduced * at;
      size += terms * Math.abs(at);
    }
    this.count = count;
    this.size = size;
    return bound - rounding * size;
  }

  /** After `of`: keeps each integer column within the steps that so much `room` above the bound pays for. */
  fixByReducedCosts(room: number): void {
    const { domain, free, rates } = this;
    const { lower, upper } = domain;
    for (let f = 0; f < this.count; f++) {
      const j = free[f];
      const rate = Math.abs(rates[f]);
      if (rate * (upper[j] - lower[j]) <= room) continue;
      const steps = Math.floor((room / rate) * (1 + 4 * Number.EPSILON));
      if (steps >= upper[j] - lower[j]) continue;
      if (rates[f] > 0) domain.tighten(j, lower[j], lower[j] + steps);
      else domain.tighten(j, upper[j] - steps, upper[j]);
    }
  }

  /** After `of`. */
  roomFor(width: number, room: number): number {
    return roomFor(this.rates.subarray(0, this.count), width, room);
  }

  /** The part of the rows, and of the columns outside the core. A multiplier that presses on a side which its row lacks becomes 0. */
  private ofRows(): number {
    const { multipliers } = this;
    const { lower, upper } = this.domain;
    const { fixed, fixedSize } = this.domain.core;
    const { n, m, scale } = this.rows;
    let largest = 0;
    for (let i = 0; i < m; i++) largest = Math.max(largest, Math.abs(multipliers[i]) * scale[n + i]);
    let bound = 0;
    let size = 0;
    for (let i = 0; i < m; i++) {
      const multiplier = multipliers[i];
      if (multiplier === 0) continue;
      const term = multiplier * (multiplier > 0 ? lower[n + i] : upper[n + i]);
      if (term > -Infinity && Math.abs(multiplier) * scale[n + i] > NOISE * largest) {
        bound += term - multiplier * fixed[i];
        size += Math.abs(term) + Math.abs(multiplier) * fixedSize[i];
      } else multipliers[i] = 0;
    }
    this.size = size;
    return bound;
  }
}

/** The room that leaves about `width` of the columns with these rates free, if that is under half of what `room` leaves. */
export function roomFor(rates: Float64Array, width: number, room: number): number {
  if (rates.length < 2 * width) return room;
  const sorted = rates.map(Math.abs).sort();
  return sorted[2 * width - 1] <= room ? sorted[width] : room;
}
