// What the two plant propagation algorithms share: fitness, and the runners that a plant sends (thesis 1.4).
import { orderBy } from './dominance.js';
import { DEFAULT_GENERATIONS, type PlantOptions } from './settings.js';
import { clamp, movable, pick, type Individual, type Random, type SearchSpace } from './space.js';

export interface PlantSettings {
  readonly population: number;
  readonly generations: number;
  readonly runners: number;
  readonly mutationRate: number | undefined;
}

export interface RatedPlant extends Individual {
  readonly fitness: number;
}

export function plantSettings(options: PlantOptions): PlantSettings {
  const { population = 50, generations = DEFAULT_GENERATIONS, runners = 5 } = options;
  const { mutationRate = options.preset === 'thesis' ? 1 : undefined } = options;
  return { population, generations, runners, mutationRate };
}

/** Maps scores, of which the least is the best, into (0, 1). If all are equal, each gets a half. */
export function fitnessOf(scores: Float64Array): Float64Array {
  const best = scores.reduce((a, b) => Math.min(a, b), Infinity);
  const worst = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return scores.map((score) => (best < worst ? (1 + Math.tanh(4 * ((worst - score) / (worst - best)) - 2)) / 2 : 0.5));
}

/** Fraga's fitness, which favours the ends of a front: a point's score is the product of its ranks in the objectives. */
export function rankFitness(points: readonly ArrayLike<number>[]): Float64Array {
  let product = new Float64Array(points.length).fill(1);
  for (let k = 0; k < (points[0]?.length ?? 0); k++) {
    const order = orderBy(points, k);
    let largest = 0;
    for (let p = 0, rank = 1; p < order.length; p++) {
      if (p > 0 && points[order[p]][k] > points[order[p - 1]][k]) rank = p + 1;
      largest = Math.max(largest, (product[order[p]] *= rank));
    }
    // Fitness ignores a common factor, and a power of two prevents overflow without parting equal products.
    const factor = 2 ** -Math.floor(Math.log2(largest));
    product = product.map((value) => value * factor);
  }
  return fitnessOf(product);
}

/**
 * A fit plant sends many short runners, and an unfit one a few long ones: equations (1.4) to (1.6).
 * A runner that moves only some of the variables moves them further, so that its length is what (1.5) gives it.
 */
export async function sendRunners(
  plants: readonly RatedPlant[],
  { runners, mutationRate }: PlantSettings,
  space: SearchSpace,
  random: Random,
): Promise<Individual[]> {
  const { lower, upper } = space.box;
  const variables = movable(space.box);
  const rate = mutationRate ?? 1 / variables.length;
  const sent: Individual[] = [];
  for (const plant of plants) {
    const { fitness } = plant;
    for (let count = Math.ceil(runners * fitness * (1 - random())); count > 0; count--) {
      const x = plant.x.slice();
      const certain = pick(variables, random);
      const moved = variables.filter((j) => j === certain || random() < rate);
      const reach = Math.min(1, (1 - fitness) * Math.sqrt(variables.length / moved.length));
      for (const j of moved) {
        const distance = 2 * reach * (random() - 0.5);
        x[j] = clamp(x[j] + (upper[j] - lower[j]) * distance, lower[j], upper[j]);
      }
      sent.push(await space.place(x, plant));
    }
  }
  return sent;
}
