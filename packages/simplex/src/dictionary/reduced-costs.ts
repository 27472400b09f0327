import type { Basis } from '../basis.js';
import { addRows } from '../sparse/products.js';

/** A reduced cost below this share of the costs and duals that it came from is zero. */
const ZERO_SLOPE = 1e-12;

/** Reduced costs from scratch, with what rounding left of a zero made zero again. */
export class ReducedCosts {
  private readonly basis: Basis;
  private readonly dual: Float64Array;
  private readonly reduced: Float64Array;
  private readonly blockSize: Float64Array;

  constructor(basis: Basis) {
    this.basis = basis;
    this.dual = new Float64Array(basis.head.length);
    this.reduced = new Float64Array(basis.status.length);
    this.blockSize = new Float64Array(basis.form.blocks);
  }

  /** Writes to `out[offset + s · stride]` how `cost` changes as `variables[s]` moves off its bound. */
  slopes(cost: Float64Array, variables: readonly number[], out: Float64Array, offset: number, stride: number): void {
    const { dual, reduced, blockSize } = this;
    const { head, lu, move, form } = this.basis;
    const { block, n } = form;
    blockSize.fill(0);
    for (let i = 0; i < head.length; i++) {
      const size = Math.abs((dual[i] = cost[head[i]]));
      if (size > blockSize[block[head[i]]]) blockSize[block[head[i]]] = size;
    }
    lu.solveTransposed(dual);
    for (let i = 0; i < head.length; i++) {
      if (Math.abs(dual[i]) > blockSize[block[n + i]]) blockSize[block[n + i]] = Math.abs(dual[i]);
    }
    reduced.set(cost);
    addRows(form.byRow, dual, -1, 0, reduced);
    for (let s = 0; s < variables.length; s++) {
      const j = variables[s];
      const noise = ZERO_SLOPE * (Math.abs(cost[j]) + blockSize[block[j]]);
      out[offset + s * stride] = Math.abs(reduced[j]) > noise ? move[j] * reduced[j] : 0;
    }
  }
}
