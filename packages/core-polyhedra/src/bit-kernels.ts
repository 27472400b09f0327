// The two inner loops of the pair search, in WebAssembly SIMD where there is that, and plainly where not.
import { loadWasm } from '@molp/core-linalg';
import { WASM } from './bit-kernels-wasm.js';

/** The most misses that `near` can count. */
export const MOST_MISSES = 255;

/**
 * Arguments are byte addresses in `words`. A column is a bit set over the rays, in blocks of 16 bytes, and `list` holds
 * the addresses of `count` columns.
 */
export interface BitKernels {
  /** The memory. `reserve` replaces this view. */
  words: Int32Array;
  reserve(bytes: number): void;
  /**
   * Finds the rays that at most `misses` of the columns lack; `count` must be even. For each block that has any, it
   * writes a record of 32 bytes to `out`: their bits, then the block's offset. Returns the number of records.
   */
  near(list: number, count: number, misses: number, bytes: number, out: number): number;
  /** A record with a ray that is in all of the columns, or -1. The search goes round from the record `first`. */
  findOnAll(list: number, count: number, records: number, found: number, first: number): number;
}

/** Nothing where they cannot run. */
export function vectorKernels(): BitKernels | undefined {
  const wasm = loadWasm<Pick<BitKernels, 'near' | 'findOnAll'>>(WASM);
  return (
    wasm && {
      near: wasm.exports.near,
      findOnAll: wasm.exports.findOnAll,
      words: new Int32Array(0),
      reserve(bytes) {
        this.words = new Int32Array(wasm.reserve(bytes));
      },
    }
  );
}

export class PlainKernels implements BitKernels {
  words = new Int32Array(0);
  private readonly planes = new Int32Array(8);

  reserve(bytes: number): void {
    const words = new Int32Array(Math.max(bytes >> 2, this.words.length));
    words.set(this.words);
    this.words = words;
  }

  near(list: number, count: number, misses: number, bytes: number, out: number): number {
    const { words } = this;
    let record = out >> 2;
    for (let block = 0; block < bytes; block += 16) {
      let any = 0;
      for (let w = 0; w < 4; w++) any |= words[record + w] = this.survivors(list >> 2, count, misses, (block >> 2) + w);
      words[record + 4] = block;
      if (any !== 0) record += 8;
    }
    return (record - (out >> 2)) >> 3;
  }

  findOnAll(list: number, count: number, records: number, found: number, first: number): number {
    const { words } = this;
    for (let tries = 0; tries < found; tries++) {
      const r = (first + tries) % found;
      const record = (records >> 2) + 8 * r;
      for (let w = 0; w < 4; w++) {
        let common = words[record + w];
        for (let p = list >> 2, last = p + count; p < last && common !== 0; p++)
          common &= words[((words[p] + words[record + 4]) >> 2) + w];
        if (common !== 0) return r;
      }
    }
    return -1;
  }

  /** Counts the misses of 32 rays at once, in bit planes that start so that one too many overflows. */
  private survivors(list: number, count: number, misses: number, word: number): number {
    const { words, planes } = this;
    const bits = 32 - Math.clz32(misses);
    for (let b = 0; b < bits; b++) planes[b] = -((~misses >> b) & 1);
    let alive = -1;
    for (let p = list, last = list + count; p < last && alive !== 0; p++) {
      let carry = ~words[(words[p] >> 2) + word];
      for (let b = 0; b < bits; b++) {
        const next = planes[b] & carry;
        planes[b] ^= carry;
        carry = next;
      }
      alive &= ~carry;
    }
    return alive;
  }
}
