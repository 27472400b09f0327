import { SparseBuilder, transpose } from '@molp/core-linalg';
import type { LinearProgram } from '@molp/core-model';
import type { Box } from './space.js';

/** A row holds if it is off by no more than this share of its terms' magnitudes. */
const ROUNDING = 1e-12;

/** The constraints that some point of a box can break, and by how much a point does. */
export class Rows {
  /** The program with the box for its column bounds, and without the rows that the box implies. */
  readonly program: LinearProgram;
  /** For each row, how much its value varies over the box: the unit of its violation. */
  readonly range: Float64Array;
  /** Each row's value at the point last measured, and how much of that may be rounding. */
  readonly activity: Float64Array;
  readonly rounding: Float64Array;

  private readonly byRow: LinearProgram['A'];

  constructor({ A, rowLower, rowUpper }: LinearProgram, box: Box) {
    const { least, range } = spanOver(A, box);
    const kept = [...range.keys()].filter(
      (i) => range[i] > 0 && (least[i] < rowLower[i] || least[i] + range[i] > rowUpper[i]),
    );
    const { start, index, value } = transpose(A);
    const builder = new SparseBuilder();
    kept.forEach((i, row) => {
      for (let p = start[i]; p < start[i + 1]; p++) builder.add(row, index[p], value[p]);
    });
    const ofKept = (values: Float64Array): Float64Array => Float64Array.from(kept, (i) => values[i]);
    this.program = {
      A: builder.build(kept.length, A.columns),
      rowLower: ofKept(rowLower),
      rowUpper: ofKept(rowUpper),
      columnLower: box.lower,
      columnUpper: box.upper,
    };
    this.byRow = transpose(this.program.A);
    this.range = ofKept(range);
    this.activity = new Float64Array(kept.length);
    this.rounding = new Float64Array(kept.length);
  }

  /** The sum of the rows' violations, each as a share of its range. It is 0 for a feasible point. */
  violation(x: Float64Array): number {
    const { start, index, value } = this.byRow;
    const { rowLower, rowUpper } = this.program;
    let total = 0;
    for (let i = 0; i < rowLower.length; i++) {
      let sum = 0;
      let magnitude = 0;
      for (let p = start[i], end = start[i + 1]; p < end; p++) {
        const term = value[p] * x[index[p]];
        sum += term;
        magnitude += Math.abs(term);
      }
      this.activity[i] = sum;
      this.rounding[i] = ROUNDING * magnitude;
      const excess = Math.max(rowLower[i] - sum, sum - rowUpper[i]);
      if (excess > this.rounding[i]) total += excess / this.range[i];
    }
    return total;
  }
}

/** The least value of each row of a matrix over a box, and how far above that it can go. */
export function spanOver(
  matrix: LinearProgram['A'],
  { lower, upper }: Box,
): { least: Float64Array; range: Float64Array } {
  const { rows, columns, start, index, value } = matrix;
  const least = new Float64Array(rows);
  const range = new Float64Array(rows);
  for (let j = 0; j < columns; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) {
      least[index[p]] += value[p] * (value[p] > 0 ? lower[j] : upper[j]);
      range[index[p]] += Math.abs(value[p]) * (upper[j] - lower[j]);
    }
  }
  return { least, range };
}
