// The objectives' extents: their best values, their ranges, and where to cap them.
import { NumericalError, type Outcome } from '@molp/core-model';
import { axis, type ObjectiveLp, type WeightedSumLp } from '@molp/scalarization/internal';

/** Values that differ by less than this share of their terms' magnitudes are the same. */
const SAME = 1e-9;

/**
 * Caps that leave a bounded part of an unbounded front: beyond the given vertices by as much again as those differ.
 * Whatever beats a solution under the caps is under them too, so a solution that is efficient there is efficient.
 */
export function capsAround(vertices: readonly Outcome[]): Float64Array {
  return vertices[0].y.map((_, k) => {
    const { worst, range, magnitude } = spread(vertices, k);
    return worst + (range || magnitude || 1);
  });
}

/** Each objective's least value under an LP's caps, where all of those are finite. */
export async function leastValues(sum: ObjectiveLp): Promise<Float64Array> {
  const least = new Float64Array(sum.y.length);
  for (let k = 0; k < least.length; k++) {
    const status = await sum.probe(axis(least.length, k));
    if (status !== 'optimal') throw new NumericalError('the LPs disagree on whether an objective is bounded');
    least[k] = sum.y[k];
  }
  return least;
}

/**
 * Each objective's range over the pay-off table, or 0 if it has none. Ties are broken lexicographically, so that the
 * table does not depend on units. Every objective must have a least value.
 */
export async function payoffRanges(sum: WeightedSumLp): Promise<Float64Array> {
  const q = sum.y.length;
  const only = (k: number): Float64Array => axis(q, k % q);
  const table: Outcome[] = [];
  for (let k = 0; k < q; k++) {
    let status = await sum.minimize(only(k));
    for (let next = k + 1; next < k + q && status === 'optimal'; next++) status = await sum.breakTies(only(next));
    if (status !== 'optimal') throw new NumericalError('the LPs disagree on whether an objective is bounded');
    table.push(sum.outcome());
  }
  return sum.y.map((_, k) => spread(table, k).range);
}

function spread(vertices: readonly Outcome[], k: number): { worst: number; range: number; magnitude: number } {
  const values = vertices.map(({ y }) => y[k]);
  const magnitude = Math.max(...vertices.map((vertex) => vertex.magnitude[k]));
  const worst = Math.max(...values);
  const range = worst - Math.min(...values);
  return { worst, range: range > SAME * magnitude ? range : 0, magnitude };
}
