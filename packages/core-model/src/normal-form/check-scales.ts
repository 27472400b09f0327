// Finite numbers can still be too large or too small to compute with: scaling them, or dividing by them, overflows.
import type { SparseMatrix } from '@molp/core-linalg';
import { InputError } from '../errors.js';
import type { NormalForm } from './normal-form.js';
import { scaleProgram } from '../lp/scale-program.js';

/** While all numbers lie between this and its inverse, no product or quotient of a few of them overflows. */
const SAFE = 1e60;
const ADVICE = 'overflows when it is scaled; choose units that bring its numbers closer to 1';

/** Throws an `InputError` that names the objective, constraint or variable whose numbers cannot be brought near 1. */
export function checkScales({ problem, program, C, unit }: NormalForm): void {
  const refuse = (list: 'objectives' | 'constraints' | 'variables', i: number): void => {
    if (i >= 0) throw new InputError(`${list}[${i}]`, `${JSON.stringify(problem[list][i].name)} ${ADVICE}`);
  };
  refuse(
    'objectives',
    unit.findIndex((length) => !Number.isFinite(length + 1 / length)),
  );
  refuse('objectives', overflowingRow(C));

  const { A, rowLower, rowUpper, columnLower, columnUpper } = program;
  if ([A.value, rowLower, rowUpper, columnLower, columnUpper].every(areSafe)) return;
  const scaled = scaleProgram(program).program;
  const lostBound = (side: `${'row' | 'column'}${'Lower' | 'Upper'}`): number =>
    program[side].findIndex((bound, i) => Number.isFinite(bound) && !Number.isFinite(scaled[side][i]));
  refuse('constraints', Math.max(lostBound('rowLower'), lostBound('rowUpper')));
  refuse('constraints', overflowingRow(scaled.A));
  refuse('variables', Math.max(lostBound('columnLower'), lostBound('columnUpper')));
}

function areSafe(numbers: Float64Array): boolean {
  for (let i = 0; i < numbers.length; i++) {
    const size = Math.abs(numbers[i]);
    if (size > SAFE ? size < Infinity : size < 1 / SAFE && size > 0) return false;
  }
  return true;
}

/** The row of an entry that is not finite, or -1. */
function overflowingRow({ index, value }: SparseMatrix): number {
  return index[value.findIndex((entry) => !Number.isFinite(entry))] ?? -1;
}
