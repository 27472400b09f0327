import { grown } from './buffers.js';

const NONE = -1;

/**
 * The rows or the columns ("lines") of a matrix under elimination. A line may grow, and lines can be visited in order
 * of their length, which is what Markowitz's rule asks for.
 */
export class LinePool {
  readonly start: Int32Array;
  readonly length: Int32Array;
  index = new Int32Array(64);
  value = new Float64Array(64);
  /** The first listed line of each length, and the line after each line; -1 ends a list. */
  readonly first: Int32Array;
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly capacity: Int32Array;
  private used = 0;

  constructor(lines: number) {
    this.start = new Int32Array(lines);
    this.length = new Int32Array(lines);
    this.capacity = new Int32Array(lines);
    this.first = new Int32Array(lines + 1);
    this.next = new Int32Array(lines);
    this.previous = new Int32Array(lines);
  }

  clear(): void {
    this.used = 0;
    this.length.fill(0);
    this.capacity.fill(0);
    this.first.fill(NONE);
  }

  /** Moves a line to the end of the pool, with more room. */
  private enlarge(line: number): void {
    const length = this.length[line];
    const capacity = 2 * length + 4;
    this.index = grown(this.index, this.used + capacity);
    this.value = grown(this.value, this.used + capacity);
    const { index, value, used } = this;
    for (let p = 0, from = this.start[line]; p < length; p++) {
      index[used + p] = index[from + p];
      value[used + p] = value[from + p];
    }
    this.start[line] = used;
    this.capacity[line] = capacity;
    this.used += capacity;
  }

  push(line: number, index: number, value: number): void {
    if (this.length[line] === this.capacity[line]) this.enlarge(line);
    const p = this.start[line] + this.length[line]++;
    this.index[p] = index;
    this.value[p] = value;
  }

  /** The place in the pool of an entry that the line is known to hold. */
  find(line: number, index: number): number {
    let p = this.start[line];
    while (this.index[p] !== index) p++;
    return p;
  }

  removeAt(line: number, place: number): void {
    const last = this.start[line] + --this.length[line];
    this.index[place] = this.index[last];
    this.value[place] = this.value[last];
  }

  /** Files a line under its length. It must be unlisted before that changes. */
  list(line: number): void {
    const head = this.first[this.length[line]];
    this.next[line] = head;
    this.previous[line] = NONE;
    if (head !== NONE) this.previous[head] = line;
    this.first[this.length[line]] = line;
  }

  unlist(line: number): void {
    const before = this.previous[line];
    const after = this.next[line];
    if (before === NONE) this.first[this.length[line]] = after;
    else this.next[before] = after;
    if (after !== NONE) this.previous[after] = before;
  }
}
