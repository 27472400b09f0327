import { scaleMatrix, transpose, type SparseMatrix } from '@molp/core-linalg';
import type { Basis } from '../basis.js';
import { BASIC, FREE } from '../statuses.js';
import { FAILED, OPTIMAL, REFACTORIZE, RUNNING } from './kernel-interface.js';
import { loadInverse, MOST_ETAS } from './kernel-inverse.js';
import { loadKernel, type Arrays, type Globals } from './kernel-memory.js';
import { padded, SpanLayout } from './span-layout.js';

const PROGRESS = {
  [RUNNING]: 'running',
  [OPTIMAL]: 'optimal',
  [REFACTORIZE]: 'refactorize',
  [FAILED]: 'failed',
} as const;
type ProgressCode = keyof typeof PROGRESS;

/** The most entries that the explicit inverse may have. */
const LARGEST_INVERSE = 4e6;
/** Sparse factors may have this many times the entries of the matrix. */
const MOST_FILL = 10;

interface ScaledCosts {
  readonly costs: SparseMatrix;
  readonly blockSize: Float64Array;
}

type Kernel = Globals & {
  start(): void;
  resume(isNew: boolean): void;
  iterate(count: number): ProgressCode;
  takePivots(): number;
  narrowToTies(): number;
  reopen(): void;
  resetFrame(): void;
  readSolution(): void;
  computeDuals(): void;
};

/**
 * The primal simplex method in WebAssembly. Its loops are dense where they can be, so it makes more operations than the
 * sparse method does, but each at a fraction of the cost. It serves for one set of objectives.
 */
export class SimdSimplex {
  /** As in `Basis`. */
  readonly status: Uint8Array;

  private readonly kernel: Kernel;
  /** It lends its factorisation, which is then of no use to the basis until that is restored. */
  private readonly basis: Basis;
  private readonly arrays: Arrays;
  private readonly solution: Float64Array;
  /** Each objective's largest cost here. */
  private readonly sizes: Float64Array;
  /** What the costs of each block, and the present weights, were divided by. */
  private readonly blockSize: Float64Array;
  private weightSize = 1;
  private listing = false;
  /** The columns whose costs were left out. */
  private readonly fixed: number[] = [];

  /** Nothing where the kernel cannot run, or its memory cannot be had. */
  static create(basis: Basis, objectives: SparseMatrix): SimdSimplex | undefined {
    const { n, m, blocks, matrix, byRow } = basis.form;
    const scaled = scaledCosts(objectives, basis);
    const layout = new SpanLayout([byRow, matrix, transpose(scaled.costs)]);
    const loaded = loadKernel<Kernel>({
      ...{ n, m, blocks, objectives: objectives.rows, lines: layout.lines.length, places: layout.places },
      slots: MOST_ETAS + Math.min(m, Math.floor(LARGEST_INVERSE / (m + 1))),
      factorEntries: MOST_FILL * matrix.value.length,
    });
    return loaded && new SimdSimplex(loaded.kernel, loaded.arrays, basis, layout, scaled);
  }

  private constructor(kernel: Kernel, arrays: Arrays, basis: Basis, layout: SpanLayout, scaled: ScaledCosts) {
    const { n, m, block, scale } = basis.form;
    const { costs, blockSize } = scaled;
    const numbers = { n, m, height: padded(m), width: padded(n + m), objectives: costs.rows };
    for (const [name, value] of Object.entries(numbers)) kernel[name].value = value;
    this.kernel = kernel;
    this.arrays = arrays;
    this.blockSize = blockSize;
    this.basis = basis;
    this.status = new Uint8Array(arrays.status.buffer, arrays.status.byteOffset, n + m);
    this.solution = arrays.solution.subarray(0, n);

    arrays.lines.set(layout.lines);
    layout.write(arrays.lineIndex, arrays.lineValue);
    arrays.block.set(block);
    arrays.scale.set(scale);
    for (let j = 0; j < n; j++) if (basis.lower[j] >= basis.upper[j]) this.fixed.push(j);
    this.sizes = new Float64Array(costs.rows);
    costs.index.forEach((k, p) => (this.sizes[k] = Math.max(this.sizes[k], Math.abs(costs.value[p]))));
  }

  set exactWeights(exact: boolean) {
    this.kernel.exactWeights.value = Number(exact);
    this.kernel.resetFrame();
    this.kernel.start();
  }

  /** Whether solves may keep to a candidate list of the columns. */
  set partialPricing(wanted: boolean) {
    if (wanted !== this.listing) this.kernel.partialPricing.value = Number((this.listing = wanted));
  }

