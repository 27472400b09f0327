import type { Problem } from '@molp/core-model';
import { ReadError } from './messages.js';

/** The entries of a matrix as a file gives them, in any order, each with its line. */
export class EntryList {
  private readonly row: number[] = [];
  private readonly column: number[] = [];
  private readonly value: number[] = [];
  private readonly line: number[] = [];

  get length(): number {
    return this.row.length;
  }

  add(row: number, column: number, value: number, line: number): void {
    this.row.push(row);
    this.column.push(column);
    this.value.push(value);
    this.line.push(line);
  }

  /**
   * A position that is given twice could mean the sum or the last value, so it is an error; `describe` names it.
   */
  toMatrix(rows: number, columns: number, describe: (row: number, column: number) => string): Problem['A'] {
    const { row, column, line } = this;
    const order = sortedByKey(sortedByKey(Int32Array.from(row.keys()), row, rows), column, columns);
    const start = new Int32Array(columns + 1);
    const index = new Int32Array(order.length);
    const value = new Float64Array(order.length);
    let count = 0;
    for (let p = 0; p < order.length; p++) {
      const entry = order[p];
      if (p > 0 && row[order[p - 1]] === row[entry] && column[order[p - 1]] === column[entry]) {
        const reason = `${describe(row[entry], column[entry])} was already given on line ${line[order[p - 1]]}`;
        throw new ReadError(reason, { line: line[entry] });
      }
      if (this.value[entry] === 0) continue;
      start[column[entry] + 1]++;
      index[count] = row[entry];
      value[count++] = this.value[entry];
    }
    for (let j = 0; j < columns; j++) start[j + 1] += start[j];
    return { rows, columns, start, index: index.slice(0, count), value: value.slice(0, count) };
  }
}

/** A stable counting sort. */
function sortedByKey(items: Int32Array, key: readonly number[], keys: number): Int32Array {
  const next = new Int32Array(keys + 1);
  for (let p = 0; p < items.length; p++) next[key[p] + 1]++;
  for (let k = 0; k < keys; k++) next[k + 1] += next[k];
  const sorted = new Int32Array(items.length);
  for (let p = 0; p < items.length; p++) sorted[next[key[items[p]]]++] = items[p];
  return sorted;
}
