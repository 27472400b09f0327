import { printParseErrorCode, visit, type JSONPath } from 'jsonc-parser';
import { quoted, ReadError } from './messages.js';

const MOST_DEPTH = 100;

export interface JsonDocument {
  readonly value: unknown;
  /** The line of a field such as `constraints[2].upper`, or of the nearest enclosing one that exists. */
  readonly lineOf: (field: string) => number;
}

/** `JSON.parse` with the line of each fault. A key that stands twice in one object is a fault: one value would be lost. */
export function parseJson(source: string): JsonDocument {
  const text = source.replace(/^\uFEFF/, '');
  const keys: Set<string>[] = [];
  const open = (_offset: number, _length: number, line: number): void => {
    if (keys.push(new Set()) > MOST_DEPTH) throw new ReadError(`is nested over ${MOST_DEPTH} deep`, { line: line + 1 });
  };
  const close = (): void => void keys.pop();
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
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
  return { value: JSON.parse(text), lineOf: (field) => findLine(text, field) };
}

function findLine(text: string, field: string): number {
  let found = 1;
  const note = (_offset: number, _length: number, line: number, _column: number, path: () => JSONPath): void => {
    const name = path()
      .map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
      .join('');
    if (`.${field}.`.startsWith(name) && '.['.includes(`.${field}.`[name.length])) found = line + 1;
  };
  visit(text, { onObjectBegin: note, onArrayBegin: note, onLiteralValue: (_value, ...place) => note(...place) });
  return found;
}
