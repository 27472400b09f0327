import { SparseBuilder, type SparseMatrix } from '@molp/core-linalg';
import * as v from 'valibot';
import { checkMatrix, sealProblem } from './check-problem.js';
import { InputError } from '../errors.js';
import type { OrderingCone, Problem, Sense } from './problem.js';
import * as schema from './schema.js';

/** A list of rows, or compressed columns. */
export type MatrixInput = readonly ArrayLike<number>[] | SparseMatrix;

/** One value for all, or one for each. */
type Numbers = number | ArrayLike<number>;

/** Optimise `C x + constants` subject to `a <= A x <= b` and `lower <= x <= upper`. */
export interface MatrixProblem {
  readonly name?: string;
  readonly C: MatrixInput;
  readonly A?: MatrixInput;
  /** The rows' lower bounds. Default: `-Infinity`. Give the same `a` and `b` for equalities. */
  readonly a?: Numbers;
  /** The rows' upper bounds. Default: `Infinity`. */
  readonly b?: Numbers;
  /** Default: 0. */
  readonly lower?: Numbers;
  /** Default: `Infinity`. */
  readonly upper?: Numbers;
  /** Whether the variables must be whole numbers. Default: false. */
  readonly integer?: boolean | readonly boolean[];
  /** Default: `min`. */
  readonly sense?: Sense | readonly Sense[];
  /** Default: 0. */
  readonly constants?: Numbers;
  /** Default: `x1`, `x2`, … */
  readonly variableNames?: readonly string[];
  /** Default: `c1`, `c2`, … */
  readonly constraintNames?: readonly string[];
  /** Default: `y1`, `y2`, … */
  readonly objectiveNames?: readonly string[];
  readonly cone?: OrderingCone;
}

const isList = (input: unknown): input is ArrayLike<unknown> => Array.isArray(input) || ArrayBuffer.isView(input);

const matrix = v.custom<MatrixInput>(
  (input) => Array.isArray(input) || (typeof input === 'object' && input !== null && 'start' in input),
  'expected a list of rows or a sparse matrix',
);
const numbers = v.optional(
  v.custom<Numbers>((input) => typeof input === 'number' || isList(input), 'expected a number or a list of numbers'),
);
const names = v.optional(v.array(schema.name));
const inputSchema = v.strictObject({
  name: v.optional(v.string()),
  C: matrix,
  A: v.optional(matrix),
  a: numbers,
  b: numbers,
  lower: numbers,
  upper: numbers,
  sense: v.optional(v.union([schema.sense, v.array(schema.sense)])),
  integer: v.optional(v.union([v.boolean(), v.array(v.boolean())])),
  constants: numbers,
  variableNames: names,
  constraintNames: names,
  objectiveNames: names,
  cone: v.optional(schema.cone),
});

/** Builds a problem from matrices. Throws an `InputError` that names the field at fault. */
export function fromMatrices(input: MatrixProblem): Problem {
  const given = schema.parse(inputSchema, input, 'matrices');
  const C = toSparse(given.C, 'C');
  if (C.rows === 0) throw new InputError('C', 'a problem needs at least one objective');
  const A = toSparse(given.A ?? [], 'A', C.columns);
  if (A.rows > 0 && given.a === undefined && given.b === undefined) {
    throw new InputError('b', 'is missing: the rows of A need a, b or both');
  }
  const a = spreadNumbers(given.a, -Infinity, A.rows, 'a');
  const b = spreadNumbers(given.b, Infinity, A.rows, 'b');
  const lower = spreadNumbers(given.lower ?? 0, -Infinity, C.columns, 'lower');
  const upper = spreadNumbers(given.upper, Infinity, C.columns, 'upper');
  const constants = spreadNumbers(given.constants, 0, C.rows, 'constants');
  const integer = spread(given.integer ?? false, C.columns, 'integer');
  const senses = spread<Sense>(given.sense ?? 'min', C.rows, 'sense');
  const named = (field: `${'variable' | 'constraint' | 'objective'}Names`, prefix: string, count: number): string[] =>
    spread(given[field] ?? Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`), count, field);

  return sealProblem({
    ...(given.name !== undefined && { name: given.name }),
    variables: named('variableNames', 'x', C.columns).map((name, j) => ({
      name,
      lower: lower[j],
      upper: upper[j],
      ...(integer[j] && { integer: true }),
    })),
    constraints: named('constraintNames', 'c', A.rows).map((name, i) => ({ name, lower: a[i], upper: b[i] })),
    objectives: named('objectiveNames', 'y', C.rows).map((name, k) => ({
      name,
      sense: senses[k],
      constant: constants[k],
    })),
    A,
    C,
    ...(given.cone && { cone: given.cone }),
  });
}

function spread<T>(value: T | ArrayLike<T>, count: number, field: string): T[] {
  if (!isList(value)) return new Array<T>(count).fill(value);
  if (value.length !== count) throw new InputError(field, `has ${value.length} entries, expected ${count}`);
  return Array.from(value as ArrayLike<T>);
}

/** The entries must be finite, or else the `neutral` value, which is also the default. */
function spreadNumbers(value: Numbers | undefined, neutral: number, count: number, field: string): number[] {
  const list = spread(value ?? neutral, count, field);
  const i = list.findIndex((entry) => !Number.isFinite(entry) && entry !== neutral);
  if (i < 0) return list;
  const expected = neutral === 0 ? 'a finite number' : `a number or ${neutral}`;
  throw new InputError(isList(value) ? `${field}[${i}]` : field, `expected ${expected}, got ${schema.shown(list[i])}`);
}

function toSparse(input: MatrixInput, field: string, columns?: number): SparseMatrix {
  if ('start' in input) {
    checkMatrix(input, field, input.rows, columns ?? input.columns);
    return structuredClone(input);
  }
  const builder = new SparseBuilder();
  for (const [i, row] of input.entries()) {
    if (!isList(row)) throw new InputError(`${field}[${i}]`, `expected a list of numbers, got ${schema.shown(row)}`);
    columns ??= row.length;
    spreadNumbers(row, 0, columns, `${field}[${i}]`).forEach((value, j) => builder.add(i, j, value));
  }
  return builder.build(input.length, columns ?? 0);
}
