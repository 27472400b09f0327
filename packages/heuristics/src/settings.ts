// The options of the algorithms themselves, whatever they are run on.
import type { OptionRule } from '@molp/core-model';

export interface EvolutionOptions {
  /** A whole number below 2^32. The same seed gives the same result. Default: 1. */
  readonly seed?: number;
  /** Default: 100 for NSGA-II, 50 for plant propagation. */
  readonly population?: number;
  /** Default: 200. */
  readonly generations?: number;
  /**
   * The chance, from 0 to 1, that a variable is mutated (NSGA-II) or moved by a runner, which always moves at least
   * one (plant propagation). Default: 1 over the number of variables that are not fixed.
   */
  readonly mutationRate?: number;
  /**
   * `thesis` changes the defaults to those of Nyiam's experiments: a population of 50, a crossover rate of 0.8, a
   * mutation rate of 0.02, runners that move every variable, tournaments by fitness, and the penalty method.
   * Other options still apply.
   */
  readonly preset?: 'thesis';
}

export interface Nsga2Options extends EvolutionOptions {
  /** The chance, from 0 to 1, that a child has two parents. Default: 0.9. */
  readonly crossoverRate?: number;
}

export interface PlantOptions extends EvolutionOptions {
  /** The most runners that a plant sends in a generation. Default: 5. */
  readonly runners?: number;
}

export interface MoppaOptions extends PlantOptions {
  /**
   * What wins a tournament. `dominance`: the better front, then the higher fitness. `fitness`: the higher fitness alone,
   * which with many variables lets the edges of the population crowd out its front. Default: `dominance`.
   */
  readonly tournament?: 'dominance' | 'fitness';
}

export const DEFAULT_SEED = 1;
export const DEFAULT_GENERATIONS = 200;

const CHANCE: OptionRule = {
  expected: 'a number from 0 to 1',
  accepts: (value) => typeof value === 'number' && value >= 0 && value <= 1,
};

const EVOLUTION_RULES: Record<keyof EvolutionOptions, OptionRule> = {
  seed: {
    expected: 'a whole number from 0 to 4294967295',
    accepts: (value) => typeof value === 'number' && value === value >>> 0,
  },
  population: 'count',
  generations: 'whole',
  mutationRate: CHANCE,
  preset: ['thesis'],
};

export const nsga2Rules = (): Record<keyof Nsga2Options, OptionRule> => ({ ...EVOLUTION_RULES, crossoverRate: CHANCE });
export const plantRules = (): Record<keyof PlantOptions, OptionRule> => ({ ...EVOLUTION_RULES, runners: 'count' });
export const moppaRules = (): Record<keyof MoppaOptions, OptionRule> => ({
  ...plantRules(),
  tournament: ['dominance', 'fitness'],
});
