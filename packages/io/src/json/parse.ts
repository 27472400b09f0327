import { printParseErrorCode, visit, type JSONPath } from 'jsonc-parser';
import { Ledger, type Decimal } from '../reading/ledger.js';
import { LIMITS, tooLarge } from '../reading/limits.js';
import { quoted, ReadError } from '../messages.js';

export interface JsonDocument {
  readonly value: unknown;
  /** The line of a field such as `constraints[2].upper`, or of the nearest enclosing one that exists. */
  readonly lineOf: (field: string) => number;
  readonly ledger: Ledger;
  /** The numbers that a double does not stand for. */
  readonly decimals: readonly { readonly path: JSONPath; readonly amount: Decimal }[];
}

/** `JSON.parse` with the line of each fault. A key that stands twice in one object is a fault: one value would be lost. */
export function parseJson(source: string): JsonDocument {
  if (source.length > LIMITS.bytes) throw tooLarge();
  const text = source.replace(/^\uFEFF/, '');
  const keys: Set<string>[] = [];
  const ledger = new Ledger();
  const decimals: JsonDocument['decimals'][number][] = [];
  let values = 0;
  const count = (line: number): void => {
    if (++values > LIMITS.values)
      throw new ReadError(`has more than the limit of ${LIMITS.values} values`, { line: line + 1 });
  };
  const open = (_offset: number, _length: number, line: number): void => {
    count(line);
    if (keys.push(new Set()) <= LIMITS.nesting) return;
    throw new ReadError(`is nested deeper than the limit of ${LIMITS.nesting}`, { line: line + 1 });
  };
  const close = (): void => void keys.pop();
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onLiteralValue(value, offset, length, line, _column, path) {
        count(line);
        if (typeof value !== 'number') return;
        if (!Number.isFinite(value)) {
          const reason = `${quoted(text.slice(offset, offset + length))} is too large for floating point`;
          throw new ReadError(reason, { line: line + 1 });
        }
        const amount = ledger.literal(value, text, offset, offset + length);
        if (typeof amount !== 'number') decimals.push({ path: path(), amount });
      },
      onObjectProperty(key, _offset, _length, line) {
        const seen = keys[keys.length - 1];
        if (seen.has(key)) throw new ReadError(`the key ${quoted(key)} stands twice`, { line: line + 1 });
        seen.add(key);
      },
      onError(code, offset, length, line) {
        const fault = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        const found = length > 0 ? quoted(text.slice(offset, offset + length)) : 'the end';
        throw new ReadError(`not valid JSON: ${fault} at ${found}`, { line: line + 1 });
      },
    },
    { disallowComments: true },
  );
  return { value: JSON.parse(text), lineOf: (field) => findLine(text, field), ledger, decimals };
}

/** A JSON value as a message quotes it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : value === undefined ? 'nothing' : String(value);
}

function findLine(text: string, field: string): number {
  const wanted = `.${field}.`;
  let found = 1;
  const note = (_offset: number, _length: number, line: number, _column: number, path: () => JSONPath): void => {
    let at = 0;
    for (const key of path()) {
      const step = typeof key === 'number' ? `[${key}]` : `.${key}`;
      if (!wanted.startsWith(step, at)) return;
      at += step.length;
    }
    if ('.['.includes(wanted[at])) found = line + 1;
  };
  visit(text, { onObjectBegin: note, onArrayBegin: note, onLiteralValue: (_value, ...place) => note(...place) });
  return found;
}
