import { geometricScaling, SparseBuilder, type SparseMatrix } from '@molp/core-linalg';
import type { LinearProgram } from '../lp/lp-engine.js';
import type { OrderingCone } from '../problem/problem.js';

/**
 * Factors that make the objectives comparable whatever the units of the model. Objectives that share variables, or
 * vectors of the cone, are balanced on those. Otherwise only the rows and bounds tell how far each one's variables move,
 * and the whole model is scaled.
 */
export function objectiveUnits(C: SparseMatrix, program: LinearProgram, cone: OrderingCone | undefined): Float64Array {
  if (!cone && linksAllRows(C)) return geometricScaling(C).row;
  const matrix = new SparseBuilder();
  let [rows, columns] = [C.rows, C.columns];
  matrix.addBlock(0, 0, C);
  for (const vector of cone?.vectors ?? []) {
    vector.forEach((entry, k) => matrix.add(k, columns, cone?.kind === 'dual' && entry !== 0 ? 1 / entry : entry));
    columns++;
  }
  const alone = matrix.build(rows, columns);
  if (cone && linksAllRows(alone)) return geometricScaling(alone).row;

  // The bounds go in one more column, the unit of the right side.
  const { A, rowLower, rowUpper, columnLower, columnUpper } = program;
  const size = (lower: number, upper: number): number => {
    const nearest = Math.min(Math.abs(lower) || Infinity, Math.abs(upper) || Infinity);
    return nearest < Infinity ? nearest : 0;
  };
  matrix.addBlock(rows, 0, A);
  for (let i = 0; i < A.rows; i++) matrix.add(rows++, columns, size(rowLower[i], rowUpper[i]));
  for (let j = 0; j < A.columns; j++) {
    if (A.start[j] < A.start[j + 1] || C.start[j] === C.start[j + 1]) continue;
    matrix.add(rows, j, 1);
    matrix.add(rows++, columns, size(columnLower[j], columnUpper[j]));
  }
  return geometricScaling(matrix.build(rows, columns + 1)).row.slice(0, C.rows);
}

function linksAllRows({ rows, columns, start, index }: SparseMatrix): boolean {
  const group = Int32Array.from({ length: rows }, (_, k) => k);
  let groups = rows;
  for (let j = 0; j < columns && groups > 1; j++) {
    for (let p = start[j] + 1; p < start[j + 1]; p++) {
      const [kept, merged] = [group[index[p - 1]], group[index[p]]];
      if (kept === merged) continue;
      group.forEach((label, k) => (group[k] = label === merged ? kept : label));
      groups--;
    }
  }
  return groups === 1;
}
