import { maxAbs, seededRandom, SparseBuilder, scaleMatrix } from '@molp/core-linalg';
import { NumericalError, type LinearProgram, type LpModel, type Outcome } from '@molp/core-model';
import type { Setting } from '../setting.js';

/** A weight below this share of the largest is rounding noise. */
const NOISE = 1e-13;
/** The objective rows are loaded with this right side, a small length in the frame, for engines that size their tolerances by it. */
const SMALL_LENGTH = 1e-2;

/**
 * The scalarisation by a reference variable, P2(v): how far is the point `v` from the image?
 *
 *     minimise z   subject to   C x + (rays of the ordering cone) λ - z c = v,   λ, z >= 0,   x feasible
 *
 * One solve gives both the boundary point `C x` and, in its duals, the hyperplane that supports the image there. From
 * one point to the next only the right side changes. `c` is generic, so the hyperplane is nearly always a facet. A cone
 * without interior has no `c` that reaches the image from everywhere, so the steps along all axes are summed instead.
 */
export class ReferenceLp {
  private readonly setting: Setting;
  private readonly model: LpModel;
  private readonly solution: Float64Array;
  private readonly duals: Float64Array;

  constructor(setting: Setting) {
    const { form, run, engine, recession, frame } = setting;
    const rays = recession.ordering.extremeRays.map((ray) => normalized(ray.map((entry, k) => entry / frame.unit[k])));
    const steps = recession.ordering.solid ? [genericSum(rays)] : axes(frame.unit.length);
    const program = extendedProgram(setting, [...rays, ...steps.map((step) => step.map((entry) => -entry))]);
    this.setting = setting;
    this.model = run.load(engine, program);
    const costs = new SparseBuilder();
    for (let j = form.C.columns + rays.length; j < program.A.columns; j++) costs.add(0, j, 1);
    this.model.setObjectives(costs.build(1, program.A.columns));
    this.solution = new Float64Array(program.A.columns);
    this.duals = new Float64Array(program.A.rows);
  }

  /**
   * `point` is in the frame's homogeneous coordinates. The outcome is optimal under the weights, which may be all zero
   * if the point is in the image.
   */
  async project(point: Float64Array): Promise<{ outcome: Outcome; weights: Float64Array }> {
    const { form, run, frame } = this.setting;
    const { rows: q, columns: n } = form.C;
    const m = form.program.A.rows;
    for (let k = 0; k < q; k++) {
      const level = point[k] / point[q] + frame.origin[k] / frame.unit[k];
      this.model.setRowBounds(m + k, level, level);
    }
    const status = await run.solve(this.model);
    if (status !== 'optimal') throw new NumericalError(`the distance to the image came out ${status}`);
    this.model.readSolution(this.solution);
    this.model.readDuals(this.duals);
    const normal = this.duals.slice(m);
    const noise = NOISE * maxAbs(normal);
    const weights = normal.map((dual, k) => (Math.abs(dual) > noise ? -dual / frame.unit[k] : 0));
    return { outcome: form.outcome(this.solution.subarray(0, n)), weights };
  }
}

/** The problem's rows, then one row an objective in the frame's units, with non-negative extra columns in those. */
function extendedProgram({ form, frame }: Setting, extraColumns: readonly Float64Array[]): LinearProgram {
  const { A, rowLower, rowUpper, columnLower, columnUpper } = form.program;
  const q = form.C.rows;
  const matrix = new SparseBuilder();
  matrix.addBlock(0, 0, A);
  const row = frame.unit.map((unit) => 1 / unit);
  matrix.addBlock(A.rows, 0, scaleMatrix(form.C, { row, column: new Float64Array(A.columns).fill(1) }));
  extraColumns.forEach((column, e) => column.forEach((entry, k) => matrix.add(A.rows + k, A.columns + e, entry)));
  const padded = (values: Float64Array, more: number, filler: number): Float64Array => {
    const longer = new Float64Array(values.length + more).fill(filler);
    longer.set(values);
    return longer;
  };
  return {
    A: matrix.build(A.rows + q, A.columns + extraColumns.length),
    rowLower: padded(rowLower, q, SMALL_LENGTH),
    rowUpper: padded(rowUpper, q, SMALL_LENGTH),
    columnLower: padded(columnLower, extraColumns.length, 0),
    columnUpper: padded(columnUpper, extraColumns.length, Infinity),
  };
}

function normalized(vector: Float64Array): Float64Array {
  const length = maxAbs(vector);
  return vector.map((entry) => entry / length);
}

function genericSum(vectors: readonly Float64Array[]): Float64Array {
  const random = seededRandom(4);
  const sum = new Float64Array(vectors[0].length);
  for (const vector of vectors) {
    const share = 1 + random();
    vector.forEach((entry, k) => (sum[k] += share * entry));
  }
  return normalized(sum);
}

function axes(q: number): Float64Array[] {
  return Array.from({ length: 2 * q }, (_, i) => new Float64Array(q).fill(i & 1 ? -1 : 1, i >> 1, (i >> 1) + 1));
}
