// The edges of a pointed cone, from nothing but which rays lie on which facets.

/** For each row, ascending indices of other rows. */
export type Lists = readonly (readonly number[])[];

/** Counting through a facet beats searching it unless it is this many times larger than those that must be counted. */
const SEARCH_COST = 4;

/** For each of `count` items, the lists that hold it. */
export function inverted(lists: Lists, count: number): number[][] {
  const holders = Array.from({ length: count }, (): number[] => []);
  lists.forEach((list, i) => list.forEach((item) => holders[item].push(i)));
  return holders;
}

/**
 * The neighbours of each ray of a cone with `dimension` dimensions. With the two lists swapped, those of each facet.
 *
 * A neighbour shares at least `dimension - 2` facets with a ray, so it is on one of them even if the `dimension - 3`
 * largest are left out. That keeps a facet with thousands of rays from costing the square of their number.
 */
export function adjacency(facetsOf: Lists, raysOn: Lists, dimension: number): number[][] {
  if (dimension === 2) return [[1], [0]];
  const least = dimension - 2;
  const hits = new Int32Array(facetsOf.length);
  return facetsOf.map((facets, ray) => {
    const bySize = [...facets].sort((f, g) => raysOn[f].length - raysOn[g].length);
    let counted = Math.max(0, facets.length - least + 1);
    const budget = SEARCH_COST * bySize.slice(0, counted).reduce((sum, f) => sum + raysOn[f].length, 0);
    while (counted < facets.length && raysOn[bySize[counted]].length <= budget) counted++;

    const met: number[] = [];
    for (let i = 0; i < counted; i++) for (const other of raysOn[bySize[i]]) if (hits[other]++ === 0) met.push(other);
    const candidates: Candidate[] = [];
    for (const other of met) {
      if (other !== ray && hits[other] + facets.length - counted >= least) {
        const shared = intersection(facets, facetsOf[other]);
        if (shared.length >= least) candidates.push({ ray: other, shared });
      }
      hits[other] = 0;
    }
    return maximal(candidates).sort((a, b) => a - b);
  });
}

interface Candidate {
  readonly ray: number;
  readonly shared: readonly number[];
}

/** The shared facets name the least face that holds both rays. It is an edge if no other candidate shares more. */
function maximal(candidates: Candidate[]): number[] {
  candidates.sort((a, b) => b.shared.length - a.shared.length);
  const edgesOn = new Map<number, (readonly number[])[]>();
  const neighbours: number[] = [];
  for (const { ray, shared } of candidates) {
    const rivals = shared.map((f) => edgesOn.get(f) ?? []).reduce((a, b) => (b.length < a.length ? b : a));
    if (rivals.some((rival) => rival.length > shared.length && shared.every((f) => holds(rival, f)))) continue;
    neighbours.push(ray);
    for (const f of shared) {
      const edges = edgesOn.get(f);
      if (edges) edges.push(shared);
      else edgesOn.set(f, [shared]);
    }
  }
  return neighbours;
}

function intersection(a: readonly number[], b: readonly number[]): number[] {
  return a.length <= b.length ? a.filter((item) => holds(b, item)) : intersection(b, a);
}

function holds(sorted: readonly number[], item: number): boolean {
  let low = 0;
  for (let high = sorted.length - 1; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < item) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === item;
}

/** The rows that can be reached from row 0, in an order that mostly steps from a row to its neighbour. */
export function depthFirst(neighbours: Lists): number[] {
  const order = new Set<number>();
  const stack = [0];
  for (let row = stack.pop(); row !== undefined; row = stack.pop()) {
    if (order.has(row)) continue;
    order.add(row);
    for (const next of neighbours[row]) if (!order.has(next)) stack.push(next);
  }
  return [...order];
}
