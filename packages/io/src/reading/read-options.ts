import { InputError } from '@molp/core-model';

/** Throws an `InputError` unless each option is known, and is some text or, where `known` lists words, one of those. */
export function checkTextOptions(options: object, known: Readonly<Record<string, 'text' | readonly string[]>>): void {
  if (typeof options !== 'object' || options === null) throw new InputError('options', 'expected an object');
  for (const [name, value] of Object.entries(options as Record<string, unknown>)) {
    if (value === undefined) continue;
    const field = `options.${name}`;
    if (!Object.hasOwn(known, name))
      throw new InputError(field, `is not an option here; there are ${Object.keys(known).join(', ')}`);
    const rule = known[name];
    if (typeof value === 'string' && (rule === 'text' || rule.includes(value))) continue;
    throw new InputError(
      field,
      `expected ${rule === 'text' ? 'some text' : `one of ${rule.join(', ')}`}, got ${String(value)}`,
    );
  }
}
