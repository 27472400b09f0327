import { SparseBuilder } from '@molp/core-linalg';
import type { LinearProgram } from '../lp/lp-engine.js';
import type { NormalForm } from '../normal-form/normal-form.js';

/** The problem's feasible set with one more row an objective, which keeps it at or below its cap in the normal form. */
export function withObjectiveCaps({ program, C }: NormalForm, caps: Float64Array): LinearProgram {
  const { A, rowLower, rowUpper } = program;
  const entries = new SparseBuilder();
  entries.addBlock(0, 0, A);
  entries.addBlock(A.rows, 0, C);
  return {
    ...program,
    A: entries.build(A.rows + C.rows, A.columns),
    rowLower: Float64Array.from([...rowLower, ...caps.map(() => -Infinity)]),
    rowUpper: Float64Array.from([...rowUpper, ...caps]),
  };
}
