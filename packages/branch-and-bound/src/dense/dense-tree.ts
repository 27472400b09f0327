// The host of assembly/dense-tree.
import { loadWasm, type WasmKernels } from '@molp/core-linalg';
import type { Bounds, Rows } from '../program/rows.js';
import { EXHAUSTED, GAVE_UP } from '../search/constants.js';
import { roomFor } from '../search/dual-bound.js';
import type { Goal } from '../search/tree.js';
import { WASM } from './dense-tree-wasm.js';

/** A program with up to this many rows times columns is searched on dense tableaus. */
const DENSE_ENTRIES = 250_000;
/** The tableaus that wait for a second child may take this much memory. Further children start from the root's. */
const STACK_BYTES = 64e6;
/** The clock is read after work on about this many entries. */
const WORK_BETWEEN_PAUSES = 1e6;

type ArrayName =
  | `${'row' | 'column'}${'Start' | 'Index' | 'Value'}`
  | ('integer' | 'whole' | 'scale' | 'costs' | 'rootLower' | 'rootUpper' | 'point' | 'rates');

interface Kernel extends Record<ArrayName | 'pivots', WebAssembly.Global> {
  prepare(n: number, m: number, entries: number, rounding: number, depth: number, trail: number): void;
  forget(): void;
  start(cutoff: number): void;
  search(work: number): number;
  openBound(): number;
}

/** Branch and bound for a small program, in WebAssembly. */
export class DenseTree {
  private readonly kernel: Kernel;
  private readonly views: Record<'costs' | 'rootLower' | 'rootUpper' | 'point' | 'rates', Float64Array>;
  private costs: Float64Array | undefined;
  private goal!: Goal;

  /** Nothing if the program is large, or WebAssembly is missing. */
  static of(rows: Rows, stackBytes = STACK_BYTES): DenseTree | undefined {
    const { n, m, byRow, rounding } = rows;
    if (n * m > DENSE_ENTRIES) return undefined;
    const [entries, depth, trail] = [byRow.index.length, 4 * n + 500, 16 * (n + m) + 5000];
    const tableau = 8 * (n + 12) * (m + 12);
    const arrays = (4 + Math.log2(n + 1)) * (12 * entries + 64 * (n + m) + 1024) + 48 * depth + 20 * trail;
    const wasm = loadWasm<Kernel>(WASM, arrays + 3 * tableau + Math.min(stackBytes, (n + 50) * tableau), {
      offer: () => tree.offer(),
      gapAt: (value) => tree.goal.gapAt(value),
      roomFor: (count, width, room) => roomFor(tree.views.rates.subarray(0, count), width, room),
    });
    if (!wasm) return undefined;
    wasm.exports.prepare(n, m, entries, rounding, depth, trail);
    const tree: DenseTree = new DenseTree(rows, wasm);
    return tree;
  }

  private constructor({ n, m, byRow, byColumn, integer, whole, scale }: Rows, wasm: WasmKernels<Kernel>) {
    const buffer = wasm.reserve(0);
    const at = (name: ArrayName): number => wasm.exports[name].value as number;
    const doubles = (name: ArrayName, length: number): Float64Array => new Float64Array(buffer, at(name), length);
    for (const [way, { start, index, value }] of [['row', byRow] as const, ['column', byColumn] as const]) {
      new Int32Array(buffer, at(`${way}Start`)).set(start);
      new Int32Array(buffer, at(`${way}Index`)).set(index);
      doubles(`${way}Value`, value.length).set(value);
    }
    new Uint8Array(buffer, at('integer')).set(integer);
    new Uint8Array(buffer, at('whole')).set(whole);
    doubles('scale', n + m).set(scale);
    this.kernel = wasm.exports;
    const [costs, point, rates] = [doubles('costs', n), doubles('point', n), doubles('rates', n)];
    this.views = {
      costs,
      point,
      rates,
      rootLower: doubles('rootLower', n + m),
      rootUpper: doubles('rootUpper', n + m),
    };
  }

  get pivots(): number {
    return this.kernel.pivots.value as number;
  }

  /** No solution that is still to be found costs less. */
  get bound(): number {
    return this.kernel.openBound();
  }

  /** The relaxation must not be unbounded. */
  start({ lower, upper }: Bounds, costs: Float64Array, goal: Goal): void {
    const { kernel, views } = this;
    if (costs !== this.costs) {
      kernel.forget();
      views.costs.set((this.costs = costs));
    }
    this.goal = goal;
    views.rootLower.set(lower);
    views.rootUpper.set(upper);
    kernel.start(goal.cutoff);
  }

  search(shouldPause?: () => boolean): 'exhausted' | 'paused' | 'gave up' {
    for (;;) {
      const status = this.kernel.search(WORK_BETWEEN_PAUSES);
      if (status === EXHAUSTED) return 'exhausted';
      if (status === GAVE_UP) return 'gave up';
      if (shouldPause?.()) return 'paused';
    }
  }

  private offer(): number {
    this.goal.offer(this.views.point);
    return this.goal.cutoff;
  }
}
