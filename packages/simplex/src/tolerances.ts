// Every tolerance of the simplex. Each is a share of something in the scaled LP, so none depends on the user's units.
// AssemblyScript imports this file, so it holds only numbers.

/** A bound may be broken by this share of the smallest non-zero bound in its block… */
export const FEASIBILITY = 1e-10;
/** …or by this share of the block's largest basic value, whichever is more. */
export const FEASIBILITY_FLOOR = 1e-13;
/** A reduced cost below this share of the largest dual or basic cost counts as zero. */
export const OPTIMALITY = 1e-12;
/** That largest counts as at least this; a block's largest cost is about 1. */
export const LEAST_COST_SCALE = 1e-3;
/** A cost that has left the basis has spoilt that tolerance if it is this many times every basic one. */
export const LARGE_COST_RATIO = 100;
/** An entry of the tableau below this share of the largest in its row or column cannot be a pivot. */
export const ZERO_PIVOT = 1e-10;
/** A pivot below this share of that largest entry is taken only from a fresh factorisation. */
export const SMALL_PIVOT = 1e-5;
/** The pivot's value from the row and from the column may differ by this share before the factors are renewed. */
export const PIVOT_AGREEMENT = 1e-8;
/** A value below this share of the largest in its vector is rounding noise. */
export const NOISE = 1e-14;
/** An LP is infeasible only if it misses by more than this many times the feasibility tolerance. */
export const CLEARLY_INFEASIBLE = 100;
/** Updated reduced costs are believed for this many pivots; after more, an optimum is checked against fresh ones. */
export const TRUSTED_DRIFT = 10;
/** A refinement that corrects more than this many tolerances shows that the factors are inaccurate. */
export const TRUSTED_CORRECTION = 10;
