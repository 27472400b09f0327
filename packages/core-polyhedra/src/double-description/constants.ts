// The numbers that the plain code and the kernels share. AssemblyScript imports this file, so it holds nothing else.

/** A coordinate below this share of the terms that it came from is what rounding left of zero. */
export const CANCELLED = 1e-14;
/** When a neighbour lies on this many times as many cuts as a star's centre, searching its list beats reading it. */
export const BINARY_SEARCH_RATIO = 8;
/** A list has room for at least this many entries. */
export const LEAST_ROOM = 4;
/** The integers in a slot of a face table: the two halves of a key, a ray, and the round in which they were put there. */
export const SLOT = 4;

/** Where a ray's record in the SIMD graph has its fields, in bytes. A list is its address, then its length. */
export const SERIAL_AT = 0;
export const MARGIN_AT = 8;
export const CUTS_AT = 32;
export const EDGES_AT = 44;
export const COORDINATES_AT = 56;

/** The bytes in which the pair search reads a bit set at a time: one SIMD register. */
export const BLOCK = 16;
/** The bytes that its kernel needs for each block. */
export const BLOCK_RECORD = 64;
/** Its lists of cuts have this many spare entries. */
export const SPARE_CUTS = 4;
