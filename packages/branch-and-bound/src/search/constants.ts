// The numbers that the search shares with its kernel, assembly/dense-tree. It must hold nothing else.

/** A continuous column's bound moves only by this share of its range or more, so that propagation ends. */
export const LEAST_MOVE = 0.05;
/** One propagation looks at so many rows for each row at most. Wide integer ranges can shrink by one for ever. */
export const MOST_VISITS = 10;
/** An implied bound beyond this is of no use. */
export const REMOTE = 1e15;
/** A core of fewer columns is not worth narrowing. */
export const SMALLEST_CORE = 16;

/** Towards a bound that a column lacks, a reduced cost below this share of its terms counts as 0, as in any LP solver. */
export const UNBOUNDED_ZERO = 1e-10;
/** A multiplier below this share of the largest, each times its row's scale, is noise. */
export const NOISE = 1e-15;
/** A relaxation's optimum is of use if its duals prove it to this share of the terms. */
export const PROVED = 1e-7;

/** A value this near a whole number is not worth a branch for its own sake. */
export const NEARLY_WHOLE = 1e-7;

/** The first round keeps free this many columns for each row, and so many more. Each further round has a multiple. */
export const FIRST_ROUND_PER_ROW = 3;
export const FIRST_ROUND_MORE = 100;
export const ROUND_GROWTH = 3;

/** How the kernel's `search` ends. */
export const EXHAUSTED = 0;
export const PAUSED = 1;
export const GAVE_UP = 2;
