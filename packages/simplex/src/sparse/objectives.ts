import { SparseBuilder, transpose, type SparseMatrix } from '@molp/core-linalg';
import type { Basis } from '../basis.js';

/** A cost below this share of its terms' magnitudes is what rounding left of zero. */
const CANCELLED = 1e-13;

/**
 * The costs, as a weighted sum of objectives that is never formed in full: a new set of weights costs nothing until a
 * column is looked at.
 *
 * Blocks are independent LPs, so each may scale its costs as suits it. An objective is therefore split into one *part*
 * for each block that it touches. A part's largest entry is 1, and so is the largest weight among a block's parts.
 */
export class Objectives {
  /** The objectives in the program's units. */
  readonly given: SparseMatrix;
  /** One row a part, one column a variable. */
  readonly parts: SparseMatrix;
  readonly byPart: SparseMatrix;
  readonly partWeight: Float64Array;
  readonly weights: Float64Array;
  /** For each block, what its weighted sum was divided by. */
  readonly blockSize: Float64Array;

  private readonly objectiveOf: number[] = [];
  private readonly blockOf: number[] = [];
  private readonly sizeOf: number[] = [];

  constructor(given: SparseMatrix, { form, lower, upper }: Basis) {
    const { rows, columns, start, index, value } = given;
    const partOf: (number | undefined)[] = [];
    const parts = new Int32Array(value.length);
    for (let j = 0; j < columns; j++) {
      for (let p = start[j]; p < start[j + 1]; p++) {
        const key = form.block[j] * rows + index[p];
        let part = partOf[key];
        if (part === undefined) {
          part = partOf[key] = this.sizeOf.push(0) - 1;
          this.objectiveOf.push(index[p]);
          this.blockOf.push(form.block[j]);
        }
        parts[p] = part;
        // A fixed variable's cost is a constant, which must not drown the others.
        if (lower[j] < upper[j]) this.sizeOf[part] = Math.max(this.sizeOf[part], Math.abs(value[p] * form.scale[j]));
      }
    }
    const builder = new SparseBuilder();
    for (let j = 0; j < columns; j++) {
      for (let p = start[j]; p < start[j + 1]; p++) {
        if (lower[j] < upper[j]) builder.add(parts[p], j, (value[p] * form.scale[j]) / this.sizeOf[parts[p]]);
      }
    }
    this.given = given;
    this.parts = builder.build(this.sizeOf.length, form.n + form.m);
    this.byPart = transpose(this.parts);
    this.partWeight = new Float64Array(this.sizeOf.length);
    this.blockSize = new Float64Array(form.blocks);
    this.weights = new Float64Array(rows);
    this.weigh(new Float64Array(rows).fill(1));
  }

  weigh(weights: Float64Array): void {
    const { partWeight, blockSize, objectiveOf, blockOf, sizeOf } = this;
    if (weights.length !== this.weights.length)
      throw new RangeError(`${weights.length} weights for ${this.weights.length} objectives`);
    for (let k = 0; k < weights.length; k++) {
      if (!Number.isFinite((this.weights[k] = weights[k]))) throw new RangeError(`weight ${k} is ${weights[k]}`);
    }
    blockSize.fill(0);
    for (let part = 0; part < partWeight.length; part++) {
      const size = Math.abs((partWeight[part] = weights[objectiveOf[part]] * sizeOf[part]));
      if (size > blockSize[blockOf[part]]) blockSize[blockOf[part]] = size;
    }
    for (let part = 0; part < partWeight.length; part++) {
      if (partWeight[part] !== 0) partWeight[part] /= blockSize[blockOf[part]];
    }
  }

  /** Writes the costs of the first `count` variables of a list. */
  readCosts(variables: Int32Array, count: number, cost: Float64Array): void {
    const { start, index, value } = this.parts;
    const { partWeight } = this;
    for (let v = 0; v < count; v++) {
      const j = variables[v];
      let sum = 0;
      let magnitude = 0;
      for (let p = start[j], end = start[j + 1]; p < end; p++) {
        const term = partWeight[index[p]] * value[p];
        sum += term;
        magnitude += Math.abs(term);
      }
      cost[j] = Math.abs(sum) > CANCELLED * magnitude ? sum : 0;
    }
  }
}
