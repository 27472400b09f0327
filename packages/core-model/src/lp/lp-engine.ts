import type { SparseMatrix } from '@molp/core-linalg';

/** The feasible set `rowLower <= A x <= rowUpper`, `columnLower <= x <= columnUpper`. Bounds may be infinite. */
export interface LinearProgram {
  readonly A: SparseMatrix;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly columnLower: Float64Array;
  readonly columnUpper: Float64Array;
  /** 1 for each column that must be whole; absent if none must. An engine without `solvesIntegers` solves the relaxation. */
  readonly integer?: Uint8Array;
}

/** `unbounded` implies a feasible solution. After `paused`, another `solve` carries on. */
export type LpStatus = 'optimal' | 'infeasible' | 'unbounded' | 'paused';

/**
 * A basis that any engine can read: the status of each column and of each row. 0 is basic, 1 at the lower bound, 2 at
 * the upper bound, and 3 a variable without bounds that rests at zero. As many are basic as there are rows.
 */
export interface LpBasis {
  readonly columns: Uint8Array;
  readonly rows: Uint8Array;
}

/** What lets a search for integers end sooner. Each is in the units of the weighted costs. */
export interface SearchLimits {
  /** Only solutions whose costs are at most this are wanted. If there is none, the status is `infeasible`. */
  readonly cutoff?: number;
  /** A solution counts as `optimal` once none can be better by more than this, or by this share of its costs. */
  readonly gap?: number;
  readonly relativeGap?: number;
  /** A solution to begin with. It is checked, and ignored if it is not feasible. */
  readonly start?: Float64Array;
}

/** A solver of single-objective LPs, on which the multi-objective algorithms are built. */
export interface LpEngine {
  readonly name: string;
  readonly solvesIntegers?: boolean;
  /** A model with zero costs. It must not change the program's arrays. */
  load(program: LinearProgram): LpModel;
}

/**
 * One LP, `minimise weights · objectives · x`, that keeps its basis from solve to solve. Weights are copied, and the `read` methods
 * fill the caller's array.
 *
 * Signs: the reduced costs are `costs - Aᵀ · duals`, so a row at its lower bound has a dual of at least 0.
 */
export interface LpModel {
  /** Simplex iterations since the model was loaded. */
  readonly pivots: number;
  /** One row an objective; a plain LP has one. The matrix must not change afterwards. All weights become 1. */
  setObjectives(objectives: SparseMatrix): void;
  /** One weight an objective. */
  setWeights(weights: Float64Array): void;
  setRowBounds(row: number, lower: number, upper: number): void;
  setColumnBounds(column: number, lower: number, upper: number): void;
  /**
   * After `optimal`: makes the next `solve` use these weights among the optimal solutions only. It may be repeated for a
   * lexicographic order, and holds until objectives, weights or bounds are set. Returns false, changing nothing, if there is no tie.
   */
  breakTies(weights: Float64Array): boolean;
  /**
   * Asks `shouldPause` now and then; work that a pause would lose asks `mustStop` instead, which is true only when the
   * run is over. Work that can ask nothing ends within `secondsLeft`, which is `Infinity` without a time limit.
   * Throws a `NumericalError` when it cannot reach a status that it trusts.
   */
  solve(shouldPause?: () => boolean, mustStop?: () => boolean, secondsLeft?: () => number): LpStatus;
  /** After `optimal` or `unbounded`: a basic feasible solution. */
  readSolution(x: Float64Array): void;
  /** After `optimal`: one dual a row, for the weights last given. */
  readDuals(duals: Float64Array): void;
  /** After `unbounded`: a feasible direction along which the costs fall. */
  readRay(direction: Float64Array): void;
  /** The current basis, in a form that only this kind of engine reads. */
  saveBasis(): Uint8Array;
  /** Makes the next `solve` start from a basis saved by a model of the same program. */
  restoreBasis(basis: Uint8Array): void;
  /** Optional. The current basis, if there is one. With `startFrom` it gives a larger program a warm start. */
  readBasis?(): LpBasis | undefined;
  /** Optional. Makes the next `solve` start from a basis of this program's size, or near it if it is singular. */
  startFrom?(basis: LpBasis): void;
  /** Optional, for integer programs. It holds for the next `solve` only, with its pauses, and is given after the weights. */
  limitSearch?(limits: SearchLimits): void;
  /** Optional, for integer programs. After `optimal` or `paused`: costs that no solution is below, perhaps `-Infinity`. */
  readBound?(): number;
  /** Optional, for integer programs. After `paused`: the best solution so far. False if there is none. */
  readIncumbent?(x: Float64Array): boolean;
  /** Frees what the garbage collector cannot. */
  dispose(): void;
}
