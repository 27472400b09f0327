// Growing lists of 32-bit integers. Room is given out in powers of two, and used again.
import { LEAST_ROOM } from "../../src/double-description/constants";

/** By the logarithm of their room, chains of free places. */
const FREE = memory.data(128, 4);
const PAGE: u64 = 65536;
let top: u64 = (u64(__heap_base) + 15) & ~15;

/** The host throws, so this does not return. */
@external("env", "outOfMemory")
declare function outOfMemory(): void;

/** New memory, which is zero. */
export function claim(bytes: u64): usize {
  const place = usize(top);
  top += (bytes + 15) & ~15;
  const missing = i32((top + PAGE - 1) / PAGE) - memory.size();
  if (missing > 0 && memory.grow(max(missing, memory.size() >> 1)) < 0 && memory.grow(missing) < 0) outOfMemory();
  return place;
}

/** One whose bytes are all zero is empty. */
@unmanaged
export class List {
  data: usize;
  length: i32;
  room: i32;

  @inline @operator("[]")
  get(i: i32): i32 {
    return load<i32>(this.data + (i << 2));
  }

  @inline @operator("[]=")
  set(i: i32, entry: i32): void {
    store<i32>(this.data + (i << 2), entry);
  }

  /** The entries `2 i` and `2 i + 1` as one word. */
  @inline
  word(i: i32): u64 {
    return load<u64>(this.data + (i << 3));
  }

  @inline
  setWord(i: i32, word: u64): void {
    store<u64>(this.data + (i << 3), word);
  }

  @inline
  push(entry: i32): void {
    if (this.length == this.room) this.enlarge(this.length + 1);
    this[this.length++] = entry;
  }

  @inline
  reserve(room: i32): void {
    if (room > this.room) this.enlarge(room);
  }

  enlarge(room: i32): void {
    const order = 32 - clz(max(room, LEAST_ROOM) - 1);
    let data = usize(load<u32>(FREE + 4 * order));
    if (data != 0) store<u32>(FREE + 4 * order, load<u32>(data));
    else data = claim(u64(4) << order);
    const length = this.length;
    for (let i = 0; i < length; i++) store<i32>(data + 4 * i, this[i]);
    this.release();
    this.data = data;
    this.length = length;
    this.room = 1 << order;
  }

  release(): void {
    if (this.room == 0) return;
    const chain = FREE + 4 * ctz(this.room);
    store<u32>(this.data, load<u32>(chain));
    store<u32>(chain, this.data);
    this.length = 0;
    this.room = 0;
  }
}

export function newList(): List {
  return changetype<List>(claim(offsetof<List>()));
}
