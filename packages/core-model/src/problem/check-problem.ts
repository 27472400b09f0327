import type { SparseMatrix } from '@molp/core-linalg';
import { InputError } from '../errors.js';
import type { Constraint, Objective, OrderingCone, Problem } from './problem.js';
import * as schema from './schema.js';

/** Problems whose lists were checked and then frozen. */
const sealed = /* @__PURE__ */ new WeakSet<Problem>();

/**
 * Throws an `InputError` unless `problem` is well formed. Bounds that cross are well formed: the problem is infeasible.
 */
export function checkProblem(problem: Problem): void {
  const { variables, constraints, objectives, A, C, cone } = (problem ?? {}) as Partial<Problem>;
  if (!Array.isArray(variables) || !Array.isArray(constraints) || !Array.isArray(objectives) || !A || !C) {
    throw new InputError('problem', 'is not a Problem; make one with defineProblem or fromMatrices');
  }
  if (variables.length === 0) throw new InputError('variables', 'a problem needs at least one variable');
  if (objectives.length === 0) throw new InputError('objectives', 'a problem needs at least one objective');
  if (!sealed.has(problem)) checkLists(problem);
  checkMatrix(A, 'A', constraints.length, variables.length);
  checkMatrix(C, 'C', objectives.length, variables.length);
  if (cone !== undefined) checkCone(cone, objectives.length);
}

function checkLists(problem: Problem): void {
  for (const list of ['variables', 'constraints', 'objectives'] as const) checkNames(problem[list], list);
  checkBounds(problem.variables, 'variables');
  checkBounds(problem.constraints, 'constraints');
  problem.objectives.forEach((objective, k) => {
    for (const [field, rule] of Object.entries({
      sense: schema.sense,
      constant: schema.finite,
      ...schema.preferences,
    })) {
      schema.parse<unknown>(rule, objective[field as keyof Objective], `objectives[${k}].${field}`);
    }
  });
}

function checkNames(items: readonly { readonly name: string }[], list: string): void {
  const seen = new Set<string>();
  items.forEach(({ name }, i) => {
    if (typeof name !== 'string' || name === '') throw new InputError(`${list}[${i}].name`, 'must be some text');
    if (seen.has(name)) throw new InputError(`${list}[${i}].name`, `${schema.shown(name)} is used twice`);
    seen.add(name);
  });
}

function checkBounds(items: readonly Constraint[], list: string): void {
  items.forEach(({ lower, upper }, i) => {
    if (typeof lower !== 'number' || !(lower < Infinity)) {
      throw new InputError(`${list}[${i}].lower`, `expected a number or -Infinity, got ${schema.shown(lower)}`);
    }
    if (typeof upper !== 'number' || !(upper > -Infinity)) {
      throw new InputError(`${list}[${i}].upper`, `expected a number or Infinity, got ${schema.shown(upper)}`);
    }
  });
}

export function checkMatrix(matrix: SparseMatrix, field: string, rows: number, columns: number): void {
  for (const [name, count] of Object.entries({ rows, columns })) {
    if (Number.isSafeInteger(count) && count >= 0) continue;
    throw new InputError(`${field}.${name}`, `expected a whole number, got ${schema.shown(count)}`);
  }
  if (matrix.rows !== rows || matrix.columns !== columns) {
    throw new InputError(field, `is ${matrix.rows} by ${matrix.columns}, expected ${rows} by ${columns}`);
  }
  const { start, index, value } = matrix;
  const typed = start instanceof Int32Array && index instanceof Int32Array && value instanceof Float64Array;
  if (!typed || start[0] !== 0 || start[columns] !== index.length || index.length !== value.length) {
    throw new InputError(field, 'is not a matrix in compressed columns');
  }
  for (let j = 0; j < columns; j++) {
    if (start[j + 1] < start[j]) throw new InputError(`${field}.start[${j + 1}]`, 'must not decrease');
    for (let p = start[j], previous = -1; p < start[j + 1]; previous = index[p++]) {
      if (!(index[p] > previous && index[p] < rows)) {
        throw new InputError(`${field}.index[${p}]`, `rows must ascend within a column and stay below ${rows}`);
      }
      if (!Number.isFinite(value[p]) || value[p] === 0) {
        throw new InputError(`${field}[${index[p]}][${j}]`, `a stored entry must be finite and not 0, got ${value[p]}`);
      }
    }
  }
}

function checkCone(cone: OrderingCone, objectives: number): void {
  schema.parse(schema.cone, cone, 'cone');
  const checkLength = (vector: readonly number[], field: string): void => {
    if (vector.length === objectives) return;
    throw new InputError(field, `has ${vector.length} entries, expected ${objectives}, one for each objective`);
  };
  cone.vectors.forEach((vector, g) => checkLength(vector, `cone.vectors[${g}]`));
  if (cone.dualityVector) checkLength(cone.dualityVector, 'cone.dualityVector');
}

/** Checks a newly built problem and freezes all of it that can be frozen; typed arrays cannot. */
export function sealProblem(problem: Problem): Problem {
  checkProblem(problem);
  const freeze = (value: unknown): void => {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
    for (const key in Object.freeze(value)) freeze((value as Record<string, unknown>)[key]);
  };
  freeze(problem);
  sealed.add(problem);
  return problem;
}