  /** Whether a column has been set free since this was made. */
  lacksCosts(): boolean {
    return this.fixed.some((j) => this.basis.lower[j] < this.basis.upper[j]);
  }

  /** Takes over the basis, which must be freshly factorised. It begins a solve. False if there is no room. */
  load(weights: Float64Array, exactWeights: boolean): boolean {
    const { basis, arrays, kernel } = this;
    this.status.set(basis.status);
    arrays.head.set(basis.head);
    arrays.lower.set(basis.lower);
    arrays.upper.set(basis.upper);
    arrays.value.set(basis.value);
    for (let b = 0; b < arrays.unit.length; b++) arrays.unit[b] = basis.unitOf(b);
    arrays.fullMove.set(basis.move);
    let freeCount = 0;
    for (let j = 0; freeCount < basis.freeCount; j++) {
      if (basis.status[j] === FREE) arrays.fullMove[(arrays.free[freeCount++] = j)] = 1;
    }
    kernel.freeCount.value = freeCount;
    arrays.move.set(arrays.fullMove);
    if (!loadInverse(basis.lu, basis.form.matrix, arrays, kernel)) return false;
    kernel.resume(true);
    kernel.exactWeights.value = Number(exactWeights);
    kernel.resetFrame();
    this.setWeights(weights);
    return true;
  }

  /** Factorises its own basis anew. False if that is singular, or there is no room. */
  refactorize(): boolean {
    const { lu, form } = this.basis;
    const { head, epsilonPart, solution: epsilonOf } = this.arrays;
    // The ε-parts go by row, and the factorisation reorders the rows.
    for (let i = 0; i < form.m; i++) epsilonOf[head[i]] = epsilonPart[i];
    if (lu.factorize(form.matrix, head) < form.m || !loadInverse(lu, form.matrix, this.arrays, this.kernel))
      return false;
    for (let i = 0; i < form.m; i++) epsilonPart[i] = epsilonOf[head[i]];
    this.kernel.resume(false);
    return true;
  }

  /** Begins a solve under new weights, which ends any tie-break. */
  setWeights(weights: Float64Array): void {
    this.kernel.reopen();
    this.weigh(weights);
  }

  breakTies(weights: Float64Array): boolean {
    if (!this.kernel.narrowToTies()) return false;
    this.weigh(weights);
    return true;
  }

  iterate(count: number): (typeof PROGRESS)[ProgressCode] {
    return PROGRESS[this.kernel.iterate(count)];
  }

  /** The pivots made since it was last asked. */
  takePivots(): number {
    return this.kernel.takePivots();
  }

  readSolution(x: Float64Array): void {
    this.kernel.readSolution();
    x.set(this.solution);
  }

  /** The duals of the scaled rows. */
  scaledDuals(): Float64Array {
    const { n, m, block } = this.basis.form;
    this.kernel.computeDuals();
    return this.arrays.dual
      .subarray(0, m)
      .map((dual, i) => (this.status[n + i] === BASIC ? 0 : dual * this.weightSize * this.blockSize[block[n + i]]));
  }

  private weigh(weights: Float64Array): void {
    const { sizes } = this;
    let largest = 0;
    for (let k = 0; k < sizes.length; k++) largest = Math.max(largest, Math.abs(weights[k]) * sizes[k]);
    this.weightSize = largest;
    for (let k = 0; k < sizes.length; k++) this.arrays.weights[k] = sizes[k] === 0 ? 0 : weights[k] / (largest || 1);
    this.kernel.start();
  }
}

/** The objectives on the scaled variables that can move. Blocks are independent LPs, so each has a factor of its own. */
function scaledCosts(objectives: SparseMatrix, { form, lower, upper }: Basis): ScaledCosts {
  const { columns, start, value } = objectives;
  const column = form.scale.slice(0, columns).map((scale, j) => (lower[j] < upper[j] ? scale : 0));
  const largest = new Float64Array(form.blocks);
  for (let j = 0; j < columns; j++) {
    for (let p = start[j]; p < start[j + 1]; p++)
      largest[form.block[j]] = Math.max(largest[form.block[j]], Math.abs(value[p] * column[j]));
  }
  const blockSize = largest.map((size) => 2 ** Math.ceil(Math.log2(size || 1)));
  for (let j = 0; j < columns; j++) column[j] /= blockSize[form.block[j]];
  return { costs: scaleMatrix(objectives, { row: new Float64Array(objectives.rows).fill(1), column }), blockSize };
}
