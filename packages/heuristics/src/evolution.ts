import { bestFirst, compareLexically, nondominated } from './dominance.js';
import type { Algorithm, Individual, Random, SearchSpace } from './space.js';

/** The loop over generations. If it is stopped, at a pause inside the space, its last whole population remains. */
export class Evolution {
  population: Individual[] = [];
  generations = 0;
  evaluations = 0;

  private readonly algorithm: Algorithm;

  constructor(algorithm: Algorithm) {
    this.algorithm = algorithm;
  }

  async run(space: SearchSpace, random: Random): Promise<void> {
    const { algorithm } = this;
    const count = (individual: Individual): Individual => {
      this.evaluations++;
      return individual;
    };
    const counting: SearchSpace = {
      box: space.box,
      linear: space.linear,
      sample: () => space.sample().then(count),
      place: (proposal, parent) => space.place(proposal, parent).then(count),
    };
    while (this.population.length < algorithm.population) this.population.push(await counting.sample());
    for (; this.generations < algorithm.generations; this.generations++) {
      this.population = await algorithm.advance(this.population, counting, random);
    }
  }

  /**
   * The nondominated points, sorted by `y`, and the best of them; of several, the one that is best in the first objective.
   * It goes by the values that are reported, because rounding can make one point dominate another. `signs` has -1 for
   * an objective that is maximised.
   */
  conclude<P extends { readonly y: readonly number[] }>(
    found: readonly P[],
    signs?: readonly number[],
  ): { points: P[]; best?: P } {
    const front = nondominated(found.map((point) => ({ point, f: point.y.map((y, k) => y * (signs?.[k] ?? 1)) })));
    if (front.length === 0) return { points: [] };
    const [best] = bestFirst(front, this.algorithm.merit(front.map(({ f }) => f)));
    return { points: front.map(({ point }) => point).sort((a, b) => compareLexically(a.y, b.y)), best: best.point };
  }
}
