import { compress, maxAbs, scaleMatrix, SparseBuilder, type SparseMatrix, type SparseVector } from '@molp/core-linalg';
import { OverflowError } from '../errors.js';
import type { LinearProgram } from '../lp/lp-engine.js';
import { objectiveUnits } from './objective-units.js';
import { INFINITE_BOUND, type Problem } from '../problem/problem.js';
import type { Facet, Point } from '../result/result.js';
import { Support } from './support.js';

/** A sum below this share of its terms' magnitudes is what rounding left of zero. */
const CANCELLED = 1e-14;

/** A solution or a direction with its objective values in the normal form. */
export interface Outcome {
  readonly y: Float64Array;
  /** For each objective, the sum of its terms' magnitudes: rounding errors in `y` are a share of this. */
  readonly magnitude: Float64Array;
  /** Absent where solutions are not wanted, and for a direction of the ordering cone. */
  readonly x?: SparseVector;
}

/**
 * A problem as the algorithms see it: every objective is minimised, has no constant part, and is scaled by a power of
 * two so that the objectives move by like amounts. This class alone translates between the two views.
 */
export class NormalForm {
  readonly problem: Problem;
  readonly program: LinearProgram;
  /** The objectives to minimise, one a row. */
  readonly C: SparseMatrix;
  /** For each objective, how long one of the user's units is here. */
  readonly unit: Float64Array;
  /** The ordering cone in these units; by default the unit vectors. */
  readonly cone: { readonly kind: 'generators' | 'dual'; readonly vectors: readonly Float64Array[] };

  private readonly sign: Float64Array;
  /** Each objective's constant, with the terms of fixed variables. */
  private readonly constant: Float64Array;
  private readonly solutions: boolean;
  /** `C` written out by columns, if it is mostly full. */
  private readonly denseC: Float64Array | undefined;
  private readonly support: Support;
  /** A list of doubles, one an objective. A copy is the cheapest new one, and a large front needs millions. */
  private readonly blank: readonly number[];

  /** Whether outcomes keep their `x`. It starts as `solutions`; a solver that needs them itself may set it. */
  keepsSolutions: boolean;

  constructor(problem: Problem, solutions: boolean) {
    const { variables, constraints, objectives, A, cone } = problem;
    const lower = (bound: { lower: number }): number => (bound.lower <= -INFINITE_BOUND ? -Infinity : bound.lower);
    const upper = (bound: { upper: number }): number => (bound.upper >= INFINITE_BOUND ? Infinity : bound.upper);
    this.problem = problem;
    this.solutions = this.keepsSolutions = solutions;
    this.program = {
      A,
      rowLower: new Float64Array(constraints.map(lower)),
      rowUpper: new Float64Array(constraints.map(upper)),
      columnLower: new Float64Array(variables.map(lower)),
      columnUpper: new Float64Array(variables.map(upper)),
      ...(variables.some(({ integer }) => integer) && {
        integer: Uint8Array.from(variables, ({ integer }) => (integer ? 1 : 0)),
      }),
    };
    this.blank = objectives.map(() => NaN);
    this.sign = Float64Array.from(objectives, ({ sense }) => (sense === 'max' ? -1 : 1));
    this.constant = Float64Array.from(objectives, ({ constant }) => constant);

    const varying = this.moveFixedTermsToConstants();
    this.unit = objectiveUnits(varying, this.program, cone);
    const row = this.unit.map((unit, k) => unit * this.sign[k]);
    this.C = scaleMatrix(varying, { row, column: new Float64Array(variables.length).fill(1) });

    this.denseC = writtenOut(this.C);
    this.support = new Support(variables.length);

    const power = cone?.kind === 'dual' ? -1 : 1;
    const vectors = cone?.vectors ?? objectives.map((_, k) => objectives.map((__, i) => (i === k ? 1 : 0)));
    this.cone = {
      kind: cone?.kind ?? 'generators',
      vectors: vectors.map((vector) => Float64Array.from(vector, (entry, k) => entry * this.unit[k] ** power)),
    };
  }

  /** Writes the objective values of `x` to `y`, and the magnitudes of their terms to `magnitude`. */
  evaluate(x: Float64Array, y: Float64Array, magnitude: Float64Array): void {
    this.evaluateOn(this.support.of(x), x, y, magnitude);
  }

