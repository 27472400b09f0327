type NumberArray = Float64Array | Int32Array | Int8Array | Uint8Array;

/** The same array if it holds `length` entries, else a copy of at least twice the size. */
export function grown<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

const SLAB_LENGTH = 1024;
let slab: ArrayBuffer | undefined;
let used = 0;

/** A vector of zeros that shares its buffer with others. For a short one, a buffer of its own would be most of its size. */
export function smallVector(length: number): Float64Array {
  if (!slab || used + length > SLAB_LENGTH) {
    slab = new ArrayBuffer(8 * Math.max(length, SLAB_LENGTH));
    used = 0;
  }
  return new Float64Array(slab, 8 * ((used += length) - length), length);
}
