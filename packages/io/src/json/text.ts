import { escapeControls } from '../text/characters.js';

/** JSON on one line, with no character that a terminal would obey. */
export function compactJson(value: unknown): string {
  return escapeControls(JSON.stringify(value));
}

/** The lines of an object: one for each field, and one for each item of a field that is a list. */
export function jsonLines(document: Readonly<Record<string, unknown>>): string[] {
  const fields = Object.entries(document)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      if (!Array.isArray(value) || value.length === 0) return `  "${key}": ${compactJson(value)}`;
      return `  "${key}": [\n${value.map((item) => `    ${compactJson(item)}`).join(',\n')}\n  ]`;
    });
  return ['{', fields.join(',\n'), '}'];
}
