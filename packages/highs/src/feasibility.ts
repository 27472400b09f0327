import type { LinearProgram } from '@molp/core-model';

/** A row may be missed by this share of its continuous terms. */
const ROW_TOLERANCE = 1e-9;
/** A continuous variable counts with at least this much of its unit, or of 1 if that is less: an LP's 0 has noise too. */
const LEAST_SIZE = 1e-3;

/** The values with each put within its bounds, and the integers exactly whole. The integers' bounds must be whole. */
export function rounded({ columnLower, columnUpper, integer }: LinearProgram, x: Float64Array): Float64Array {
  return x.map(
    (value, j) => Math.min(Math.max(integer?.[j] ? Math.round(value) : value, columnLower[j]), columnUpper[j]) + 0,
  );
}

/** Whether values meet the rows. Integer terms are exact, so they allow for nothing but the rounding of the sum. */
export function meetsRows(program: LinearProgram, x: Float64Array, units: Float64Array): boolean {
  const { A, rowLower, rowUpper, integer } = program;
  const sums = new Float64Array(A.rows);
  const lost = new Float64Array(A.rows);
  const allowed = new Float64Array(A.rows);
  for (let j = 0; j < A.columns; j++) {
    if (!Number.isFinite(x[j])) return false;
    const error = integer?.[j] ? 0 : ROW_TOLERANCE * (Math.abs(x[j]) + LEAST_SIZE * Math.min(1, units[j]));
    for (let p = A.start[j]; p < A.start[j + 1]; p++) {
      const i = A.index[p];
      const term = A.value[p] * x[j];
      // Neumaier's summation, so that the allowance need not grow with the length of a row.
      const sum = sums[i] + term;
      lost[i] += Math.abs(sums[i]) >= Math.abs(term) ? sums[i] - sum + term : term - sum + sums[i];
      sums[i] = sum;
      allowed[i] += Math.abs(A.value[p]) * error + 16 * Number.EPSILON * Math.abs(term);
    }
  }
  return sums.every((sum, i) => sum + lost[i] >= rowLower[i] - allowed[i] && sum + lost[i] <= rowUpper[i] + allowed[i]);
}
