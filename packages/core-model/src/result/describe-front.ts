// Turns what an algorithm found in the normal form into the sorted fields of a result.
import { InputError, NumericalError } from '../errors.js';
import type { NormalForm, Outcome } from '../normal-form/normal-form.js';
import type { Incidence, Vertex } from './result.js';
import type { Findings } from '../run/run.js';

/** Up to this length, sorting by insertion beats calling `sort`. */
const SHORT_LIST = 40;

type Direction = Pick<Outcome, 'y' | 'x'>;

/** A front in the normal form. */
export interface Front {
  readonly vertices: readonly { readonly outcome: Outcome; readonly weights: ArrayLike<number> }[];
  readonly directions: readonly Direction[];
  /** Each says `weights · y >= least`. */
  readonly facets?: readonly (Incidence & { readonly weights: ArrayLike<number>; readonly least: number })[];
}

/** Why a problem has no vertices to list. */
export type NoFront =
  | { readonly status: 'infeasible' | 'unbounded' }
  | { readonly status: 'inconsistent' }
  | { readonly status: 'invalid-cone'; readonly reason: string }
  | { readonly status: 'no-vertex'; readonly lines: readonly Direction[]; readonly point: Outcome };

/** `extras` gives further fields for each of the front's vertices. */
export function describeFront<Extra = unknown>(
  form: NormalForm,
  front: Front,
  extras?: readonly Extra[],
): Pick<Findings, 'directions' | 'facets' | 'incidences'> & { vertices: (Vertex & Extra)[] } {
  const vertices = sortedBy(
    front.vertices.map(({ outcome, weights: own }, v) => {
      const { y, x } = form.userPoint(outcome);
      const weights = form.userWeights(own);
      const vertex = x ? { y, x, weights } : { y, weights };
      return (extras ? Object.assign(vertex, extras[v]) : vertex) as Vertex & Extra;
    }),
    ({ y }) => y,
  );
  const directions = sortedBy(
    front.directions.map((direction) => form.userDirection(direction)),
    ({ y }) => y,
  );
  const described = { vertices: vertices.items, directions: directions.items };
  if (!front.facets) return described;

  const facets = sortedBy(
    front.facets.map(({ weights, least }) => form.userFacet(weights, least)),
    ({ normal }) => normal,
  );
  const incidences = new Array<Incidence>(front.facets.length);
  front.facets.forEach((facet, f) => {
    incidences[facets.placeOf[f]] = {
      vertices: renumbered(facet.vertices, vertices.placeOf),
      directions: renumbered(facet.directions, directions.placeOf),
    };
  });
  return { ...described, facets: facets.items, incidences };
}

/** Throws an `InputError` for an invalid cone, and a `NumericalError` for an inconsistent finding. */
export function describeNoFront(form: NormalForm, found: NoFront): Findings {
  if (found.status === 'invalid-cone') throw new InputError('cone', found.reason);
  if (found.status === 'inconsistent') throw new NumericalError('the LPs disagree on whether an objective is bounded');
  if (found.status !== 'no-vertex') return { status: found.status };
  const lines = found.lines.map((line) => form.userDirection(line));
  return { status: 'no-vertex', points: [form.userPoint(found.point)], lines: sortedBy(lines, ({ y }) => y).items };
}

/** The items in the lexicographic order of their keys, and the new place of each. */
export function sortedBy<T>(
  items: readonly T[],
  key: (item: T) => readonly number[],
): { items: T[]; placeOf: Int32Array } {
  const keys = items.map(key);
  const order = nearlySorted(keys);
  order.sort((i, j) => {
    const a = keys[i];
    const b = keys[j];
    for (let k = 0; k < a.length && k < b.length; k++) if (a[k] !== b[k]) return a[k] < b[k] ? -1 : 1;
    return a.length - b.length || i - j;
  });
  const placeOf = new Int32Array(items.length);
  const sorted = order.map((i, place) => {
    placeOf[i] = place;
    return items[i];
  });
  return { items: sorted, placeOf };
}

/**
 * The indices in about the order of the keys' first entries. A typed array sorts without calling back, and on a list
 * that is nearly in order `sort` then needs about one comparison an item. Each double here has an entry in single
 * precision as its upper half, which orders it alike, and the index as its lower half.
 */
function nearlySorted(keys: readonly (readonly number[])[]): number[] {
  const packed = new Float64Array(keys.length);
  const entries = new Float32Array(packed.buffer);
  const indices = new Int32Array(packed.buffer);
  keys.forEach((key, i) => {
    indices[2 * i] = i;
    entries[2 * i + 1] = key[0] || 0;
  });
  packed.sort();
  return keys.map((_, i) => indices[2 * i]);
}

/** Indices after a sort, ascending. */
export function renumbered(indices: readonly number[], placeOf: Int32Array): number[] {
  if (indices.length === 0) return [];
  if (indices.length > SHORT_LIST) return indices.map((i) => placeOf[i]).sort((a, b) => a - b);
  const places = indices.slice();
  for (let i = 0; i < places.length; i++) {
    const place = placeOf[indices[i]];
    let to = i;
    for (; to > 0 && places[to - 1] > place; to--) places[to] = places[to - 1];
    places[to] = place;
  }
  return places;
}
