import { InputError } from '@molp/core-model';
import type { Amount, Decimal } from '../reading/ledger.js';
import { shown, type JsonDocument } from './parse.js';

/** A value in a JSON document, with the way to it. Asking for the wrong type throws an `InputError` that names it. */
export class JsonField {
  readonly value: unknown;
  private readonly decimals: ReadonlyMap<string, Decimal>;
  private readonly parent?: JsonField;
  private readonly key?: string | number;

  static of({ value, decimals }: JsonDocument): JsonField {
    const pathOf = (keys: readonly (string | number)[]): string => keys.reduce(extended, '');
    return new JsonField(value, new Map(decimals.map(({ path, amount }) => [pathOf(path), amount])));
  }

  private constructor(
    value: unknown,
    decimals: ReadonlyMap<string, Decimal>,
    parent?: JsonField,
    key?: string | number,
  ) {
    this.value = value;
    this.decimals = decimals;
    this.parent = parent;
    this.key = key;
  }

  /** Such as `constraints[2].set`. */
  get path(): string {
    return extended(this.parent?.path ?? '', this.key ?? '');
  }

  get(key: string): JsonField {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) this.unexpected('an object');
    return new JsonField(
      Object.hasOwn(value, key) ? (value as Record<string, unknown>)[key] : undefined,
      this.decimals,
      this,
      key,
    );
  }

  /** Itself, unless it is absent or null. */
  optional(): JsonField | undefined {
    return this.value === undefined || this.value === null ? undefined : this;
  }

  items(): JsonField[] {
    return Array.isArray(this.value)
      ? this.value.map((item, i) => new JsonField(item, this.decimals, this, i))
      : this.unexpected('an array');
  }

  number(): number {
    return typeof this.value === 'number' ? this.value : this.unexpected('a number');
  }

  /** A number with all its digits. */
  amount(): Amount {
    const value = this.number();
    const given = this.decimals.size > 0 ? this.decimals.get(this.path) : undefined;
    return given?.rounded === value ? given : value;
  }

  text(): string {
    return typeof this.value === 'string' ? this.value : this.unexpected('some text');
  }

  unexpected(expected: string): never {
    return this.fail(`expected ${expected}, got ${shown(this.value)}`);
  }

  fail(reason: string): never {
    throw new InputError(this.path || 'the document', reason);
  }
}

function extended(path: string, key: string | number): string {
  if (typeof key === 'number') return `${path}[${key}]`;
  return path === '' ? key : `${path}.${key}`;
}
