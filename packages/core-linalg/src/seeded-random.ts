/**
 * A reproducible stream of numbers in [0, 1), for perturbations and generic directions.
 * It is a Weyl sequence passed through MurmurHash3's finaliser, with a period of 2^32.
 */
export function seededRandom(seed: number): () => number {
  const state = Int32Array.of(scramble(seed));
  return () => {
    state[0] += 0x9e3779b9;
    return (scramble(state[0]) >>> 0) / 2 ** 32;
  };
}

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}
