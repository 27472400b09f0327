// The multi-objective plant propagation algorithm.
//
// Source: Fraga and Amusat (2016), as Algorithm 9 of Nyiam, "Multi-Objective Linear Programming Revisited" (2018).
// Its best nondominated point has the highest fitness (section 6.3.1).
import { bestFirst, leastCrowdedFirst, nondominated, sortIntoFronts } from './dominance.js';
import { plantSettings, rankFitness, sendRunners, type RatedPlant } from './plants.js';
import type { MoppaOptions } from './settings.js';
import {
  movable,
  tournamentPlace,
  type Algorithm,
  type Box,
  type Individual,
  type Random,
  type SearchSpace,
} from './space.js';

/** Solutions closer than this share of the box's diagonal are similar. */
const SIMILAR = 1e-3;
/** With many objectives nearly all points are nondominated, so the elite is thinned to this many populations. */
const ELITE_POPULATIONS = 2;

export function moppaAlgorithm(options: MoppaOptions): Algorithm {
  const settings = plantSettings(options);
  const { tournament = options.preset === 'thesis' ? 'fitness' : 'dominance' } = options;
  const eliteSize = ELITE_POPULATIONS * settings.population;

  async function advance(population: readonly Individual[], space: SearchSpace, random: Random): Promise<Individual[]> {
    const front = new Set(nondominated(population));
    const byFitness = bestFirst(population, fitnessAmong(population));
    const inFront = (plant: Individual): boolean => front.has(plant);
    const pruned = withoutSimilar([...byFitness.filter(inFront), ...byFitness.filter((p) => !inFront(p))], space.box);
    const elite = leastCrowdedFirst(pruned.filter(inFront)).slice(0, eliteSize);
    const selected = winners(ranking(pruned, tournament), settings.population, random);
    return [...elite, ...(await sendRunners(selected, settings, space, random))];
  }

  return { population: settings.population, generations: settings.generations, advance, merit: rankFitness };
}

function fitnessAmong(plants: readonly Individual[]): Float64Array {
  return rankFitness(plants.map(({ f }) => f));
}

/** The plants with their fitness, each before those that it beats in a tournament. */
function ranking(plants: readonly Individual[], tournament: MoppaOptions['tournament']): RatedPlant[] {
  const fitness = fitnessAmong(plants);
  const rated = plants.map((plant, i) => ({ ...plant, fitness: fitness[i] }));
  const classes = tournament === 'dominance' ? sortIntoFronts(rated) : [rated];
  return classes.flatMap((members) => members.sort((a, b) => b.fitness - a.fitness));
}

/** The winners of `count` binary tournaments. Each is taken out of the ranked `field`. */
function winners(field: RatedPlant[], count: number, random: Random): RatedPlant[] {
  return Array.from(
    { length: Math.min(count, field.length) },
    () => field.splice(tournamentPlace(field.length, random), 1)[0],
  );
}

/** Drops each plant that is similar to an earlier one. Every side of the box counts as 1, so units do not matter. */
function withoutSimilar(plants: readonly Individual[], box: Box): Individual[] {
  const variables = movable(box);
  const reach = SIMILAR ** 2 * variables.length;
  const kept: Float64Array[] = [];
  return plants.filter(({ x }) => {
    const place = new Float64Array(variables.length);
    variables.forEach((j, p) => (place[p] = (x[j] - box.lower[j]) / (box.upper[j] - box.lower[j])));
    return !kept.some((other) => isWithin(place, other, reach)) && kept.push(place) > 0;
  });
}

function isWithin(a: Float64Array, b: Float64Array, squaredDistance: number): boolean {
  let sum = 0;
  for (let j = 0; j < a.length && sum <= squaredDistance; j++) sum += (a[j] - b[j]) ** 2;
  return sum <= squaredDistance;
}
