import { grown } from '@molp/core-linalg';

/**
 * A set of keys of one length, numbered in the order they came. They lie end to end in one array under a hash table,
 * so a basis costs its two bits a variable and about ten bytes more.
 */
export class KeySet {
  size = 0;

  private readonly words: number;
  private keys = new Int32Array(0);
  /** Open addressing: a key's number plus 1, or 0. It is kept at most half full. */
  private slots = new Int32Array(64);

  /** `words` is the length of a key. */
  constructor(words: number) {
    this.words = words;
  }

  has(key: Int32Array): boolean {
    return this.slots[this.slotOf(key, 0)] !== 0;
  }

  /** The key's number, which for a new key is the former `size`. */
  add(key: Int32Array): number {
    const slot = this.slotOf(key, 0);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.keys = grown(this.keys, (this.size + 1) * this.words);
    this.keys.set(key, this.size * this.words);
    this.slots[slot] = ++this.size;
    if (2 * this.size > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let i = 0; i < this.size; i++) this.slots[this.slotOf(this.keys, i * this.words)] = i + 1;
    }
    return this.size - 1;
  }

  /** A view, not a copy. */
  key(number: number): Int32Array {
    return this.keys.subarray(number * this.words, (number + 1) * this.words);
  }

  /** The slot of the key at `offset` in `source`, or the empty one where it belongs. */
  private slotOf(source: Int32Array, offset: number): number {
    const { words, keys, slots } = this;
    let hash = 0;
    for (let w = 0; w < words; w++) {
      hash = Math.imul(hash ^ source[offset + w], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (
      let slot = Math.imul(hash, 0x85ebca6b) >>> (Math.clz32(slots.length) + 1);
      ;
      slot = (slot + 1) & (slots.length - 1)
    ) {
      if (slots[slot] === 0) return slot;
      const stored = (slots[slot] - 1) * words;
      let w = 0;
      while (w < words && keys[stored + w] === source[offset + w]) w++;
      if (w === words) return slot;
    }
  }
}