  /** @internal */
  evaluateOn({ index: support, count }: Support, x: Float64Array, y: Float64Array, magnitude: Float64Array): void {
    const { rows, start, index, value } = this.C;
    const { denseC } = this;
    if (denseC) {
      // Sums that stay in registers are several times as fast, and two objectives share the look-ups.
      for (let k = 0; k < rows; k += 2) {
        const next = Math.min(k + 1, rows - 1);
        let sum = 0;
        let size = 0;
        let nextSum = 0;
        let nextSize = 0;
        for (let s = 0; s < count; s++) {
          const j = support[s];
          const term = denseC[j * rows + k] * x[j];
          const nextTerm = denseC[j * rows + next] * x[j];
          sum += term;
          size += Math.abs(term);
          nextSum += nextTerm;
          nextSize += Math.abs(nextTerm);
        }
        y[k] = sum;
        magnitude[k] = size;
        y[next] = nextSum;
        magnitude[next] = nextSize;
      }
    } else {
      y.fill(0);
      magnitude.fill(0);
      for (let s = 0; s < count; s++) {
        for (let p = start[support[s]], end = start[support[s] + 1]; p < end; p++) {
          const term = value[p] * x[support[s]];
          y[index[p]] += term;
          magnitude[index[p]] += Math.abs(term);
        }
      }
    }
    for (let k = 0; k < y.length; k++) {
      if (!Number.isFinite(magnitude[k])) throw this.overflow(k);
      if (Math.abs(y[k]) <= CANCELLED * magnitude[k]) y[k] = 0;
    }
  }

  /** A lasting record of a solution or a direction. */
  outcome(x: Float64Array): Outcome {
    const y = new Float64Array(this.C.rows);
    const magnitude = new Float64Array(this.C.rows);
    this.evaluate(x, y, magnitude);
    return { y, magnitude, x: this.keepsSolutions ? compress(x) : undefined };
  }

  userPoint({ y, x }: Outcome): Point {
    const values = this.userDifference(y);
    for (let k = 0; k < values.length; k++)
      if (!Number.isFinite((values[k] += this.constant[k]))) throw this.overflow(k);
    return this.withSolution(values, x, 1);
  }

  /** Scaled so that its largest objective entry is ±1, or its largest variable if it moves no objective. */
  userDirection({ y, x }: Pick<Outcome, 'y' | 'x'>): Point {
    const change = this.userDifference(y);
    const length = maxAbs(change) || maxAbs(x?.value ?? []) || 1;
    const scaled = change.map((value) => value / length);
    return this.withSolution(scaled, x, length);
  }

  /** Weights on the user's objectives, each in its own sense, whose magnitudes sum to 1. */
  userWeights(weights: ArrayLike<number>): number[] {
    const total = this.userLength(weights);
    const scaled = this.blank.slice();
    for (let k = 0; k < scaled.length; k++) scaled[k] = (weights[k] * this.unit[k]) / total + 0;
    return scaled;
  }

  /** The reverse of `userWeights`, up to a factor. */
  normalWeights(userWeights: readonly number[]): Float64Array {
    return this.unit.map((unit, k) => userWeights[k] / unit);
  }

  /** The inequality `weights · y >= least` in the user's terms. */
  userFacet(weights: ArrayLike<number>, least: number): Facet {
    const normal = this.userWeights(weights);
    let shift = 0;
    for (let k = 0; k < normal.length; k++) {
      normal[k] = normal[k] * this.sign[k] + 0;
      shift += normal[k] * this.constant[k];
    }
    return { normal, offset: least / this.userLength(weights) + shift + 0 };
  }

  private userLength(weights: ArrayLike<number>): number {
    let total = 0;
    for (let k = 0; k < this.unit.length; k++) total += Math.abs(weights[k] * this.unit[k]);
    return total;
  }

  private overflow(k: number): OverflowError {
    return new OverflowError(`the objective ${JSON.stringify(this.problem.objectives[k].name)} overflows`);
  }

  /** Adding 0 turns -0, which JSON cannot hold, into 0. */
  private userDifference(y: Float64Array): number[] {
    const values = this.blank.slice();
    for (let k = 0; k < y.length; k++) values[k] = (this.sign[k] * y[k]) / this.unit[k] + 0;
    return values;
  }

  private withSolution(y: number[], solution: SparseVector | undefined, divisor: number): Point {
    if (!this.solutions) return { y };
    // Without a prototype every name is an ordinary key, `__proto__` too.
    const x = Object.create(null) as Record<string, number>;
    solution?.index.forEach((j, p) => {
      x[this.problem.variables[j].name] = solution.value[p] / divisor;
    });
    return { y, x: Object.setPrototypeOf(x, Object.prototype) as typeof x };
  }

  private moveFixedTermsToConstants(): SparseMatrix {
    const { rows, columns, start, index, value } = this.problem.C;
    const { columnLower, columnUpper } = this.program;
    if (!columnLower.some((lower, j) => lower === columnUpper[j])) return this.problem.C;
    const varying = new SparseBuilder();
    for (let j = 0; j < columns; j++) {
      for (let p = start[j]; p < start[j + 1]; p++) {
        if (columnLower[j] === columnUpper[j]) this.constant[index[p]] += value[p] * columnLower[j];
        else varying.add(index[p], j, value[p]);
      }
    }
    return varying.build(rows, columns);
  }
}

function writtenOut({ rows, columns, start, index, value }: SparseMatrix): Float64Array | undefined {
  if (2 * value.length < rows * columns) return undefined;
  const dense = new Float64Array(rows * columns);
  for (let j = 0; j < columns; j++) for (let p = start[j]; p < start[j + 1]; p++) dense[j * rows + index[p]] = value[p];
  return dense;
}
