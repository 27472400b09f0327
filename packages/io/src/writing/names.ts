import { listed, quoted } from '../messages.js';

/**
 * Gives each item a name of its own. One that has a `wanted` name keeps it if it is the first to want it; the others
 * get their `fallback`, with a number after it if that is taken too.
 */
export function uniqueNames(wanted: readonly (string | undefined)[], fallback: (i: number) => string): string[] {
  const taken = new Set<string>();
  const kept = wanted.map((name) => (name === undefined || taken.has(name) ? undefined : (taken.add(name), name)));
  const lastNumber = new Map<string, number>();
  return kept.map((name, i) => {
    if (name !== undefined) return name;
    const stem = fallback(i);
    let candidate = stem;
    for (let number = lastNumber.get(stem) ?? 1; taken.has(candidate); lastNumber.set(stem, number)) {
      candidate = `${stem}_${++number}`;
    }
    taken.add(candidate);
    return candidate;
  });
}

/** Names that a format can hold: `mend` changes those that it cannot. Any change is added to `losses`. */
export function namesFor(
  format: string,
  items: readonly { readonly name: string }[],
  mend: (name: string) => string,
  losses: string[],
): string[] {
  const mended = items.map(({ name }) => mend(name));
  const names = uniqueNames(
    mended.map((name, i) => (name === items[i].name ? name : undefined)),
    (i) => mended[i],
  );
  const changed = items.flatMap(({ name }, i) => (name === names[i] ? [] : i));
  if (changed.length > 0) {
    const old = listed(changed.map((i) => items[i].name));
    losses.push(
      `${format} cannot hold every name: ${old} changed${changed.length > 1 ? ', the first' : ''} to ${quoted(names[changed[0]])}`,
    );
  }
  return names;
}

/** The problem's name as it can stand on a line. */
export function titleFor(format: string, name: string | undefined, losses: string[]): string {
  const title = (name ?? '').replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ').trim();
  if (name !== undefined && title !== name)
    losses.push(`${format} cannot hold the problem's name as it is: it became ${quoted(title)}`);
  return title;
}
