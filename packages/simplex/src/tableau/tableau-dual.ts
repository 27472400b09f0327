import type { Tableau, TableauProgram } from './tableau.js';

/** A bound holds to within this share of the variable's scale and of the bound. */
const FEASIBILITY = 1e-9;
/** No entry is a pivot below this size, measured in the scales of its two variables. */
const LEAST_PIVOT = 1e-9;
/** Ratios within this share of each other are tied, and the larger pivot wins. */
const TIED = 1e-9;

/** `beyond`: the objective has passed the cutoff. `stalled`: the iterations ran out. */
export type TableauStatus = 'optimal' | 'infeasible' | 'beyond' | 'stalled';

/** The dual simplex method on a `Tableau`, with steepest-edge pricing and a bound-flipping ratio test. */
export class TableauDual {
  pivots = 0;

  private readonly program: TableauProgram;
  /** The columns that may enter, with their ratios. */
  private readonly candidates: Int32Array;
  private readonly ratios: Float64Array;
  /** The last row that was to leave, and whether it had to rise (1) or to fall (-1). */
  private row = -1;
  private way = 0;

  constructor(program: TableauProgram) {
    this.program = program;
    this.candidates = new Int32Array(program.rows.rows);
    this.ratios = new Float64Array(program.rows.rows);
  }

  solve(tableau: Tableau, cutoff: number): TableauStatus {
    const { lower, upper } = this.program;
    tableau.rest();
    for (let left = 50 + 5 * (tableau.height + tableau.width); left > 0; left--) {
      if (tableau.objective > cutoff) return 'beyond';
      const row = (this.row = this.leavingRow(tableau));
      if (row < 0) return 'optimal';
      const v = tableau.basic[row];
      this.way = tableau.values[row] < lower[v] ? 1 : -1;
      const bound = this.way > 0 ? lower[v] : upper[v];
      const column = this.enteringColumn(tableau, bound);
      if (column < 0) return 'infeasible';
      tableau.pivot(row, column, bound);
      this.pivots++;
    }
    return 'stalled';
  }

  /** After `infeasible`: the direction in which the duals improve without end. */
  readDualRay({ entries, width, basic, nonbasic }: Tableau, ray: Float64Array): void {
    const { row, way } = this;
    const n = this.program.rows.rows;
    ray.fill(0);
    if (basic[row] >= n) ray[basic[row] - n] = way;
    for (let k = 0; k < width; k++) if (nonbasic[k] >= n) ray[nonbasic[k] - n] = -way * entries[row * width + k];
  }

  /**
   * At an optimum: the least that the objective rises for each unit that a row's variable falls, in `rates[0]`, and
   * that it rises, in `rates[1]`. These are the penalties of Driebeek and Tomlin.
   */
  readPenalties({ entries, width, nonbasic, rests, reduced, basic }: Tableau, row: number, rates: Float64Array): void {
    const { lower, upper, scale } = this.program;
    const least = LEAST_PIVOT * scale[basic[row]];
    let down = Infinity;
    let up = Infinity;
    for (let k = 0, at = row * width; k < width; k++, at++) {
      const v = nonbasic[k];
      const entry = entries[at];
      if (Math.abs(entry) * scale[v] < least || lower[v] === upper[v]) continue;
      const rate = Math.abs(reduced[k] / entry);
      if (entry > 0 === rests[k] < upper[v]) up = rate < up ? rate : up;
      else down = rate < down ? rate : down;
    }
    rates[0] = down;
    rates[1] = up;
  }

  /** The row whose miss is largest beside its length, or -1. */
  private leavingRow({ entries, height, width, basic, nonbasic, values }: Tableau): number {
    const { lower, upper, scale } = this.program;
    let best = -1;
    let most = 0;
    for (let r = 0; r < height; r++) {
      const v = basic[r];
      const value = values[r];
      const miss = value < lower[v] ? lower[v] - value : value - upper[v];
      if (miss <= FEASIBILITY * (scale[v] + Math.abs(value))) continue;
      let length = scale[v] * scale[v];
      // A row's length is at least that, so one that cannot win need not be measured.
      if (miss * miss <= most * length) continue;
      for (let k = 0, at = r * width; k < width; k++, at++) {
        const entry = entries[at] * scale[nonbasic[k]];
        length += entry * entry;
      }
      if (miss * miss <= most * length) continue;
      most = (miss * miss) / length;
      best = r;
    }
    return best;
  }

  /** Columns go to their other bound, the cheapest first, while that does not yet bring the row to `bound`. The next enters. */
  private enteringColumn(tableau: Tableau, bound: number): number {
    const { candidates, ratios, row, way } = this;
    const { entries, width, nonbasic, rests, reduced, values } = tableau;
    const { lower, upper, scale } = this.program;
    const first = row * width;
    const size = scale[tableau.basic[row]];
    let count = 0;
    for (let k = 0; k < width; k++) {
      const v = nonbasic[k];
      const entry = way * entries[first + k];
      if (entry > 0 ? rests[k] >= upper[v] : rests[k] <= lower[v]) continue;
      if (Math.abs(entry) * scale[v] < LEAST_PIVOT * size) continue;
      candidates[count] = k;
      ratios[count++] = Math.max(0, reduced[k] / entry);
    }
    while (count > 0) {
      const best = this.cheapest(tableau, count);
      const k = candidates[best];
      const entry = way * entries[first + k];
      const other = entry > 0 ? upper[nonbasic[k]] : lower[nonbasic[k]];
      const miss = way * (bound - values[row]);
      if (entry * (other - rests[k]) >= miss - FEASIBILITY * (size + Math.abs(bound))) return k;
      tableau.move(k, other);
      candidates[best] = candidates[--count];
      ratios[best] = ratios[count];
    }
    return -1;
  }

  private cheapest({ entries, width, nonbasic }: Tableau, count: number): number {
    const { candidates, ratios } = this;
    const { scale } = this.program;
    const first = this.row * width;
    let best = 0;
    for (let c = 1; c < count; c++) {
      if (ratios[c] > ratios[best] * (1 + TIED)) continue;
      const k = candidates[c];
      const rival = candidates[best];
      const isCheaper = ratios[c] < ratios[best] * (1 - TIED);
      if (
        isCheaper ||
        Math.abs(entries[first + k]) * scale[nonbasic[k]] > Math.abs(entries[first + rival]) * scale[nonbasic[rival]]
      )
        best = c;
    }
    return best;
  }
}
