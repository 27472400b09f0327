import { multiplyTransposed, SparseBuilder, transpose, type SparseMatrix } from '@molp/core-linalg';
import type { LinearProgram } from '@molp/core-model';
import { stepsWithin, wholeMultiples } from '@molp/core-model/internal';
import { Rows, type Bounds } from './rows.js';

/** A continuous column that stands alone in an equation, which so defines it. */
interface Slack {
  readonly column: number;
  readonly row: number;
  readonly entry: number;
}

/** The costs of a solution are `offset + step * (costs · x)`. With `whole`, that product is a whole number. */
export interface Costs {
  readonly costs: Float64Array;
  readonly offset: number;
  readonly step: number;
  readonly whole: boolean;
}

/**
 * The caller's program with its integer structure laid bare, and no solution lost or gained. A column that an equation
 * defines becomes that row's range, and is fixed at 0; so an objective that stands in a row is whole again. A row of
 * integer columns is divided by its step, so that it holds or fails exactly.
 */
export class Formulation {
  readonly rows: Rows;

  private readonly program: LinearProgram;
  private readonly objectives: SparseMatrix;
  private readonly slacks: Slack[] = [];
  /** The caller's rows, without the slack columns. */
  private readonly given: SparseMatrix;
  /** What each row was divided by. */
  private readonly steps: Float64Array;

  /** The program's bounds are read anew at each call. */
  constructor(program: LinearProgram, objectives: SparseMatrix) {
    const { A, rowLower, rowUpper } = program;
    const integer = (program.integer ?? new Uint8Array(A.columns)).slice();
    this.program = program;
    this.objectives = objectives;
    const kept = new SparseBuilder();
    const taken = new Set<number>();
    for (let j = 0; j < A.columns; j++) {
      const [first, end] = [A.start[j], A.start[j + 1]];
      const row = A.index[first];
      // Moving a cost onto a row with a right side would add a constant that the other costs must cancel.
      const isFree = rowUpper[row] === 0 || objectives.start[j] === objectives.start[j + 1];
      if (!integer[j] && end === first + 1 && rowLower[row] === rowUpper[row] && isFree && !taken.has(row)) {
        this.slacks.push({ column: j, row, entry: A.value[first] });
        taken.add(row);
        integer[j] = 1;
      } else for (let p = first; p < end; p++) kept.add(A.index[p], j, A.value[p]);
    }
    const given = (this.given = transpose(kept.build(A.rows, A.columns)));
    const value = given.value.slice();
    this.steps = new Float64Array(A.rows).map((_, i) => {
      const [first, end] = [given.start[i], given.start[i + 1]];
      const whole =
        given.index.subarray(first, end).every((j) => integer[j]) && wholeMultiples(value.subarray(first, end));
      if (!whole) return 1;
      value.set(whole.multiples, first);
      return whole.step;
    });
    this.rows = new Rows({ ...given, value }, integer);
  }

  /** Whether it still stands for the program if this row's bounds change. */
  outlasts(row: number): boolean {
    return !this.slacks.some((slack) => slack.row === row);
  }

  /** The program's present bounds. */
  bounds(): Bounds {
    const { n, m, integer, whole } = this.rows;
    const { columnLower, columnUpper, rowLower, rowUpper } = this.program;
    const [lower, upper] = [new Float64Array(n + m), new Float64Array(n + m)];
    lower.set(columnLower);
    upper.set(columnUpper);
    lower.set(rowLower, n);
    upper.set(rowUpper, n);
    for (const { column, row, entry } of this.slacks) {
      const side = rowUpper[row];
      const [least, most] = entry > 0 ? [lower[column], upper[column]] : [upper[column], lower[column]];
      const beyond = (bound: number, way: number): number =>
        side - entry * bound + (side && way * 4 * Number.EPSILON * (Math.abs(side) + Math.abs(entry * bound)));
      [lower[n + row], upper[n + row]] = [beyond(most, -1), beyond(least, 1)];
      lower[column] = upper[column] = 0;
    }
    for (let v = 0; v < n + m; v++) {
      if (!(v < n ? integer[v] : whole[v - n])) continue;
      const step = v < n ? 1 : this.steps[v - n];
      if (lower[v] > -Infinity) lower[v] = 0 - stepsWithin(-lower[v], step);
      if (upper[v] < Infinity) upper[v] = stepsWithin(upper[v], step);
    }
    return { lower, upper };
  }

  costs(weights: Float64Array): Costs {
    const { given, rows } = this;
    const costs = multiplyTransposed(this.objectives, weights, new Float64Array(rows.n));
    let offset = 0;
    for (const { column, row, entry } of this.slacks) {
      const price = costs[column] / entry;
      costs[column] = 0;
      offset += price * this.program.rowUpper[row];
      for (let p = given.start[row]; price !== 0 && p < given.start[row + 1]; p++)
        costs[given.index[p]] -= price * given.value[p];
    }
    if (costs.some((cost, j) => cost !== 0 && !rows.integer[j])) return { costs, offset, step: 1, whole: false };
    const { multiples, step } = wholeMultiples(costs) ?? { multiples: costs, step: 1 };
    return { costs: multiples, offset, step, whole: multiples.every(Number.isSafeInteger) };
  }

  /** Fills in the slack columns of a solution or, with `side` 0, of a direction. */
  restore(x: Float64Array, side: 0 | 1 = 1): void {
    const { start, index, value } = this.given;
    const { rowUpper, columnLower, columnUpper } = this.program;
    for (const { column, row, entry } of this.slacks) {
      let rest = side * rowUpper[row];
      for (let p = start[row]; p < start[row + 1]; p++) rest -= value[p] * x[index[p]];
      x[column] =
        (side ? Math.min(columnUpper[column], Math.max(columnLower[column], rest / entry)) : rest / entry) + 0;
    }
  }
}
