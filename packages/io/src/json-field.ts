import { InputError } from '@molp/core-model';
import { shown } from './parse-json.js';

/** A value in a JSON document, with the way to it. Asking for the wrong type throws an `InputError` that names it. */
export class JsonField {
  readonly value: unknown;
  private readonly parent?: JsonField;
  private readonly key?: string | number;

  constructor(value: unknown, parent?: JsonField, key?: string | number) {
    this.value = value;
    this.parent = parent;
    this.key = key;
  }

  /** Such as `constraints[2].set`. */
  get path(): string {
    const above = this.parent?.path ?? '';
    if (typeof this.key === 'number') return `${above}[${this.key}]`;
    return above === '' ? (this.key ?? '') : `${above}.${this.key}`;
  }

  get(key: string): JsonField {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) this.unexpected('an object');
    return new JsonField(Object.hasOwn(value, key) ? (value as Record<string, unknown>)[key] : undefined, this, key);
  }

  /** Itself, unless it is absent or null. */
  optional(): JsonField | undefined {
    return this.value === undefined || this.value === null ? undefined : this;
  }

  items(): JsonField[] {
    return Array.isArray(this.value)
      ? this.value.map((item, i) => new JsonField(item, this, i))
      : this.unexpected('an array');
  }

  number(): number {
    return typeof this.value === 'number' ? this.value : this.unexpected('a number');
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
