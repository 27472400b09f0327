// The real-coded operators of NSGA-II, after Deb and Agrawal. A value that leaves the box is put on its side, where the
// optima of linear problems lie.
import { clamp, type Box, type Random } from './space.js';

/** Distribution indices: the larger, the closer a child stays to its parent. */
const CROSSOVER_INDEX = 15;
const LINE_INDEX = 1;
const MUTATION_INDEX = 20;
const LINEAR_MUTATION_INDEX = 0;

/** The ratio of the children's distance to the parents' in simulated binary crossover. */
function spreadFactor(index: number, random: Random): number {
  const u = random();
  return (u <= 0.5 ? 2 * u : 1 / (2 - 2 * u)) ** (1 / (index + 1));
}

/** Simulated binary crossover: each variable of `x`, with a chance of a half, takes a value near its own or the mate's. */
export function crossVariables(x: Float64Array, mate: Float64Array, { lower, upper }: Box, random: Random): void {
  for (let j = 0; j < x.length; j++) {
    if (x[j] === mate[j] || random() < 0.5) continue;
    const spread = spreadFactor(CROSSOVER_INDEX, random) * (random() < 0.5 ? 1 : -1);
    x[j] = clamp(x[j] + ((1 - spread) * (mate[j] - x[j])) / 2, lower[j], upper[j]);
  }
}

/** The same with one factor for all variables. The line through two solutions keeps every equality that both meet. */
export function crossAlongLine(x: Float64Array, mate: Float64Array, { lower, upper }: Box, random: Random): void {
  const share = (1 - spreadFactor(LINE_INDEX, random)) / 2;
  for (let j = 0; j < x.length; j++) x[j] = clamp(x[j] + share * (mate[j] - x[j]), lower[j], upper[j]);
}

/** Polynomial mutation of one variable. Steps are longer in a linear space, whose optima are at its far ends. */
export function mutate(x: Float64Array, j: number, { lower, upper }: Box, linear: boolean, random: Random): void {
  const index = linear ? LINEAR_MUTATION_INDEX : MUTATION_INDEX;
  const step = (1 - random() ** (1 / (index + 1))) * (random() < 0.5 ? 1 : -1);
  x[j] = clamp(x[j] + step * (upper[j] - lower[j]), lower[j], upper[j]);
}
