import { SparseBuilder } from '@molp/core-linalg';
import type { LpModel, Run } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import type { Rows } from './rows.js';
import { clamp, movable, type Box, type Random } from './space.js';

/** Moving a variable that the variation chose costs this many times as much as moving another. */
const INSISTENCE = 100;
/** A value within this share of the box's width of a side, or of 0, is there but for rounding. */
const NOISE = 1e-14;
/** Stands for 0 as an upper bound, because the simplex rebuilds its costs after a fixed column is set free. */
const NO_ROOM = 1e-30;

/**
 * Takes a proposal to a near point of the polytope, by the LP
 *
 *     minimise cost · (up + down)   subject to   proposal + width · (up - down) feasible,   up, down >= 0.
 *
 * The variables that were varied are dear to move and the others are cheap, at random prices. So the variation stands
 * where it can, and a few other variables make up for it: from the parent, that is a sparse step in the null space of
 * the equalities, which slides along any inequality in its way. The LP knows nothing of the objectives.
 */
export class Repair {
  private readonly rows: Rows;
  private readonly box: Box;
  private readonly run: Run;
  private readonly random: Random;
  private readonly variables: number[];
  private readonly cost: Float64Array;
  private readonly moves: Float64Array;
  private readonly model: LpModel;
  /** No move at all. It is dual feasible at any prices, and a pivot or two for each broken row from the optimum. */
  private readonly restingBasis: Uint8Array;

  constructor(rows: Rows, box: Box, run: Run, random: Random) {
    this.rows = rows;
    this.box = box;
    this.run = run;
    this.random = random;
    this.variables = movable(box);
    const { rows: m, start, index, value } = rows.program.A;
    const n = this.variables.length;
    const matrix = new SparseBuilder();
    const distances = new SparseBuilder();
    this.variables.forEach((j, v) => {
      for (const [column, sign] of [
        [2 * v, 1],
        [2 * v + 1, -1],
      ]) {
        distances.add(v, column, 1);
        for (let p = start[j]; p < start[j + 1]; p++) {
          matrix.add(index[p], column, (sign * value[p] * (box.upper[j] - box.lower[j])) / rows.range[index[p]]);
        }
      }
    });
    this.model = run.load(simplex, {
      A: matrix.build(m, 2 * n),
      rowLower: new Float64Array(m).fill(-1),
      rowUpper: new Float64Array(m).fill(1),
      columnLower: new Float64Array(2 * n),
      columnUpper: new Float64Array(2 * n).fill(1),
    });
    this.model.setObjectives(distances.build(n, 2 * n));
    this.restingBasis = this.model.saveBasis();
    this.cost = new Float64Array(n);
    this.moves = new Float64Array(2 * n);
  }

  /** Makes `x`, a point of the box, feasible in place. Returns false if rounding prevents that. */
  async mend(x: Float64Array, parent: Float64Array): Promise<boolean> {
    if (this.rows.violation(x) === 0) return true;
    this.pose(x, parent);
    if ((await this.run.solve(this.model)) !== 'optimal') return false;
    this.applyMoves(x);
    return this.rows.violation(x) === 0;
  }

  private pose(x: Float64Array, parent: Float64Array): void {
    const { model, variables, cost, random } = this;
    const { lower, upper } = this.box;
    const { program, activity, rounding, range } = this.rows;
    for (let v = 0; v < variables.length; v++) {
      const j = variables[v];
      const width = upper[j] - lower[j];
      model.setColumnBounds(2 * v, 0, (upper[j] - x[j]) / width || NO_ROOM);
      model.setColumnBounds(2 * v + 1, 0, (x[j] - lower[j]) / width || NO_ROOM);
      cost[v] = (0.05 + random()) * (x[j] === parent[j] ? 1 : INSISTENCE);
    }
    for (let i = 0; i < range.length; i++) {
      const room = (bound: number): number => (Math.abs(bound - activity[i]) <= rounding[i] ? 0 : bound - activity[i]);
      model.setRowBounds(i, room(program.rowLower[i]) / range[i], room(program.rowUpper[i]) / range[i]);
    }
    model.setWeights(cost);
    model.restoreBasis(this.restingBasis);
  }

  private applyMoves(x: Float64Array): void {
    const { variables, moves } = this;
    const { lower, upper } = this.box;
    this.model.readSolution(moves);
    for (let v = 0; v < variables.length; v++) {
      const move = moves[2 * v] - moves[2 * v + 1];
      if (move === 0) continue;
      const j = variables[v];
      const width = upper[j] - lower[j];
      const value = x[j] + move * width;
      const mark = [lower[j], upper[j], 0].find((level) => Math.abs(value - level) <= NOISE * width);
      x[j] = clamp(mark ?? value, lower[j], upper[j]);
    }
  }
}
