// The pieces of schema that definitions share, and the step from a schema's complaint to an InputError.
import * as v from 'valibot';
import { InputError } from '../errors.js';

export const finite = v.pipe(v.number(), v.finite('must be finite'));
export const bound = v.nullish(v.number());
export const name = v.pipe(v.string(), v.nonEmpty('must not be empty'));
export const sense = v.picklist(['min', 'max']);
const amount = v.optional(v.pipe(finite, v.minValue(0, 'must not be negative')));
export const preferences = {
  priority: v.optional(finite),
  weight: amount,
  absoluteTolerance: amount,
  relativeTolerance: amount,
};
export const cone = v.strictObject({
  kind: v.picklist(['generators', 'dual']),
  vectors: v.array(v.array(finite)),
  dualityVector: v.optional(v.array(finite)),
});

/** Returns `input` as the schema's type. `root` is the field's name if the input as a whole is at fault. */
export function parse<Output>(schema: v.GenericSchema<unknown, Output>, input: unknown, root: string): Output {
  const outcome = v.safeParse(schema, input, { abortEarly: true, message: explain });
  if (outcome.success) return outcome.output;
  const [{ path = [], message }] = outcome.issues;
  const field = path.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new InputError(field.slice(1) || root, message);
}

function explain({ type, expected, received }: v.BaseIssue<unknown>): string {
  if (expected === 'never') return 'is not a known field';
  if (type === 'strict_object' && expected !== 'Object') return 'is missing';
  return `expected ${expected}, got ${received}`;
}

/** A value as it is quoted in a message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
