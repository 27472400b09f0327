/** Inputs beyond these are refused before memory is spent on them. */
export const LIMITS = {
  /** Bytes of a file, after unpacking. */
  bytes: 500_000_000,
  rows: 5_000_000,
  columns: 5_000_000,
  objectives: 1000,
  coneVectors: 10_000,
} as const;
