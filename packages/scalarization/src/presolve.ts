// The place for presolve. Every LP of a scalarizer is built on a `Reduction`, and every answer comes back through it.
import type { SparseMatrix } from '@molp/core-linalg';
import type { LinearProgram, NormalForm } from '@molp/core-model';

/** A program with the same nondominated points as a problem's own, and the way back to the problem's columns and rows. */
export interface Reduction {
  readonly program: LinearProgram;
  /** The objectives are `C x + offset`. */
  readonly C: SparseMatrix;
  readonly offset: Float64Array;
  /** Absent if the program is the problem's own. Each reads the reduced program's entries from the start of `reduced`. */
  readonly postsolve?: {
    solution(reduced: Float64Array, x: Float64Array): void;
    ray(reduced: Float64Array, direction: Float64Array): void;
    duals(weights: Float64Array, reduced: Float64Array, duals: Float64Array): void;
  };
}

/** It runs once, so what it removes must be needless under every weighting of the objectives. */
export type Presolve = (form: NormalForm) => Reduction;

export const unreduced: Presolve = ({ program, C }) => ({ program, C, offset: new Float64Array(C.rows) });

/** Not a reduction but the LP relaxation, whose answers bound those of the problem. */
export const relaxed: Presolve = (form) => ({ ...unreduced(form), program: { ...form.program, integer: undefined } });
