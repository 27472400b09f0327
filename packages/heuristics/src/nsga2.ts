// The nondominated sorting genetic algorithm II.
//
// Source: Deb, Pratap, Agarwal and Meyarivan (2002), as Algorithm 1 of Nyiam, "Multi-Objective Linear Programming
// Revisited" (2018). Its best nondominated point has the largest crowding distance (section 6.3.1).
import { crowdingDistances, leastCrowdedFirst, sortIntoFronts } from './dominance.js';
import { DEFAULT_GENERATIONS, type Nsga2Options } from './settings.js';
import { movable, tournamentPlace, type Algorithm, type Individual, type Random, type SearchSpace } from './space.js';
import { crossAlongLine, crossVariables, mutate } from './variation.js';

/** In a linear space, this share of the crossovers is along the line through the parents. */
const LINE_SHARE = 0.5;

export function nsga2Algorithm(options: Nsga2Options): Algorithm {
  const thesis = options.preset === 'thesis';
  const {
    population: size = thesis ? 50 : 100,
    generations = DEFAULT_GENERATIONS,
    crossoverRate = thesis ? 0.8 : 0.9,
    mutationRate = thesis ? 0.02 : undefined,
  } = options;

  async function advance(population: readonly Individual[], space: SearchSpace, random: Random): Promise<Individual[]> {
    const { box, linear } = space;
    const variables = movable(box);
    const rate = mutationRate ?? 1 / variables.length;
    const ranked = byCrowdedComparison(population, size);
    const tournament = (): Individual => ranked[tournamentPlace(ranked.length, random)];

    const children: Individual[] = [];
    while (children.length < size) {
      const parent = tournament();
      const x = parent.x.slice();
      if (random() < crossoverRate) {
        const cross = linear && random() < LINE_SHARE ? crossAlongLine : crossVariables;
        cross(x, tournament().x, box, random);
      }
      for (const j of variables) if (random() < rate) mutate(x, j, box, linear, random);
      children.push(await space.place(x, parent));
    }
    return byCrowdedComparison([...population, ...children], size);
  }

  return { population: size, generations, advance, merit: crowdingDistances };
}

/** The best `count` individuals, by front and within a front by falling crowding distance. */
function byCrowdedComparison(individuals: readonly Individual[], count: number): Individual[] {
  return sortIntoFronts(individuals, count).flatMap(leastCrowdedFirst).slice(0, count);
}
