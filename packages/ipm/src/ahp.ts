// Saaty's analytic hierarchy process, as in section 4.2.2 of the thesis.
import { dot } from '@molp/core-linalg';
import { InputError } from '@molp/core-model';

/** Entry (i, j) says how much more item i matters than item j: 1 equally, 3 slightly, 5 strongly, 7 very strongly, 9 absolutely. */
export type Comparisons = readonly (readonly number[])[];

export interface AhpResult {
  /** The principal eigenvector of the comparisons, scaled to sum to 1. */
  readonly priorities: readonly number[];
  /** How much the comparisons contradict each other: 0 if not at all, about 1 for random ones. */
  readonly consistencyRatio: number;
  /** Whether that ratio is at most 0.1, Saaty's limit for comparisons that can be trusted. */
  readonly consistent: boolean;
}

const MOST_INCONSISTENCY = 0.1;
const TOP_OF_SCALE = 9;
/** Reciprocals may be rounded to two decimals, as 0.13 for 1/8. */
const RECIPROCAL_ERROR = 0.045;
/** Saaty's mean consistency index of random comparisons of 3, 4, … 15 items. */
const RANDOM_INDEX = [0.58, 0.9, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49, 1.51, 1.48, 1.56, 1.57, 1.59];
/** With entries from 1/9 to 9, a step of the power method leaves at most 40/41 of the error (Birkhoff). */
const POWER_STEPS = 1500;

/** Priorities from pairwise comparisons. Throws an `InputError` unless they form a reciprocal matrix on Saaty's scale. */
export function ahp(comparisons: Comparisons): AhpResult {
  return prioritize(comparisons, 'comparisons');
}

/** `ahp`, with the name that an error gives the matrix. */
export function prioritize(comparisons: Comparisons, field: string): AhpResult {
  checkComparisons(comparisons, field);
  const n = comparisons.length;
  // Of two reciprocals the larger is taken as exact.
  const matrix = comparisons.map((row, i) =>
    row.map((entry, j) => (entry > comparisons[j][i] ? entry : entry < comparisons[j][i] ? 1 / comparisons[j][i] : 1)),
  );
  let priorities = matrix.map(() => 1 / n);
  let eigenvalue = n;
  for (let step = 0; step < POWER_STEPS; step++) {
    const product = matrix.map((row) => dot(row, priorities));
    eigenvalue = product.reduce((sum, entry) => sum + entry);
    priorities = product.map((entry) => entry / eigenvalue);
  }
  const consistencyRatio = n < 3 ? 0 : Math.max(0, eigenvalue - n) / (n - 1) / randomIndex(n);
  return { priorities, consistencyRatio, consistent: consistencyRatio <= MOST_INCONSISTENCY };
}

/** Beyond Saaty's table, the linear fit of Alonso and Lamata to the mean eigenvalue. */
function randomIndex(n: number): number {
  return RANDOM_INDEX[n - 3] ?? (1.7699 * n - 4.3513) / (n - 1);
}

function checkComparisons(comparisons: Comparisons, field: string): void {
  const isList = (value: unknown): boolean => Array.isArray(value);
  if (!isList(comparisons) || comparisons.length === 0) throw new InputError(field, 'expected a list of rows');
  const n = comparisons.length;
  for (const [i, row] of comparisons.entries()) {
    if (!isList(row) || row.length !== n) {
      throw new InputError(`${field}[${i}]`, `row ${i + 1} must have ${n} entries, as many as there are rows`);
    }
  }
  for (const [i, row] of comparisons.entries()) {
    for (const [j, entry] of row.entries()) {
      const fault = (reason: string): InputError =>
        new InputError(`${field}[${i}][${j}]`, `row ${i + 1}, column ${j + 1} is ${String(entry)}, but ${reason}`);
      if (typeof entry !== 'number' || !(entry <= TOP_OF_SCALE && entry * TOP_OF_SCALE >= 1 - RECIPROCAL_ERROR)) {
        throw fault("Saaty's scale has the numbers from 1/9 to 9");
      }
      if (i === j && entry !== 1) throw fault('an item compared with itself is 1');
      if (j < i && Math.abs(entry * comparisons[j][i] - 1) > RECIPROCAL_ERROR) {
        throw fault(`it must be the reciprocal of ${comparisons[j][i]} in row ${j + 1}, column ${i + 1}`);
      }
    }
  }
}
