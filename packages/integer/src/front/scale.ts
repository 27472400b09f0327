// The sizes that tolerances are shares of, for a front that may hold a penalty far larger than its other features.
import type { NormalForm, Outcome } from '@molp/core-model';
import { extentOf, type Extent } from '@molp/scalarization/internal';

export type Scale = Pick<Extent, 'span' | 'noise'>;

/**
 * Each objective's span is its range over the points, but no more than its terms would add up to if all were of the
 * median size. So a penalty that only some of the points pay does not hide what lies between the others.
 */
export function scaleOf({ C, program }: NormalForm, points: readonly Outcome[]): Scale {
  const { range, span, noise } = extentOf(points);
  const largest = Float64Array.from(program.integer ?? new Uint8Array(C.columns));
  for (const { x } of points) x?.index.forEach((j, p) => (largest[j] = Math.max(largest[j], Math.abs(x.value[p]))));
  const terms = Array.from(span, (): number[] => []);
  largest.forEach((size, j) => {
    for (let p = C.start[j]; p < C.start[j + 1]; p++) terms[C.index[p]].push(size * Math.abs(C.value[p]));
  });
  const spanOf = (guess: number, k: number): number => {
    const sizes = Float64Array.from(terms[k].filter((size) => size > noise[k])).sort();
    return sizes.length === 0 ? guess : Math.min(range[k] || Infinity, sizes.length * sizes[(sizes.length - 1) >> 1]);
  };
  return { span: span.map(spanOf), noise };
}

/** For each objective, a share of its span, with the rounding of its values. */
export function shareOf({ span, noise }: Scale, share: number): Float64Array {
  return span.map((length, k) => share * length + noise[k]);
}

/** Values closer than this share of the span are the same. */
export const TIE = 1e-9;

/**
 * How far below a known value an integer program looks, as a share of the span. It takes the next of these each time
 * that the engine's own tolerances let a known solution through.
 */
const MARGINS = [1e-7, 1e-6, 1e-5, 1e-4];

export function marginsOf({ span, noise }: Scale): Float64Array[] {
  return MARGINS.map((share, attempt) => span.map((length, k) => share * length + 4 ** (attempt + 1) * noise[k]));
}
