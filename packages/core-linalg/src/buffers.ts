type NumberArray = Float64Array | Int32Array | Int8Array | Uint8Array;

/** The same array if it holds `length` entries, else a copy of at least twice the size. */
export function grown<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
