// The search of a large cut, in slices and shared among threads.
import { PairSearch } from './pairs/pair-search.js';
import type { EdgeTask } from './pairs/ray-index.js';
import type { Cut, Cutter } from './ray-store.js';

/** What a long cut may rely on. A `Run` is one. */
export interface Pace {
  /** Is awaited every few milliseconds, and must let the event loop turn if there are helpers. */
  breathe(): Promise<void>;
  /** Those who can run `findEdges` on another thread now. It is asked only for a cut that is worth sharing. */
  helpers?(): readonly ((task: EdgeTask) => Promise<Int32Array>)[];
  /** Its clock, in milliseconds. Default: `performance.now`. */
  now?(): number;
}

/** The clock is read after this many removed rays. */
const SLICE = 64;
const YIELD_MS = 5;
/** A search is shared if it promises to take longer than this. */
const WORTH_SHARING_MS = 50;

/** Searches from all `count` removed rays. A helper that fails or lags costs nothing: its part is begun here meanwhile. */
export async function searchInSteps(cutter: Cutter, cut: Cut, count: number, pace: Pace): Promise<void> {
  const now = (): number => pace.now?.() ?? performance.now();
  const started = now();
  let next = Math.min(SLICE, count);
  cutter.search(0, next, cut);
  let yielded = now();
  const expected = ((yielded - started) * (count - next)) / SLICE;
  const helpers = (cutter instanceof PairSearch && expected > WORTH_SHARING_MS && pace.helpers?.()) || [];

  const share = Math.floor((count - next) / (helpers.length + 1));
  const parts: { end: number; edges?: Int32Array }[] = [{ end: count - helpers.length * share }];
  for (const help of helpers) {
    const from = parts[parts.length - 1].end;
    const part = parts[parts.push({ end: from + share }) - 1];
    help((cutter as PairSearch).task(from, part.end)).then(
      (edges) => (part.edges = edges),
      () => {},
    );
  }
  for (const part of parts) {
    while (next < part.end) {
      if (part.edges) {
        (cutter as PairSearch).accept(part.edges, next);
        next = part.end;
      } else cutter.search(next, (next = Math.min(next + SLICE, part.end)), cut);
      if (now() - yielded < (part === parts[0] ? YIELD_MS : YIELD_MS / 10)) continue;
      await pace.breathe();
      yielded = now();
    }
  }
}
