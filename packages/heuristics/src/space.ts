// What the evolutionary algorithms know of a problem, and what their callers know of them.

/** Numbers in [0, 1). */
export type Random = () => number;

/** Finite bounds on every variable. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Individual {
  readonly x: Float64Array;
  /** The values that selection minimises, with any penalty. */
  readonly f: Float64Array;
  readonly feasible: boolean;
}

export interface SearchSpace {
  readonly box: Box;
  /** Whether it is a polytope under linear objectives, so that long steps and straight lines pay. */
  readonly linear: boolean;
  /** A random member of a first population. */
  sample(): Promise<Individual>;
  /** Makes a child of a `proposal`, which lies in the box and is a variation of `parent`. It may keep the array. */
  place(proposal: Float64Array, parent: Individual): Promise<Individual>;
}

/** One algorithm, as the steps that its loop over generations repeats. */
export interface Algorithm {
  /** The size of the first population. */
  readonly population: number;
  readonly generations: number;
  /** The population after one more generation. */
  advance(population: readonly Individual[], space: SearchSpace, random: Random): Promise<Individual[]>;
  /** A score for each of some nondominated points. The best nondominated point has the highest. */
  merit(front: readonly ArrayLike<number>[]): Float64Array;
}

export function clamp(value: number, lower: number, upper: number): number {
  return value < lower ? lower : value > upper ? upper : value;
}

export function uniformPoint({ lower, upper }: Box, random: Random): Float64Array {
  return lower.map((low, j) => Math.min(upper[j], low + random() * (upper[j] - low)));
}

/** The variables that have room to move. */
export function movable({ lower, upper }: Box): number[] {
  return [...lower.keys()].filter((j) => lower[j] < upper[j]);
}

/** The winner of a binary tournament in a ranked list: of two random places, the earlier. */
export function tournamentPlace(length: number, random: Random): number {
  return Math.floor(Math.min(random(), random()) * length);
}

export function pick<T>(items: readonly T[], random: Random): T {
  return items[Math.floor(random() * items.length)];
}
