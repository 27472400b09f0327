import { SLOT } from '../constants.js';

/** Pairs up the two rays that report the same face. Faces are known by 64-bit hashes of their cuts. */
export class FaceTable {
  /** How many faces have been reported an odd number of times. */
  unpaired = 0;

  private slots = new Int32Array(256 * SLOT);
  private round = 1;
  private count = 0;

  clear(): void {
    this.round++;
    this.count = 0;
    this.unpaired = 0;
  }

  /** The ray that reported this face before, or -1 if `ray` is the first. */
  pair(low: number, high: number, ray: number): number {
    const slot = this.slotOf(low, high);
    const { slots } = this;
    const known = slots[slot + 3] === this.round;
    const partner = known ? slots[slot + 2] : -1;
    this.unpaired += partner < 0 ? 1 : -1;
    slots[slot] = low;
    slots[slot + 1] = high;
    slots[slot + 2] = partner < 0 ? ray : -1;
    slots[slot + 3] = this.round;
    if (!known && 2 * SLOT * ++this.count > slots.length) this.enlarge();
    return partner;
  }

  private slotOf(low: number, high: number): number {
    const { slots, round } = this;
    const mask = slots.length - SLOT;
    let slot = Math.imul(low, SLOT) & mask;
    while (slots[slot + 3] === round && (slots[slot] !== low || slots[slot + 1] !== high)) slot = (slot + SLOT) & mask;
    return slot;
  }

  private enlarge(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length);
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 3] !== this.round) continue;
      const to = this.slotOf(old[from], old[from + 1]);
      for (let field = 0; field < SLOT; field++) this.slots[to + field] = old[from + field];
    }
  }
}
