// The thresholds of pricing that the sparse and the SIMD method share. AssemblyScript imports this file, so it holds only numbers.

/** After this many degenerate pivots in a row, the primal method perturbs the vertex and the dual method the costs. */
export const STALL = 20;
/** Devex's reference frame is renewed when an estimate is this many times its true value. */
export const WORST_OVERESTIMATE = 9;
/** Rounding may not take an exact steepest-edge weight below this. */
export const LEAST_WEIGHT = 1e-4;
/** A solve of more pivots than this is long. Exact edge weights serve while the average of the last solves is. */
export const LONG_SOLVE = 50;
/** How many solves that average goes back. */
export const AVERAGED_SOLVES = 32;
