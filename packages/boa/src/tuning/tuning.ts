/** What changes only how fast the dual algorithm is. `pnpm bench:policy` measures each on generated problems. */
export interface Tuning {
  /** In milliseconds. */
  readonly clock: () => number;
  /** From this many pivots an LP, times its rows and columns, the next facet is the nearest and not just the newest. */
  readonly costlyLp: number;
  /** From this many objectives on, vertices wait, and the one that removes most facets joins the hull first. */
  readonly manyObjectives: number;
  /** With that many objectives, a hull of more facets than this may get a rival that takes its vertices face by face. */
  readonly manyFacets: number;
}

export const TUNING: Tuning = {
  clock: () => performance.now(),
  costlyLp: 3500,
  manyObjectives: 14,
  manyFacets: 60_000,
};
