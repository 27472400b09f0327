// The codes that the sparse and the SIMD method share. AssemblyScript imports this file, so it holds only numbers.

/** A variable's status, as in an `LpBasis`. */
export const BASIC = 0;
export const AT_LOWER = 1;
export const AT_UPPER = 2;
/** A nonbasic variable without bounds rests at 0. */
export const FREE = 3;

/** Where an edge ends, when that is not at the bound of a basic variable. */
export const OWN_BOUND = -1;
export const NOWHERE = -2;
