// Translates between an `LpBasis`, which has a status for each of the program's rows, and the standard form's statuses.
// A one-entry row is a bound there. Where that bound holds its column, the program's row is nonbasic and its column basic.
import type { LpBasis } from '@molp/core-model';
import type { Basis } from './basis.js';
import type { StandardForm } from './standard-form.js';
import { AT_LOWER, AT_UPPER, BASIC, FREE } from './statuses.js';

const opposite = (status: number): number => (status === AT_LOWER ? AT_UPPER : status === AT_UPPER ? AT_LOWER : status);

/** A one-entry row's status as its column's, or the reverse: a negative entry swaps the sides. */
const acrossRow = (form: StandardForm, row: number, status: number): number =>
  form.boundEntry[row] > 0 ? status : opposite(status);

/**
 * `reducedCost` is a column's, or 0 if that is not known. It is asked for a fixed column whose two bounds come from
 * different places: its status says nothing of which one holds it.
 */
export function toLpBasis(
  { form, lower, upper }: Basis,
  status: Uint8Array,
  reducedCost: (column: number) => number,
): LpBasis {
  const { n, variableOfRow } = form;
  const columns = status.slice(0, n);
  const rows = new Uint8Array(variableOfRow.length);
  for (let i = 0; i < rows.length; i++) rows[i] = variableOfRow[i] < n ? BASIC : status[variableOfRow[i]];
  for (let j = 0; j < n; j++) {
    if (status[j] === BASIC || status[j] === FREE) continue;
    const ambiguous = lower[j] === upper[j] && form.bindingRow(j, 1) !== form.bindingRow(j, -1);
    const side = (ambiguous ? reducedCost(j) : 0) || (status[j] === AT_LOWER ? 1 : -1);
    const row = form.bindingRow(j, side > 0 ? 1 : -1);
    columns[j] = side > 0 ? AT_LOWER : AT_UPPER;
    if (row < 0) continue;
    rows[row] = acrossRow(form, row, columns[j]);
    columns[j] = BASIC;
  }
  return { columns, rows };
}

/** Statuses with the right number of basic variables. `Basis.restore` fits them to the bounds, and repairs the rank. */
export function fromLpBasis(basis: Basis, { columns, rows }: LpBasis): Uint8Array {
  const { form } = basis;
  const { n, m, variableOfRow } = form;
  if (columns.length !== n || rows.length !== variableOfRow.length) {
    throw new RangeError(
      `a basis of ${rows.length} rows and ${columns.length} columns for a program of ${variableOfRow.length} and ${n}`,
    );
  }
  const status = new Uint8Array(n + m);
  status.set(columns);
  for (let i = 0; i < rows.length; i++) {
    const j = variableOfRow[i];
    if (j >= n) status[j] = rows[i];
    else if (status[j] === BASIC) status[j] = acrossRow(form, i, rows[i]);
  }
  repairCount(basis, status);
  return status;
}

/** Too few basic variables are made up by logical ones. Of too many the last columns go, and free ones only if they must. */
function repairCount({ form: { n, m }, lower, upper }: Basis, status: Uint8Array): void {
  let surplus = -m;
  for (let j = 0; j < n + m; j++) if (status[j] === BASIC) surplus++;
  for (let j = n; surplus < 0; j++) {
    if (status[j] === BASIC) continue;
    status[j] = BASIC;
    surplus++;
  }
  for (const keepFree of [true, false]) {
    for (let j = n - 1; j >= 0 && surplus > 0; j--) {
      if (status[j] !== BASIC || (keepFree && lower[j] === -Infinity && upper[j] === Infinity)) continue;
      status[j] = AT_LOWER;
      surplus--;
    }
  }
}
