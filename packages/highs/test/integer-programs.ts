// Small integer programs, and their solutions by enumeration.

export function randomWholes(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  return (least, most) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return least + Math.floor((state / 2 ** 32) * (most - least + 1));
  };
}

export const dot = (a, b) => a.reduce((sum, entry, j) => sum + entry * b[j], 0);

export function matrixOf(rows) {
  const columns = rows[0].map((_, j) => rows.flatMap((row, i) => (row[j] ? [[i, row[j]]] : [])));
  let entries = 0;
  return {
    rows: rows.length,
    columns: columns.length,
    start: Int32Array.from([0, ...columns.map(({ length }) => (entries += length))]),
    index: Int32Array.from(columns.flat(), ([i]) => i),
    value: Float64Array.from(columns.flat(), ([, value]) => value),
  };
}

/** `A x <= b`, `lower <= x <= upper`. */
export function programOf({ A, b, upper, lower = upper.map(() => 0), integer = upper.map(() => 1) }) {
  return {
    A: matrixOf(A),
    rowLower: Float64Array.from(b, () => -Infinity),
    rowUpper: Float64Array.from(b),
    columnLower: Float64Array.from(lower),
    columnUpper: Float64Array.from(upper),
    integer: Uint8Array.from(integer),
  };
}

export function solutionsOf({ A, b, upper, lower = upper.map(() => 0) }) {
  let all = [[]];
  for (const [j, last] of upper.entries())
    all = all.flatMap((x) => Array.from({ length: last - lower[j] + 1 }, (_, value) => [...x, lower[j] + value]));
  return all.filter((x) => A.every((row, i) => dot(row, x) <= b[i]));
}

/** Three rows and two objectives with costs up to `dearest`. The first column is fixed, and so is a constant. */
export function knapsack(seed, items, dearest = 9) {
  const next = randomWholes(seed);
  const vector = (least, most) => Array.from({ length: items }, () => next(least, most));
  const A = [vector(5, 60), vector(5, 60), vector(5, 60)];
  const upper = vector(1, 1);
  const C = [vector(-dearest, -1), vector(-dearest, dearest)];
  C[0][0] = next(-5, 5) * dearest;
  return { A, b: A.map((row) => Math.floor(dot(row, upper) / 2)), lower: upper.map((_, j) => +(j === 0)), upper, C };
}

/** Market split with slacks: solutions come at once, and a proof takes hours. */
export function endlessSearch() {
  const next = randomWholes(1);
  const A = Array.from({ length: 7 }, () => Array.from({ length: 60 }, () => next(0, 99)));
  const upper = A[0].map(() => 1);
  const C = [upper.map((_, j) => -A.reduce((sum, row) => sum + row[j], 0))];
  return { A, b: A.map((row) => Math.floor(dot(row, upper) / 2)), upper, C };
}
