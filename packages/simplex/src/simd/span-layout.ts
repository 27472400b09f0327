// Lays out sparse vectors so that SIMD instructions can add them up. Each keeps its fullest stretch as a dense *span*,
// zeros included, and only its other entries with an index: a dense row, or a dense block in a sparse one, is all span.
import type { SparseMatrix } from '@molp/core-linalg';
import { END_PLACE, FIRST_PLACE, LINE_FIELDS, SPAN_LENGTH, SPAN_START } from './kernel-interface.js';

/** What a place in a span costs, and starting a span, in indexed entries. */
const PLACE_COST = 0.3;
const START_COST = 3;

/** Rounds up to the length that the dense loops work in. */
export const padded = (length: number): number => (length + 3) & ~3;

/** The columns of some matrices, one after another. Each is a *line*. */
export class SpanLayout {
  /** For each line: its first place, the index at which its span starts, the span's length, and the end of its places. */
  readonly lines: Int32Array;
  readonly places: number;

  private readonly matrices: readonly SparseMatrix[];

  constructor(matrices: readonly SparseMatrix[]) {
    this.matrices = matrices;
    const lines = (this.lines = new Int32Array(LINE_FIELDS * matrices.reduce((sum, { columns }) => sum + columns, 0)));
    let at = 0;
    let place = 0;
    for (const { columns, start, index } of matrices) {
      for (let j = 0; j < columns; j++, at += LINE_FIELDS) {
        const covered = bestSpan(index, start[j], start[j + 1], lines, at);
        lines[at + FIRST_PLACE] = place;
        lines[at + END_PLACE] = place += lines[at + SPAN_LENGTH] + start[j + 1] - start[j] - covered;
      }
    }
    this.places = place;
  }

  /** Fills two arrays of zeros with `places` entries each. A span may end up to three places beyond its vector. */
  write(indices: Int32Array, values: Float64Array): void {
    const { lines } = this;
    let at = 0;
    for (const { columns, start, index, value } of this.matrices) {
      for (let j = 0; j < columns; j++, at += LINE_FIELDS) {
        const from = lines[at + SPAN_START];
        const length = lines[at + SPAN_LENGTH];
        for (let p = start[j], next = lines[at + FIRST_PLACE] + length; p < start[j + 1]; p++) {
          const place =
            index[p] >= from && index[p] < from + length ? lines[at + FIRST_PLACE] + index[p] - from : next++;
          indices[place] = index[p];
          values[place] = value[p];
        }
      }
    }
  }
}

/** Writes the start and length of the span that saves most, by Kadane's method. Returns how many entries it holds. */
function bestSpan(index: Int32Array, first: number, end: number, out: Int32Array, at: number): number {
  let best = START_COST;
  let begin = -1;
  for (let p = first, from = first; p < end; p++) {
    const saved = p - from + 1 - PLACE_COST * (index[p] - index[from] + 1);
    if (saved < 1 - PLACE_COST) from = p;
    if (saved <= best) continue;
    best = saved;
    begin = from;
    out[at + SPAN_START] = index[from];
    out[at + SPAN_LENGTH] = padded(index[p] - index[from] + 1);
  }
  let covered = 0;
  while (begin >= 0 && begin + covered < end && index[begin + covered] < out[at + SPAN_START] + out[at + SPAN_LENGTH])
    covered++;
  return covered;
}
