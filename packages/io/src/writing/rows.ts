// What the writers share about rows.
import type { Constraint, Objective, Problem, Sense } from '@molp/core-model';
import { listed } from '../messages.js';

/** Stands for "no bound" where a format needs a number. */
export const HUGE = 1e30;

export type Term = readonly [column: number, coefficient: number];

/** Gives the terms of a row, by ascending column. */
export function rowReader({ rows, columns, start, index, value }: Problem['A']): (row: number) => Term[] {
  const rowStart = new Int32Array(rows + 1);
  for (const i of index) rowStart[i + 1]++;
  for (let i = 0; i < rows; i++) rowStart[i + 1] += rowStart[i];
  const next = rowStart.slice();
  const columnAt = new Int32Array(index.length);
  const valueAt = new Float64Array(index.length);
  for (let j = 0; j < columns; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) {
      columnAt[next[index[p]]] = j;
      valueAt[next[index[p]]++] = value[p];
    }
  }
  return (i) => Array.from(columnAt.subarray(rowStart[i], rowStart[i + 1]), (j, p) => [j, valueAt[rowStart[i] + p]]);
}

export interface WrittenRow extends Constraint {
  /** Its row of `A`. */
  readonly source: number;
}

export function isRanged({ lower, upper }: Constraint): boolean {
  return lower !== upper && lower > -Infinity && upper < Infinity;
}

/** The constraints, with each one that `mustSplit` as two in a row. That is added to `losses`. */
export function splitRows(
  format: string,
  constraints: readonly Constraint[],
  mustSplit: (constraint: Constraint) => boolean,
  losses: string[],
): WrittenRow[] {
  const split = constraints.filter(mustSplit).map(({ name }) => name);
  if (split.length > 0)
    losses.push(`${format} cannot hold both bounds of ${listed(split)} in one row: each became two rows`);
  return constraints.flatMap((constraint, source) => {
    if (!mustSplit(constraint)) return { ...constraint, source };
    const { name, lower, upper } = constraint;
    return [
      { name, lower, upper: Infinity, source },
      { name: `${name}_upper`, lower: -Infinity, upper, source },
    ];
  });
}

/** The weight of an objective in a file whose sense is `sense`: a minus sign reverses it. */
export function signedWeight(objective: Objective, sense: Sense): string {
  return `${objective.sense === sense ? '' : '-'}${objective.weight ?? 1}`;
}
