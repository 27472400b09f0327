// What every command must say about how an answer was reached.
import type { Result } from '@molp/core-model';
import { tell } from '../terminal/streams.js';

/** A note for each step of the recovery, and a warning for a doubt that is left. */
export function caveatsOf({ recovery = [], doubt }: Result): string[] {
  const notes = recovery.map(({ reason, action }) => `note: ${reason}; ${action}`);
  if (!doubt) return notes;
  const risk = doubt.grave ? 'the answer may be wrong' : 'the finest features of the front may be missing';
  return [...notes, `warning: ${risk}: ${doubt.reason}`];
}

export function tellCaveats(result: Result): void {
  for (const caveat of caveatsOf(result)) tell(caveat);
}
