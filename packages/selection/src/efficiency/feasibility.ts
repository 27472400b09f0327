import { multiply } from '@molp/core-linalg';
import type { Problem } from '@molp/core-model';

/** The share of a term by which the rounding of its coefficient can move a row. */
const OF_COEFFICIENTS = 1e-14;

/**
 * Says which variable or constraint a solution puts out of bounds, if any. Each value is taken to be exact to the share
 * `tolerance` of itself, plus `rounding`. That of an integer variable is exact.
 */
export function brokenBound(
  { variables, constraints, A }: Problem,
  x: Float64Array,
  tolerance: number,
  rounding: number,
): string | undefined {
  const check = (
    kind: string,
    items: Problem['constraints'],
    values: Float64Array,
    gives: Float64Array,
  ): string | undefined => {
    const i = items.findIndex(
      ({ lower, upper }, i) => !(values[i] >= lower - gives[i] && values[i] <= upper + gives[i]),
    );
    if (i < 0) return undefined;
    const { name, lower, upper } = items[i];
    const bound = values[i] < lower ? `below its lower bound ${lower}` : `above its upper bound ${upper}`;
    return `the ${kind} ${name} is ${values[i]}, ${bound}`;
  };
  const perRow = (matrix: Problem['A'], values: Float64Array): Float64Array =>
    multiply(matrix, values, new Float64Array(A.rows));
  const errors = x.map((value, j) =>
    variables[j].integer ? OF_COEFFICIENTS * Math.abs(value) : tolerance * Math.abs(value) + rounding,
  );
  return (
    check('variable', variables, x, errors) ??
    check('constraint', constraints, perRow(A, x), perRow({ ...A, value: A.value.map(Math.abs) }, errors))
  );
}
