import type { Problem } from '@molp/core-model';
import { ReadError } from './messages.js';

/** The entries of a matrix as a file gives them, in any order, each with its line. */
export class EntryList {
  length = 0;

  private row = new Int32Array(64);
  private column = new Int32Array(64);
  private value = new Float64Array(64);
  private line = new Int32Array(64);

  add(row: number, column: number, value: number, line: number): void {
    if (this.length === this.row.length) this.grow();
    const entry = this.length++;
    this.row[entry] = row;
    this.column[entry] = column;
    this.value[entry] = value;
    this.line[entry] = line;
  }

  /**
   * Entries at one position are added up, as the terms of an expression are. In a list of coefficients a repeat could
   * as well mean the last value, so with `describe`, which names a position, it is an error.
   */
  toMatrix(rows: number, columns: number, describe?: (row: number, column: number) => string): Problem['A'] {
    const { row, column, line, length } = this;
    const order = sortedByKey(
      sortedByKey(undefined, row.subarray(0, length), rows),
      column.subarray(0, length),
      columns,
    );
    const start = new Int32Array(columns + 1);
    const index = new Int32Array(length);
    const value = new Float64Array(length);
    let count = 0;
    for (let p = 0; p < length;) {
      const first = order[p++];
      let sum = this.value[first];
      for (; p < length && row[order[p]] === row[first] && column[order[p]] === column[first]; p++) {
        const place = { line: line[order[p]] };
        if (describe)
          throw new ReadError(`${describe(row[first], column[first])} was already given on line ${line[first]}`, place);
        sum += this.value[order[p]];
        if (!Number.isFinite(sum))
          throw new ReadError("a variable's terms add up to more than floating point holds", place.line ? place : {});
      }
      if (sum === 0) continue;
      start[column[first] + 1]++;
      index[count] = row[first];
      value[count++] = sum;
    }
    for (let j = 0; j < columns; j++) start[j + 1] += start[j];
    if (count === length) return { rows, columns, start, index, value };
    return { rows, columns, start, index: index.slice(0, count), value: value.slice(0, count) };
  }

  private grow(): void {
    const size = 2 * this.length;
    this.row = copied(this.row, new Int32Array(size));
    this.column = copied(this.column, new Int32Array(size));
    this.value = copied(this.value, new Float64Array(size));
    this.line = copied(this.line, new Int32Array(size));
  }
}

function copied<List extends Int32Array | Float64Array>(from: List, to: List): List {
  to.set(from);
  return to;
}

/** A stable counting sort of `items`, which by default are 0, 1, 2, …. */
function sortedByKey(items: Int32Array | undefined, key: Int32Array, keys: number): Int32Array {
  const next = new Int32Array(keys + 1);
  for (let p = 0; p < key.length; p++) next[key[p] + 1]++;
  for (let k = 0; k < keys; k++) next[k + 1] += next[k];
  const sorted = new Int32Array(key.length);
  for (let p = 0; p < key.length; p++) {
    const item = items ? items[p] : p;
    sorted[next[key[item]]++] = item;
  }
  return sorted;
}
