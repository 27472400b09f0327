import { Domain } from '../search/domain.js';
import { Rows, type Bounds } from './rows.js';

/**
 * A program with the same whole solutions and a tighter relaxation: the bounds that its rows imply, and no coefficient
 * of an integer column larger than it needs to be, which is what shrinks a big M. It is made once for many searches, so
 * it rests only on the bounds that they have in common.
 */
export class Strengthening {
  readonly rows: Rows;
  /** The rows whose bounds differ from search to search. */
  readonly varying: readonly number[];

  private readonly common: Bounds;
  private readonly tight: Bounds;

  /** `earlier` is one that does not suit these bounds. What differs from its own counts as varying from now on. */
  constructor(rows: Rows, bounds: Bounds, earlier?: Strengthening) {
    const { n, m } = rows;
    const { lower, upper } = (this.common = copyOf(earlier?.common ?? bounds));
    for (let v = 0; earlier && v < n + m; v++) {
      if (earlier.admits(bounds, v)) continue;
      if (v >= n || bounds.lower[v] < lower[v]) lower[v] = -Infinity;
      if (v >= n || bounds.upper[v] > upper[v]) upper[v] = Infinity;
    }
    this.varying = Array.from({ length: m }, (_, i) => i).filter((i) => this.isVarying(n + i));
    const domain = new Domain(rows);
    const feasible = domain.start(this.common) && domain.propagate();
    this.tight = copyOf(feasible ? domain : this.common);
    const value = rows.byRow.value.slice();
    for (let i = 0; feasible && i < m; i++) tightenCoefficients(rows, i, value, this.tight);
    const isSame = value.every((entry, p) => entry === rows.byRow.value[p]);
    this.rows = isSame ? rows : new Rows({ ...rows.byRow, value }, rows.integer);
  }

  suits(bounds: Bounds): boolean {
    for (let v = 0; v < bounds.lower.length; v++) if (!this.admits(bounds, v)) return false;
    return true;
  }

  /** Bounds that it suits, for its own rows. */
  boundsFor(bounds: Bounds): Bounds {
    const { lower, upper } = copyOf(this.tight);
    for (let v = 0; v < lower.length; v++) {
      if (v >= this.rows.n && !this.isVarying(v)) continue;
      lower[v] = Math.max(lower[v], bounds.lower[v]);
      upper[v] = Math.min(upper[v], bounds.upper[v]);
    }
    return { lower, upper };
  }

  private admits({ lower, upper }: Bounds, v: number): boolean {
    const { common } = this;
    if (v < this.rows.n) return lower[v] >= common.lower[v] && upper[v] <= common.upper[v];
    return this.isVarying(v) || (lower[v] === common.lower[v] && upper[v] === common.upper[v]);
  }

  private isVarying(v: number): boolean {
    return this.common.lower[v] === -Infinity && this.common.upper[v] === Infinity;
  }
}

function copyOf({ lower, upper }: Bounds): Bounds {
  return { lower: lower.slice(), upper: upper.slice() };
}

/**
 * A row with one side can be broken by at most its excess. If one step of an integer column makes up for more than that,
 * the row is idle off that column's bound, and the excess will do as its coefficient. Rounding only ever loosens the row.
 */
function tightenCoefficients(rows: Rows, i: number, value: Float64Array, { lower, upper }: Bounds): void {
  const { n, integer, whole, rounding } = rows;
  const { start, index } = rows.byRow;
  if (lower[n + i] > -Infinity === upper[n + i] < Infinity) return;
  const [way, sides] = upper[n + i] < Infinity ? [1, upper] : [-1, lower];
  const worst = (p: number): number => (way * value[p] > 0 ? upper : lower)[index[p]];
  let excess = -way * sides[n + i];
  let size = Math.abs(excess);
  for (let p = start[i]; p < start[i + 1]; p++) {
    excess += way * value[p] * worst(p);
    size += Math.abs(value[p] * worst(p));
  }
  const isExact = whole[i] && size <= Number.MAX_SAFE_INTEGER;
  if (!isExact) excess += rounding * size;
  if (!(excess > 0 && excess < Infinity)) return;
  for (let p = start[i]; p < start[i + 1]; p++) {
    if (!integer[index[p]] || Math.abs(value[p]) <= (isExact ? 1 : 2) * excess) continue;
    const entry = Math.sign(value[p]) * excess;
    sides[n + i] -= (value[p] - entry) * worst(p);
    if (!isExact && worst(p) !== 0) sides[n + i] += way * rounding * size;
    value[p] = entry;
  }
}
