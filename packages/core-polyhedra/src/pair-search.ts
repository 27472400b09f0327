import { grown } from '@molp/core-linalg';
import { MOST_MISSES, PlainKernels, vectorKernels, type BitKernels } from './bit-kernels.js';
import type { Cut, RayStore } from './ray-store.js';

/** The bytes of one block of a column, and of the kernels' record of it. */
const BLOCK = 16;
const RECORD = 32;

/**
 * Carries out cuts without keeping edges, for cones of many dimensions: there a ray has hundreds of neighbours, and most
 * of the edges that a cut would have to find belong to rays that are never removed.
 *
 * It keeps, for each cut, the bit set of the rays on it. The rays that share enough cuts with a removed one are then
 * counted 128 at a time, and such a ray is its neighbour if no third lies on all the shared cuts.
 */
export class PairSearch {
  private readonly rays: RayStore;
  private readonly kernels: BitKernels;
  /** The bytes of a column, and how many columns there is room for. After them: a full column, a list, the records. */
  private stride = 0;
  private columns = 0;
  /** By cut, how many rays lie on it. */
  private crowd = new Int32Array(0);
  private inside = new Int32Array(0);
  /** The cuts of the removed ray at hand, the least crowded first. */
  private own = new Int32Array(0);
  /** One word of each of their columns. */
  private column = new Int32Array(0);

  /** Indexes the rays as they are. */
  constructor(rays: RayStore, cutCount: number, kernels: BitKernels = vectorKernels() ?? new PlainKernels()) {
    this.rays = rays;
    this.kernels = kernels;
    this.rebuild(cutCount);
  }

  cut({ index, normal, tolerance, rank, created }: Cut): void {
    const { rays } = this;
    const { products, serials, limit } = rays;
    const removed: number[] = [];
    const touched: number[] = [];
    const inside = (this.inside = grown(this.inside, this.stride >> 2)).fill(0);
    for (let ray = 0; ray < limit; ray++) {
      if (serials[ray] === 0) continue;
      const product = (products[ray] = rays.times(ray, normal));
      if (product > tolerance) inside[ray >> 5] |= 1 << ray;
      else (product < -tolerance ? removed : touched).push(ray);
    }
    for (const outside of removed) this.splitEdges(outside, rank - 2, limit, created);

    for (const ray of removed) {
      this.mark(ray, -1);
      rays.remove(ray);
    }
    for (const ray of created) rays.cuts.push(ray, index);
    for (const ray of touched) rays.cuts.push(ray, index);
    if (index >= this.columns || rays.limit > 8 * this.stride) return this.rebuild(index + 1);
    for (const ray of created) this.mark(ray, 1);
    for (const ray of touched) this.toggle(ray, index, 1);
  }

  /** Makes a ray on each edge from `outside` to a ray inside. Neighbours share at least `needed` cuts. */
  private splitEdges(outside: number, needed: number, limit: number, created: number[]): void {
    const { kernels, stride, inside, rays, own, column } = this;
    const { words } = kernels;
    const count = this.orderCuts(outside);
    const list = (this.columns + 1) * stride;
    const records = list + 4 * (this.columns + 4);
    // If more misses are allowed than can be counted, every ray is a candidate.
    const misses = Math.max(0, count - needed);
    const counted = misses > MOST_MISSES ? 0 : count + (count & 1);
    for (let i = 0; i < count; i++) words[(list >> 2) + i] = own[i] * stride;
    words[(list >> 2) + count] = this.columns * stride;
    const bytes = BLOCK * Math.ceil(limit / (8 * BLOCK));
    const found = kernels.near(list, counted, Math.min(misses, MOST_MISSES), bytes, records);

    const end = (records >> 2) + (RECORD >> 2) * found;
    for (let record = records >> 2; record < end; record += RECORD >> 2) {
      if (words[record + 4] === BLOCK * (outside >> 7)) words[record + ((outside >> 5) & 3)] &= ~(1 << outside);
    }

    // A ray that comes between one pair is likely to come between the next.
    let lastThird = 0;
    for (let record = records >> 2; record < end; record += RECORD >> 2) {
      for (let w = 0, word = words[record + 4] >> 2; w < 4; w++, word++) {
        let rest = words[record + w] & inside[word];
        if (rest !== 0) for (let i = 0; i < count; i++) column[i] = words[((own[i] * stride) >> 2) + word];
        for (; rest !== 0; rest &= rest - 1) {
          const place = 31 - Math.clz32(rest & -rest);
          const other = 32 * word + place;
          let shared = 0;
          for (let i = 0; i < count; i++) {
            words[(list >> 2) + shared] = Math.imul(own[i], stride);
            shared += (column[i] >>> place) & 1;
          }
          if (shared < needed) continue;
          // The cuts of a ray that lies on no more than it must are independent, so sharing enough of them is proof.
          let third = -1;
          if (count > needed + 1 && rays.cuts.length[other] > needed + 1) {
            words[record + w] ^= 1 << place;
            third = kernels.findOnAll(list, shared, records, found, lastThird);
            words[record + w] ^= 1 << place;
          }
          if (third < 0) created.push(this.split(other, outside, shared));
          else lastThird = third;
        }
      }
    }
  }

  private split(inside: number, outside: number, shared: number): number {
    const ray = this.rays.addBetween(inside, outside, shared + 1);
    const { cuts } = this.rays;
    const { words } = this.kernels;
    for (let p = cuts.start[outside], end = p + cuts.length[outside]; p < end; p++) {
      const cut = cuts.data[p];
      if ((words[((cut * this.stride) >> 2) + (inside >> 5)] >>> inside) & 1) cuts.push(ray, cut);
    }
    return ray;
  }

  /** Fills `own` by insertion sort. Sparse columns come first, because they rule most rays out. */
  private orderCuts(ray: number): number {
    const { data, start, length } = this.rays.cuts;
    const { own, crowd } = this;
    for (let i = 0; i < length[ray]; i++) {
      const cut = data[start[ray] + length[ray] - 1 - i];
      let to = i;
      for (; to > 0 && crowd[own[to - 1]] > crowd[cut]; to--) own[to] = own[to - 1];
      own[to] = cut;
    }
    return length[ray];
  }

  /** Enters a ray into the columns of its cuts (`change` 1), or takes it out (-1). */
  private mark(ray: number, change: number): void {
    const { data, start, length } = this.rays.cuts;
    for (let p = start[ray], end = p + length[ray]; p < end; p++) this.toggle(ray, data[p], change);
  }

  private toggle(ray: number, cut: number, change: number): void {
    this.kernels.words[((cut * this.stride) >> 2) + (ray >> 5)] ^= 1 << ray;
    this.crowd[cut] += change;
  }

  /** Lays the columns out anew, with room to grow. */
  private rebuild(cutCount: number): void {
    const { rays, kernels } = this;
    const columns = (this.columns = 4 * Math.ceil((1.5 * cutCount + 32) / 4));
    const stride = (this.stride = BLOCK * Math.ceil((1.5 * rays.limit + 1) / (8 * BLOCK)));
    kernels.reserve((columns + 1) * stride + 4 * (columns + 4) + (RECORD / BLOCK) * stride + RECORD);
    kernels.words.fill(0).fill(-1, (columns * stride) >> 2, ((columns + 1) * stride) >> 2);
    this.crowd = new Int32Array(columns);
    this.own = new Int32Array(columns);
    this.column = new Int32Array(columns);
    for (let ray = 0; ray < rays.limit; ray++) if (rays.serials[ray] > 0) this.mark(ray, 1);
  }
}
