import { ENTRY_BYTES, PAIR_BYTES, ROW_AT } from './pair-layout.js';
import { WASM } from './pair-product-wasm.js';
import type { SparseMatrix } from './sparse-matrix.js';
import { loadWasm } from './wasm.js';

interface Kernel {
  multiply(columns: number, ends: number, entries: number, pairs: number, out: number): void;
}

/**
 * The products of two vectors with every column of a matrix, in one pass. With WebAssembly SIMD the two share each
 * instruction; the plain way gives the same bits.
 */
export class PairProduct {
  /** The products of column `j` are at `place[j]` and the next index of what `multiply` returns. */
  readonly place: Int32Array;

  private readonly pairs: Float64Array;
  private readonly out: Float64Array;
  private readonly run: () => void;

  constructor({ rows, columns, start, index, value }: SparseMatrix, vectorised = true) {
    const wasm = vectorised ? loadWasm<Kernel>(WASM) : undefined;
    const outAt = PAIR_BYTES * rows;
    const entriesAt = outAt + PAIR_BYTES * columns;
    const endsAt = entriesAt + ENTRY_BYTES * start[columns];
    const memory = wasm?.reserve(endsAt + 4 * columns) ?? new ArrayBuffer(endsAt + 4 * columns);
    const doubles = new Float64Array(memory, 0, endsAt >> 3);
    const words = new Int32Array(memory);
    this.pairs = doubles.subarray(0, 2 * rows);
    this.out = doubles.subarray(2 * rows, 2 * (rows + columns));
    this.place = new Int32Array(columns);

    // Columns of one length go together, so that the processor can predict where each ends.
    const order = this.place
      .map((_, j) => j)
      .sort((a, b) => start[a + 1] - start[a] - (start[b + 1] - start[b]) || a - b);
    for (let k = 0, at = entriesAt; k < columns; k++) {
      for (let p = start[order[k]]; p < start[order[k] + 1]; p++, at += ENTRY_BYTES) {
        doubles[at >> 3] = value[p];
        words[(at + ROW_AT) >> 2] = PAIR_BYTES * index[p];
      }
      words[(endsAt >> 2) + k] = at;
      this.place[order[k]] = 2 * k;
    }
    this.run = wasm
      ? () => wasm.exports.multiply(columns, endsAt, entriesAt, 0, outAt)
      : () => multiplyPlainly(words.subarray(endsAt >> 2), entriesAt, doubles, words, this.out);
  }

  /** The next call overwrites the result. */
  multiply(first: Float64Array, second: Float64Array): Float64Array {
    const { pairs } = this;
    for (let i = 0; i < first.length; i++) {
      pairs[2 * i] = first[i];
      pairs[2 * i + 1] = second[i];
    }
    this.run();
    return this.out;
  }
}

function multiplyPlainly(
  ends: Int32Array,
  at: number,
  doubles: Float64Array,
  words: Int32Array,
  out: Float64Array,
): void {
  for (let k = 0; k < ends.length; k++) {
    let first = 0;
    let second = 0;
    for (; at < ends[k]; at += ENTRY_BYTES) {
      const pair = words[(at + ROW_AT) >> 2] >> 3;
      first += doubles[pair] * doubles[at >> 3];
      second += doubles[pair + 1] * doubles[at >> 3];
    }
    out[2 * k] = first;
    out[2 * k + 1] = second;
  }
}
