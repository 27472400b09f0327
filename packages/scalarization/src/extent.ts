import type { Outcome } from '@molp/core-model';
import { Frame } from '@molp/core-polyhedra';

/** Values of an objective that differ by less than this share of its terms' magnitudes are the same. */
const ROUNDING = 1e-13;

/** The sizes of a front, for each objective in the normal form. Every tolerance is a share of one of them. */
export interface Extent {
  /** The range over some points of the front; 0 if they agree. */
  readonly range: Float64Array;
  /** The range, or a guess if that is 0. */
  readonly span: Float64Array;
  /** What rounding alone can do to a value. */
  readonly noise: Float64Array;
}

export function extentOf(points: readonly Outcome[]): Extent {
  const { unit } = new Frame(points);
  const most = (values: (point: Outcome) => number): number =>
    points.reduce((largest, point) => Math.max(largest, values(point)), -Infinity);
  const magnitudes = unit.map((_, k) => most(({ magnitude }) => magnitude[k]));
  const noise = magnitudes.map((magnitude, k) => ROUNDING * (magnitude || unit[k]));
  const range = magnitudes.map((magnitude, k) => {
    const width = most(({ y }) => y[k]) + most(({ y }) => -y[k]);
    return width > 10 * ROUNDING * magnitude ? width : 0;
  });
  return { range, span: range.map((width, k) => width || unit[k]), noise };
}

/** The weights that count objective `k` alone. */
export function axis(length: number, k: number): Float64Array {
  return new Float64Array(length).fill(1, k, k + 1);
}
