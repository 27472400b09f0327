import { RayIndex, type EdgeTask } from './ray-index.js';
import type { Cut, Cutter, RayStore } from '../ray-store.js';

/**
 * Carries out cuts without keeping edges, for cones of many dimensions: there a ray has hundreds of neighbours, and most
 * of the edges that a cut would have to find belong to rays that are never removed. A `RayIndex` finds the others.
 */
export class PairSearch implements Cutter {
  private readonly rays: RayStore;
  private readonly index = new RayIndex();
  private removed: number[] = [];
  private touched: number[] = [];
  /** Pairs of a ray inside the present cut and a removed neighbour. */
  private edges: number[] = [];

  /** Indexes the rays as they are. */
  constructor(rays: RayStore, cutCount: number) {
    this.rays = rays;
    this.rebuild(cutCount);
  }

  begin({ normal, tolerance, rank }: Cut): number {
    const { rays, index } = this;
    const { products, serials, limit } = rays;
    const { length } = rays.cuts;
    const removed: number[] = (this.removed = []);
    const touched: number[] = (this.touched = []);
    this.edges = [];
    index.beginCut(limit, rank - 2);
    for (let ray = 0; ray < limit; ray++) {
      if (serials[ray] === 0) continue;
      const product = (products[ray] = rays.times(ray, normal));
      if (product > tolerance) index.markInside(ray, length[ray]);
      else (product < -tolerance ? removed : touched).push(ray);
    }
    return removed.length;
  }

  search(from: number, to: number): void {
    const { index, removed, edges } = this;
    const { data, start, length } = this.rays.cuts;
    for (let r = from; r < to; r++) index.findEdges(removed[r], data, start[removed[r]], length[removed[r]], edges);
  }

  /** What `search` would do, for another thread. */
  task(from: number, to: number): EdgeTask {
    const { data, start, length } = this.rays.cuts;
    const removed = this.removed.slice(from, to);
    const packed = new Int32Array(removed.reduce((size, ray) => size + 2 + length[ray], 0));
    let at = 0;
    for (const ray of removed) {
      packed[at++] = ray;
      packed[at++] = length[ray];
      for (let p = start[ray], end = p + length[ray]; p < end; p++) packed[at++] = data[p];
    }
    return this.index.task(packed);
  }

  /** Takes from a task's answer the edges of the removed rays from `from` on. */
  accept(edges: Int32Array, from: number): void {
    const first = this.removed[from];
    for (let e = 0; e < edges.length; e += 2) if (edges[e + 1] >= first) this.edges.push(edges[e], edges[e + 1]);
  }

  finish({ index: cut, created }: Cut): void {
    const { rays, index, edges } = this;
    for (let e = 0; e < edges.length; e += 2) created.push(this.split(edges[e], edges[e + 1], cut));
    for (const ray of this.removed) {
      this.mark(ray, -1);
      rays.remove(ray);
    }
    for (const ray of this.touched) rays.cuts.push(ray, cut);
    if (cut >= index.shape.cuts || rays.limit > 8 * index.shape.stride) return this.rebuild(cut + 1);
    for (const ray of created) this.mark(ray, 1);
    for (const ray of this.touched) index.toggle(ray, cut, 1);
  }

  private split(inside: number, outside: number, newCut: number): number {
    const { cuts } = this.rays;
    const ray = this.rays.addBetween(inside, outside, Math.min(cuts.length[inside], cuts.length[outside]));
    const { data, start, length } = cuts;
    let to = start[ray];
    for (
      let p = start[outside], q = start[inside], pEnd = p + length[outside], qEnd = q + length[inside];
      p < pEnd;
      p++
    ) {
      while (q < qEnd && data[q] < data[p]) q++;
      if (q < qEnd && data[q] === data[p]) data[to++] = data[p];
    }
    length[ray] = to - start[ray];
    cuts.push(ray, newCut);
    return ray;
  }

  private mark(ray: number, change: number): void {
    const { data, start, length } = this.rays.cuts;
    for (let p = start[ray], end = p + length[ray]; p < end; p++) this.index.toggle(ray, data[p], change);
  }

  private rebuild(cutCount: number): void {
    const { rays } = this;
    this.index.reset(rays.limit, cutCount);
    for (let ray = 0; ray < rays.limit; ray++) if (rays.serials[ray] > 0) this.mark(ray, 1);
  }
}
