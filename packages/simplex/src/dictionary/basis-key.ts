// A basis as a key: each variable's status in two bits.
import type { Basis } from '../basis.js';
import { BASIC } from '../statuses.js';

/** Up to this many columns are exchanged by updates; for more, factorising is quicker. */
const MOST_EXCHANGES = 12;
const LEAST_PIVOT = 1e-6;

export const newKey = (variables: number): Int32Array => new Int32Array((variables + 15) >> 4);

const statusIn = (key: Int32Array, variable: number): number => (key[variable >> 4] >>> (2 * variable)) & 3;

export function setStatus(key: Int32Array, variable: number, status: number): void {
  key[variable >> 4] = (key[variable >> 4] & ~(3 << (2 * variable))) | (status << (2 * variable));
}

export function pack(status: Uint8Array, key: Int32Array): void {
  key.fill(0);
  for (let j = 0; j < status.length; j++) key[j >> 4] |= status[j] << (2 * j);
}

/** Makes the basis the one that `key` describes, with fresh values. */
export function moveTo(basis: Basis, key: Int32Array): void {
  const { status, head, column } = basis;
  const entering: number[] = [];
  for (let j = 0; j < status.length; j++) {
    const wanted = statusIn(key, j);
    if (wanted === status[j] || status[j] === BASIC) continue;
    if (wanted === BASIC) entering.push(j);
    else basis.rest(j, wanted);
  }
  const exchange = (variable: number): boolean => {
    basis.computeColumn(variable);
    let row = -1;
    let pivot = LEAST_PIVOT;
    for (let i = 0; i < head.length; i++) {
      if (Math.abs(column[i]) <= pivot || statusIn(key, head[i]) === BASIC) continue;
      pivot = Math.abs(column[i]);
      row = i;
    }
    return row >= 0 && basis.exchange(variable, row, statusIn(key, head[row]));
  };
  if (entering.length <= MOST_EXCHANGES && entering.every(exchange)) basis.computeValues();
  else basis.restore(status.map((_, j) => statusIn(key, j)));
}
