// Sets of small integers as ascending arrays.

/** When one set is this many times as long as the other, searching it beats reading it. */
const LOPSIDED = 8;

export function intersection(a: readonly number[], b: readonly number[]): number[] {
  if (a.length > b.length) return intersection(b, a);
  const common: number[] = [];
  const search = b.length > LOPSIDED * a.length;
  for (let i = 0, j = 0; i < a.length; i++) {
    const wanted = a[i];
    if (search) j = firstAtLeast(b, wanted, j);
    else while (j < b.length && b[j] < wanted) j++;
    if (j === b.length) break;
    if (b[j] === wanted) common.push(wanted);
  }
  return common;
}

function firstAtLeast(set: readonly number[], wanted: number, low: number): number {
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (set[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
