import type { Problem } from '@molp/core-model';
import { rounded, type Amount, type Decimal, type Ledger } from './ledger.js';
import { ReadError, type Place } from '../messages.js';

/** How a list becomes a matrix. */
export interface Assembly {
  readonly ledger: Ledger;
  /** The place in the problem of an entry, for the ledger. */
  readonly placeOf: (row: number, column: number) => string;
  /** Entries at one position are added up in an expression. In a list a repeat could as well mean the last value. */
  readonly repeats: 'add' | 'refuse';
  /** What a message calls an entry. */
  readonly describe: (row: number, column: number) => string;
  /** Where in the file an entry is, if it was not given with its line. */
  readonly locate?: (mark: number) => Place;
}

/** The entries of a matrix as a file gives them, in any order, each with its line. */
export class EntryList {
  length = 0;

  private row = new Int32Array(64);
  private column = new Int32Array(64);
  private value = new Float64Array(64);
  private line = new Int32Array(64);
  private readonly decimals = new Map<number, Decimal>();

  add(row: number, column: number, amount: Amount, line: number): void {
    if (this.length === this.row.length) this.grow();
    const entry = this.length++;
    this.row[entry] = row;
    this.column[entry] = column;
    this.value[entry] = rounded(amount);
    if (typeof amount !== 'number') this.decimals.set(entry, amount);
    this.line[entry] = line;
  }

  toMatrix(rows: number, columns: number, assembly: Assembly): Problem['A'] {
    const { row, column, length, decimals } = this;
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
      const from = p;
      while (p < length && row[order[p]] === row[first] && column[order[p]] === column[first]) p++;
      if (p > from || (decimals.size > 0 && decimals.has(first)))
        sum = this.total(first, order.subarray(from, p), assembly);
      if (sum === 0) continue;
      start[column[first] + 1]++;
      index[count] = row[first];
      value[count++] = sum;
    }
    for (let j = 0; j < columns; j++) start[j + 1] += start[j];
    if (count === length) return { rows, columns, start, index, value };
    return { rows, columns, start, index: index.slice(0, count), value: value.slice(0, count) };
  }

  /** The double for one position, with the further entries that were given for it. */
  private total(first: number, further: Int32Array, { ledger, placeOf, repeats, describe, locate }: Assembly): number {
    const [row, column] = [this.row[first], this.column[first]];
    const amountOf = (entry: number): Amount => this.decimals.get(entry) ?? this.value[entry];
    let sum = amountOf(first);
    for (const entry of further) {
      const fail = (reason: string): never => {
        const line = this.line[entry];
        throw new ReadError(`${describe(row, column)} ${reason}`, locate?.(line) ?? { line });
      };
      if (repeats === 'refuse') fail(`was already given on line ${this.line[first]}`);
      sum = ledger.sum(sum, amountOf(entry));
      if (!Number.isFinite(rounded(sum)))
        fail("overflows: a variable's terms add up to more than floating point holds");
    }
    return ledger.settle(sum, () => placeOf(row, column));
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
