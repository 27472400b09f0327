// Pairs up the two rays that report the same face, as src/double-description/graph/face-table.ts does.
import { SLOT } from "../../src/double-description/constants";
import { newList } from "./list";

const SMALLEST = 4096;

/** A slot is four entries: a key, a ray, and the round in which they were put there. */
let slots = newList();
let spare = newList();
let round = 0;
let count = 0;
/** How many faces have been reported an odd number of times. */
export let unpaired = 0;

export function clear(): void {
  // A table that one large cut needed would make each small one miss the cache.
  if (slots.room > 8 * max(SMALLEST, 16 * count)) slots.release();
  round++;
  count = 0;
  unpaired = 0;
  if (slots.room == 0) enlarge();
}

@inline
function slotOf(key: u64): i32 {
  const mask = slots.room - SLOT;
  let slot = (i32(key) * SLOT) & mask;
  while (slots[slot + 3] == round && slots.word(slot >> 1) != key) slot = (slot + SLOT) & mask;
  return slot;
}

/** The ray that reported this face before, or -1 if `ray` is the first. */
export function pair(key: u64, ray: i32): i32 {
  const slot = slotOf(key);
  const known = slots[slot + 3] == round;
  const partner = known ? slots[slot + 2] : -1;
  unpaired += partner < 0 ? 1 : -1;
  slots.setWord(slot >> 1, key);
  slots[slot + 2] = partner < 0 ? ray : -1;
  slots[slot + 3] = round;
  if (!known && 2 * SLOT * ++count > slots.room) enlarge();
  return partner;
}

function enlarge(): void {
  const old = slots;
  slots = spare;
  spare = old;
  slots.reserve(max(SMALLEST, 4 * old.room));
  memory.fill(slots.data, 0, 4 * slots.room);
  for (let from = 0; from < old.room; from += SLOT) {
    if (old[from + 3] == round) v128.store(slots.data + 4 * slotOf(old.word(from >> 1)), v128.load(old.data + 4 * from));
  }
  old.release();
}
