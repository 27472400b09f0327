import type { Bounds, Rows } from '../program/rows.js';
import { LEAST_MOVE, MOST_VISITS, REMOTE, SMALLEST_CORE } from './constants.js';
import { Core } from './core.js';

/** The bounds at a node of the search, which can be tightened and taken back. No whole solution is lost to rounding. */
export class Domain implements Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** 1 for each row that every point within the bounds meets. */
  readonly idle: Uint8Array;
  /** Ever smaller parts of the program. Those up to `depth` hold here, and `core` is the last of them. */
  readonly cores: Core[];
  depth = 0;
  core: Core;

  private readonly rows: Rows;
  /** What to take back: a column with its two bounds, or `n` plus a row that became idle. */
  private trail = new Float64Array(768);
  private length = 0;
  /** How many columns are not fixed. */
  private free = 0;
  /** A ring of the rows to propagate. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private head = 0;
  private count = 0;

  constructor(rows: Rows) {
    const { n, m } = rows;
    this.rows = rows;
    this.cores = [(this.core = new Core(rows, true))];
    this.lower = new Float64Array(n + m);
    this.upper = new Float64Array(n + m);
    this.idle = new Uint8Array(m);
    this.queue = new Int32Array(m);
    this.queued = new Uint8Array(m);
  }

  /** What `undo` goes back to. */
  get mark(): number {
    return this.length;
  }

  /** False if bounds cross. */
  start({ lower, upper }: Bounds): boolean {
    const { n, m } = this.rows;
    this.undo((this.length = 0));
    this.core = this.cores[(this.depth = 0)];
    this.free = 0;
    for (let j = 0; j < n; j++) if (lower[j] < upper[j]) this.free++;
    this.lower.set(lower);
    this.upper.set(upper);
    for (let i = 0; i < m; i++) {
      this.idle[i] = lower[n + i] === -Infinity && upper[n + i] === Infinity ? 1 : 0;
      this.enqueue(i);
    }
    for (let v = 0; v < n + m; v++) if (lower[v] > upper[v]) return false;
    return true;
  }

  tighten(column: number, lower: number, upper: number): void {
    this.record(column, this.lower[column], this.upper[column]);
    this.lower[column] = lower;
    this.upper[column] = upper;
    if (lower === upper) this.free--;
    this.enqueueRowsOf(column);
  }

  /** Makes a new core if no more than this share of the present one's columns is free. */
  narrowCore(costs: Float64Array, share: number): void {
    const { core } = this;
    if (this.free > share * core.count || core.count < SMALLEST_CORE) return;
    this.core = this.cores[++this.depth] ??= new Core(this.rows, false);
    this.core.narrow(core, this, costs);
    this.core.mark = this.length;
  }

  /** Goes back to a mark. The changes from `pending` up to it are propagated again. */
  undo(mark: number, pending = mark): void {
    const { trail, lower, upper } = this;
    const { n } = this.rows;
    for (; this.count > 0; this.count--) this.queued[this.dequeue()] = 0;
    for (let at = this.length - 3; at >= mark; at -= 3) {
      const v = trail[at];
      if (v >= n) this.idle[v - n] = 0;
      else {
        if (lower[v] === upper[v]) this.free++;
        lower[v] = trail[at + 1];
        upper[v] = trail[at + 2];
      }
    }
    this.length = mark;
    while (this.core.mark > mark) this.core = this.cores[--this.depth];
    for (let at = pending; at < mark; at += 3) if (trail[at] < n) this.enqueueRowsOf(trail[at]);
  }

  /** Tightens each column to what the rows leave it. False if a row cannot be met. */
  propagate(): boolean {
    for (let visits = MOST_VISITS * this.rows.m + 100; this.count > 0 && visits > 0; visits--) {
      const row = this.dequeue();
      this.count--;
      const holds = this.propagateRow(row);
      this.queued[row] = 0;
      if (!holds) return false;
    }
    return true;
  }

  private propagateRow(row: number): boolean {
    const { n } = this.rows;
    const hasUpper = this.upper[n + row] < Infinity;
    const hasLower = this.lower[n + row] > -Infinity;
    const isOneSided = hasUpper !== hasLower;
    if (hasUpper && !this.propagateSide(row, 1, this.upper[n + row], isOneSided)) return false;
    return !hasLower || this.propagateSide(row, -1, -this.lower[n + row], isOneSided);
  }

  /** For `way * row <= limit`: what is left of the limit at the row's least value is all that any one column may add. */
  private propagateSide(row: number, way: number, limit: number, isOneSided: boolean): boolean {
    const { lower, upper, rows } = this;
    const { start, index, value, fixed, fixedSize } = this.core;
    const end = start[row + 1];
    let slack = limit - way * fixed[row];
    let size = Math.abs(limit) + fixedSize[row];
    let widest = 0;
    let width = 0;
    let endless = -1;
    for (let p = start[row]; p < end; p++) {
      const j = index[p];
      const entry = way * value[p];
      const least = entry * (entry > 0 ? lower[j] : upper[j]);
      const span = Math.abs(entry) * (upper[j] - lower[j]);
      if (span > widest) widest = span;
      width += span;
      if (least > -Infinity) {
        slack -= least;
        size += Math.abs(least);
      } else if (endless >= 0) return true;
      else endless = p;
    }
    if (!rows.whole[row] || size > Number.MAX_SAFE_INTEGER) slack += rows.rounding * size;
    if (endless >= 0) return this.restrict(index[endless], way * value[endless], 0, slack);
    if (slack < 0) return false;
    if (isOneSided && width <= slack) {
      this.record(rows.n + row, 0, 0);
      this.idle[row] = 1;
    }
    if (widest <= slack) return true;
    for (let p = start[row]; p < end; p++) {
      const j = index[p];
      const entry = way * value[p];
      if (Math.abs(entry) * (upper[j] - lower[j]) > slack)
        this.restrict(j, entry, entry > 0 ? lower[j] : upper[j], slack);
    }
    return true;
  }

  /** Applies `entry * (x - from) <= slack` to a column. False if that leaves it no value. */
  private restrict(column: number, entry: number, from: number, slack: number): boolean {
    const low = this.lower[column];
    const high = this.upper[column];
    const isInteger = this.rows.integer[column] === 1;
    const room = slack / Math.abs(entry);
    const reach = isInteger ? Math.floor(room) : room + (room && Number.EPSILON * (Math.abs(room) + Math.abs(from)));
    const bound = entry > 0 ? from + reach : from - reach;
    const gain = entry > 0 ? high - bound : bound - low;
    if (!(gain > 0 && Math.abs(bound) < REMOTE)) return true;
    if (entry > 0 ? bound < low : bound > high) return false;
    if (!isInteger && gain < LEAST_MOVE * Math.min(high - low, Math.abs(bound) + this.rows.scale[column])) return true;
    this.tighten(column, entry > 0 ? low : bound, entry > 0 ? bound : high);
    return true;
  }

  private record(v: number, lower: number, upper: number): void {
    if (this.length === this.trail.length) {
      const longer = new Float64Array(2 * this.length);
      longer.set(this.trail);
      this.trail = longer;
    }
    const { trail } = this;
    trail[this.length++] = v;
    trail[this.length++] = lower;
    trail[this.length++] = upper;
  }

  private enqueueRowsOf(column: number): void {
    const { start, index } = this.rows.byColumn;
    for (let p = start[column]; p < start[column + 1]; p++) this.enqueue(index[p]);
  }

  private enqueue(row: number): void {
    if (this.queued[row] === 1 || this.idle[row] === 1) return;
    const { queue } = this;
    const at = this.head + this.count++;
    queue[at < queue.length ? at : at - queue.length] = row;
    this.queued[row] = 1;
  }

  private dequeue(): number {
    const row = this.queue[this.head];
    if (++this.head === this.queue.length) this.head = 0;
    return row;
  }
}
