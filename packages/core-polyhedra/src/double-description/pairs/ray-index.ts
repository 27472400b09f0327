import { loadWasm } from '@molp/core-linalg';
import { BLOCK, BLOCK_RECORD, SPARE_CUTS } from '../constants.js';
import { WASM } from './neighbours-wasm.js';

interface Kernel {
  neighbours(removed: number, count: number, needed: number, bytes: number, stride: number, cuts: number): number;
}

/** Some of the pair tests of one cut, as plain data that another thread can be sent. Only `findEdges` reads it. */
export interface EdgeTask {
  readonly shape: Shape;
  readonly words: Int32Array;
  /** For each removed ray: its number, how many cuts it lies on, and those. */
  readonly removed: Int32Array;
}

interface Shape {
  /** The bytes of a set, and how many cuts there is room for. */
  readonly stride: number;
  readonly cuts: number;
  /** Every ray's number is below this. */
  limit: number;
  /** Neighbours share at least so many cuts. */
  needed: number;
}

/**
 * For each cut, the bit set of the rays on it. The rays that share enough cuts with a removed one are counted 128 at a
 * time, and such a ray is its neighbour if no third lies on all the shared cuts. The cuts of a ray that lies on no more
 * than it must are independent, so for it sharing enough is proof.
 *
 * The memory holds the cuts' sets; three more: all rays, those inside the present cut, and the degenerate ones; each
 * cut's count of rays; the cuts of the ray at hand; its neighbours; and room for the kernel to work.
 */
export class RayIndex {
  shape: Shape = { stride: 0, cuts: 0, limit: 0, needed: 0 };

  private readonly wasm = loadWasm<Kernel>(WASM);
  private words = new Int32Array(0);
  /** Where the parts of the memory start, in words. */
  private inside = 0;
  private degenerate = 0;
  private rayCounts = 0;
  private own = 0;
  private out = 0;

  /** Empties the index, and gives it room to grow. */
  reset(rays: number, cuts: number): void {
    const stride = BLOCK * Math.ceil((1.5 * rays + 1) / (8 * BLOCK));
    this.layOut({ stride, cuts: 4 * Math.ceil((1.5 * cuts + 32) / 4), limit: 0, needed: 0 });
    this.words.fill(0, 0, this.own).fill(-1, this.inside - (stride >> 2), this.inside);
  }

  /** Enters a ray into a cut's set (`change` 1), or takes it out (-1). */
  toggle(ray: number, cut: number, change: number): void {
    this.words[cut * (this.shape.stride >> 2) + (ray >> 5)] ^= 1 << ray;
    this.words[this.rayCounts + cut] += change;
  }

  /** Begins a cut with no ray inside. */
  beginCut(limit: number, needed: number): void {
    Object.assign(this.shape, { limit, needed });
    this.words.fill(0, this.inside, this.rayCounts);
  }

  markInside(ray: number, cutCount: number): void {
    this.words[this.inside + (ray >> 5)] |= 1 << ray;
    if (cutCount > this.shape.needed + 1) this.words[this.degenerate + (ray >> 5)] |= 1 << ray;
  }

  /** Appends a pair, the ray inside and then `removed`, for each edge between them. Its cuts are `cuts[from...from + count]`. */
  findEdges(removed: number, cuts: Int32Array, from: number, count: number, edges: number[]): void {
    const { words, shape, own, out } = this;
    for (let i = 0; i < count; i++) words[own + i] = cuts[from + count - 1 - i];
    const bytes = BLOCK * Math.ceil(shape.limit / (8 * BLOCK));
    const found = this.wasm
      ? this.wasm.exports.neighbours(removed, count, shape.needed, bytes, shape.stride, shape.cuts)
      : this.findPlainly(removed, Array.from(words.subarray(own, own + count)));
    for (let i = 0; i < found; i++) edges.push(words[out + i], removed);
  }

  task(removed: Int32Array): EdgeTask {
    return { shape: { ...this.shape }, words: this.words.slice(0, this.own), removed };
  }

  /** Makes this the index that a task was taken from. */
  adopt({ shape, words }: EdgeTask): void {
    this.layOut(shape);
    this.words.set(words);
  }

  private has(set: number, ray: number): boolean {
    return ((this.words[set + (ray >> 5)] >>> ray) & 1) === 1;
  }

  private layOut(shape: Shape): void {
    const set = shape.stride >> 2;
    this.shape = shape;
    this.inside = (shape.cuts + 1) * set;
    this.degenerate = this.inside + set;
    this.rayCounts = this.degenerate + set;
    this.own = this.rayCounts + shape.cuts;
    this.out = this.own + shape.cuts + SPARE_CUTS;
    const bytes = 4 * (this.out + 32 * set + shape.cuts + SPARE_CUTS) + (BLOCK_RECORD / BLOCK) * shape.stride;
    this.words = new Int32Array(this.wasm?.reserve(bytes) ?? new ArrayBuffer(bytes));
  }

  /** What the kernel does, 32 rays at a time, where WebAssembly cannot run. */
  private findPlainly(removed: number, cuts: readonly number[]): number {
    const { words, shape } = this;
    const sets = cuts.map((cut) => cut * (shape.stride >> 2));
    const near = this.raysNear(sets, Math.max(0, sets.length - shape.needed));
    near.set(removed >> 5, (near.get(removed >> 5) ?? 0) & ~(1 << removed));
    let found = 0;
    for (const [word, bits] of near) {
      for (let rest = bits & words[this.inside + word]; rest !== 0; rest &= rest - 1) {
        const other = 32 * word + 31 - Math.clz32(rest & -rest);
        const shared = sets.filter((set) => this.has(set, other));
        const isSimple = sets.length <= shape.needed + 1 || !this.has(this.degenerate, other);
        if (isSimple || !this.hasThird(near, shared, other)) words[this.out + found++] = other;
      }
    }
    return found;
  }

  /** By word, the rays that at most `misses` of the sets lack. They are counted in bit planes that one too many overflows. */
  private raysNear(sets: readonly number[], misses: number): Map<number, number> {
    const near = new Map<number, number>();
    const planes = new Int32Array(32 - Math.clz32(misses));
    for (let word = 0; 32 * word < this.shape.limit; word++) {
      for (let b = 0; b < planes.length; b++) planes[b] = -((~misses >> b) & 1);
      let alive = -1;
      for (let s = 0; s < sets.length && alive !== 0; s++) {
        let carry = ~this.words[sets[s] + word];
        for (let b = 0; b < planes.length; b++) carry &= ~(planes[b] ^= carry);
        alive &= ~carry;
      }
      if (alive !== 0) near.set(word, alive);
    }
    return near;
  }

  private hasThird(near: ReadonlyMap<number, number>, shared: readonly number[], other: number): boolean {
    for (const [word, bits] of near) {
      let common = word === other >> 5 ? bits & ~(1 << other) : bits;
      for (let s = 0; s < shared.length && common !== 0; s++) common &= this.words[shared[s] + word];
      if (common !== 0) return true;
    }
    return false;
  }
}

let borrowed: RayIndex | undefined;

/** Carries out a task that `DoubleDescription.cutInSteps` gave a helper. The answer goes back as it is. */
export function findEdges(task: EdgeTask): Int32Array {
  const { removed } = task;
  const edges: number[] = [];
  (borrowed ??= new RayIndex()).adopt(task);
  for (let p = 0; p < removed.length; p += 2 + removed[p + 1])
    borrowed.findEdges(removed[p], removed, p + 2, removed[p + 1], edges);
  return Int32Array.from(edges);
}
