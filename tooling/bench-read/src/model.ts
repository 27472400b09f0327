import { fromMatrices, type MatrixInput, type Problem } from '@molp/core-model';

const PER_COLUMN = 5;
const OBJECTIVES = 3;

/** A sparse model with half as many rows as columns. Its numbers are a fixed function of their position. */
export function sparseModel(columns: number): Problem {
  const rows = Math.ceil(columns / 2);
  const band = Math.floor(rows / PER_COLUMN);
  return fromMatrices({
    A: matrix(rows, columns, PER_COLUMN, (j, e) => e * band + ((j * (7919 + 2 * e)) % band)),
    C: matrix(OBJECTIVES, columns, 1, (j) => j % OBJECTIVES),
    b: 1000,
    upper: 50,
  });
}

function matrix(
  rows: number,
  columns: number,
  each: number,
  rowOf: (column: number, entry: number) => number,
): MatrixInput {
  const length = columns * each;
  return {
    rows,
    columns,
    start: Int32Array.from({ length: columns + 1 }, (_, j) => j * each),
    index: Int32Array.from({ length }, (_, p) => rowOf(Math.floor(p / each), p % each)),
    value: Float64Array.from({ length }, (_, p) => (((p * 104_729) % 99_991) - 49_995.5) / 500),
  };
}
