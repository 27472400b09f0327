import { SparseBuilder, type SparseMatrix } from '@molp/core-linalg';
import * as v from 'valibot';
import { sealProblem } from './check-problem.js';
import { InputError } from '../errors.js';
import type { Constraint, Objective, ObjectivePreferences, OrderingCone, Problem, Sense } from './problem.js';
import * as schema from './schema.js';

/** Coefficients by variable name. */
type Terms = Readonly<Record<string, number>>;

export interface VariableDefinition {
  readonly name: string;
  /** Default: 0. `null` or `-Infinity` means no bound. */
  readonly lower?: number | null;
  /** Default: no bound. */
  readonly upper?: number | null;
  /** Whether it must be a whole number. Default: false. */
  readonly integer?: boolean;
}

export interface ObjectiveDefinition extends ObjectivePreferences {
  readonly name: string;
  readonly sense: Sense;
  readonly terms: Terms;
  /** Default: 0. */
  readonly constant?: number;
}

/** It takes `lower`, `upper`, both, or `equals`. */
export interface ConstraintDefinition {
  /** Default: `c1`, `c2`, … by position. */
  readonly name?: string;
  readonly terms: Terms;
  readonly lower?: number | null;
  readonly upper?: number | null;
  readonly equals?: number;
}

export interface ProblemDefinition {
  readonly name?: string;
  readonly variables: readonly VariableDefinition[];
  readonly objectives: readonly ObjectiveDefinition[];
  readonly constraints?: readonly ConstraintDefinition[];
  readonly cone?: OrderingCone;
}

// A record schema would drop names such as `constructor`, so the entries are checked when they are read.
const terms = v.custom<Terms>(
  (input) => Object.prototype.toString.call(input) === '[object Object]',
  'expected an object of coefficients by variable name',
);
const bounds = { lower: schema.bound, upper: schema.bound };
const definitionSchema = v.strictObject({
  name: v.optional(v.string()),
  variables: v.array(v.strictObject({ name: schema.name, ...bounds, integer: v.optional(v.boolean()) })),
  objectives: v.array(
    v.strictObject({
      name: schema.name,
      sense: schema.sense,
      terms,
      constant: v.optional(schema.finite),
      ...schema.preferences,
    }),
  ),
  constraints: v.optional(
    v.array(v.strictObject({ name: v.optional(schema.name), terms, ...bounds, equals: v.optional(schema.finite) })),
  ),
  cone: v.optional(schema.cone),
});

/** Builds a problem from named variables. Throws an `InputError` that names the field at fault. */
export function defineProblem(definition: ProblemDefinition): Problem {
  const parsed = schema.parse(definitionSchema, definition, 'definition');
  const { name, variables, objectives, constraints = [], cone } = parsed;
  return sealProblem({
    ...(name !== undefined && { name }),
    variables: variables.map(({ name, lower = 0, upper, integer }) => ({
      name,
      lower: lower ?? -Infinity,
      upper: upper ?? Infinity,
      ...(integer && { integer }),
    })),
    constraints: constraints.map(toConstraint),
    objectives: objectives.map(toObjective),
    A: toMatrix(constraints, 'constraints', variables),
    C: toMatrix(objectives, 'objectives', variables),
    ...(cone && { cone }),
  });
}

function toObjective(definition: ObjectiveDefinition): Objective {
  const { name, sense, constant = 0 } = definition;
  const preferences = Object.entries(definition).filter(
    ([field, value]) => field in schema.preferences && value !== undefined,
  );
  return { name, sense, constant, ...Object.fromEntries(preferences) };
}

function toConstraint({ name, lower, upper, equals }: ConstraintDefinition, i: number): Constraint {
  const bounded = lower !== undefined || upper !== undefined;
  if (bounded === (equals !== undefined)) {
    throw new InputError(`constraints[${i}]`, 'needs lower, upper or both, or else equals');
  }
  return { name: name ?? `c${i + 1}`, lower: equals ?? lower ?? -Infinity, upper: equals ?? upper ?? Infinity };
}

function toMatrix(
  rows: readonly { terms: Terms }[],
  list: string,
  variables: readonly VariableDefinition[],
): SparseMatrix {
  const columnOf = new Map(variables.map(({ name }, j) => [name, j]));
  const builder = new SparseBuilder();
  rows.forEach(({ terms }, i) => {
    for (const [name, coefficient] of Object.entries(terms)) {
      const column = columnOf.get(name);
      if (column === undefined)
        throw new InputError(`${list}[${i}].terms`, `no variable is named ${schema.shown(name)}`);
      if (!Number.isFinite(coefficient)) {
        throw new InputError(
          `${list}[${i}].terms.${name}`,
          `expected a finite number, got ${schema.shown(coefficient)}`,
        );
      }
      builder.add(i, column, coefficient);
    }
  });
  return builder.build(rows.length, variables.length);
}
