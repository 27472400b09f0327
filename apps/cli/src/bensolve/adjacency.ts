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
  const signatures = new Int32Array(facetsOf.length);
  return facetsOf.map((facets, ray) => {
    const bySize = [...facets].sort((f, g) => raysOn[f].length - raysOn[g].length);
    let counted = Math.max(0, facets.length - least + 1);
    const budget = SEARCH_COST * bySize.slice(0, counted).reduce((sum, f) => sum + raysOn[f].length, 0);
    while (counted < facets.length && raysOn[bySize[counted]].length <= budget) counted++;

    const met: number[] = [];
    for (let i = 0; i < counted; i++) {
      for (const other of raysOn[bySize[i]]) {
        if (hits[other]++ === 0) met.push(other);
        signatures[other] |= 1 << (i % 32);
      }
    }
    const candidates: Candidate[] = [];
    for (const other of met) {
      let size = hits[other];
      for (let i = counted; i < facets.length && size + facets.length - i >= least; i++) {
        if (!holds(facetsOf[other], bySize[i])) continue;
        size++;
        signatures[other] |= 1 << (i % 32);
      }
      if (other !== ray && size >= least) candidates.push({ ray: other, size, signature: signatures[other] });
      hits[other] = signatures[other] = 0;
    }
    return maximal(candidates, facets, facetsOf).sort((a, b) => a - b);
  });
}

/** A ray, by the facets that it shares with the one whose neighbours are sought. */
interface Candidate {
  readonly ray: number;
  readonly size: number;
  /** The set folded into 32 bits. A subset's bits are a subset; with at most 32 facets the converse holds too. */
  readonly signature: number;
}

/** The shared facets name the least face that holds both rays. It is an edge if no other candidate shares more. */
function maximal(candidates: Candidate[], facets: readonly number[], facetsOf: Lists): number[] {
  candidates.sort((a, b) => b.size - a.size);
  const edges: Candidate[] = [];
  const covers = (edge: Candidate, { ray, signature }: Candidate): boolean =>
    (signature & ~edge.signature) === 0 &&
    (facets.length <= 32 || intersection(facets, facetsOf[ray]).every((f) => holds(facetsOf[edge.ray], f)));
  let larger = 0;
  for (const candidate of candidates) {
    while (larger < edges.length && edges[larger].size > candidate.size) larger++;
    let rival = 0;
    while (rival < larger && !covers(edges[rival], candidate)) rival++;
    if (rival === larger) edges.push(candidate);
  }
  return edges.map(({ ray }) => ray);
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
