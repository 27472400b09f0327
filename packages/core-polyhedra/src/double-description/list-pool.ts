import { grown } from '@molp/core-linalg';
import { LEAST_ROOM } from './constants.js';

const NONE = -1;

/**
 * Many short lists of integers in one array: list `i` is `data[start[i]...start[i] + length[i]]`. Lists come and go by
 * the million, and as objects they would keep the garbage collector busier than the geometry. Room is given out in
 * powers of two, and used again.
 */
export class ListPool {
  data = new Int32Array(256);
  start = new Int32Array(0);
  length = new Int32Array(0);

  /** By list, the logarithm of its room; and by that, a chain of free places, linked through `data`. */
  private order = new Uint8Array(0);
  private readonly free = new Int32Array(32).fill(NONE);
  private used = 0;

  /** Starts an empty list with room for at least `room` entries. */
  open(list: number, room: number): void {
    if (list >= this.start.length) {
      this.start = grown(this.start, list + 32);
      this.length = grown(this.length, this.start.length);
      this.order = grown(this.order, this.start.length);
    }
    const order = (this.order[list] = 32 - Math.clz32(Math.max(room, LEAST_ROOM) - 1));
    this.length[list] = 0;
    if (this.free[order] !== NONE) {
      this.start[list] = this.free[order];
      this.free[order] = this.data[this.free[order]];
      return;
    }
    this.start[list] = this.used;
    this.used += 1 << order;
    if (this.used > this.data.length) this.data = grown(this.data, this.used);
  }

  close(list: number): void {
    this.release(this.start[list], this.order[list]);
    this.length[list] = 0;
  }

  push(list: number, entry: number): void {
    if (this.length[list] === 1 << this.order[list]) this.enlarge(list);
    this.data[this.start[list] + this.length[list]++] = entry;
  }

  toArray(list: number): number[] {
    const entries: number[] = [];
    for (let p = this.start[list], end = p + this.length[list]; p < end; p++) entries.push(this.data[p]);
    return entries;
  }

  /** Makes this pool a copy of another. */
  copy(other: ListPool): void {
    this.data = grown(this.data, other.data.length);
    this.start = grown(this.start, other.start.length);
    this.length = grown(this.length, this.start.length);
    this.order = grown(this.order, this.start.length);
    this.data.set(other.data);
    this.start.set(other.start);
    this.length.set(other.length);
    this.order.set(other.order);
    this.free.set(other.free);
    this.used = other.used;
  }

  private enlarge(list: number): void {
    const from = this.start[list];
    const length = this.length[list];
    const order = this.order[list];
    this.open(list, 2 * length);
    const { data } = this;
    for (let p = 0, to = this.start[list]; p < length; p++) data[to + p] = data[from + p];
    this.length[list] = length;
    this.release(from, order);
  }

  private release(place: number, order: number): void {
    this.data[place] = this.free[order];
    this.free[order] = place;
  }
}
