// The plant propagation algorithm, for one objective.
//
// Source: Salhi and Fraga (2011), as Algorithm 2 of Nyiam, "Multi-Objective Linear Programming Revisited" (2018).
import { fitnessOf, plantSettings, sendRunners } from './plants.js';
import type { PlantOptions } from './settings.js';
import type { Algorithm, Individual, Random, SearchSpace } from './space.js';

export function ppaAlgorithm(options: PlantOptions): Algorithm {
  const settings = plantSettings(options);
  const merit = (points: readonly ArrayLike<number>[]): Float64Array =>
    fitnessOf(Float64Array.from(points, (f) => f[0]));

  async function advance(population: readonly Individual[], space: SearchSpace, random: Random): Promise<Individual[]> {
    const fitness = merit(population.map(({ f }) => f));
    const plants = population.map((plant, i) => ({ ...plant, fitness: fitness[i] }));
    const runners = await sendRunners(plants, settings, space, random);
    return [...population, ...runners].sort((a, b) => a.f[0] - b.f[0]).slice(0, settings.population);
  }

  return { population: settings.population, generations: settings.generations, advance, merit };
}
