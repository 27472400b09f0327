// Sets of small integers as ascending arrays.

export function holds(set: readonly number[], wanted: number): boolean {
  let at = 0;
  for (let left = set.length; left > 1; left -= left >> 1) if (set[at + (left >> 1)] <= wanted) at += left >> 1;
  return set[at] === wanted;
}
