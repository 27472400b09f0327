import { dot } from '@molp/core-linalg';
import { andThen, NumericalError, type Eager, type Outcome } from '@molp/core-model';
import type { WeightedSumLp } from '@molp/scalarization/internal';
import { BasisMemory } from '../tuning/basis-memory.js';

/** A solution. Only that of an integer program can fall short of its optimum. */
export interface Found extends Outcome {
  /** How much lower a weighted sum can be, under the weights that it was found with. */
  readonly slack?: number;
  /** Present unless it is known to be a vertex of the image. */
  readonly unproved?: true;
}

/** The optimum of a weighted sum. It is a whole `Outcome`, and a vertex of the image, if it fell below the threshold. */
export type Optimum = Found | { readonly y: Float64Array; readonly slack?: number; readonly magnitude?: undefined };

/** The LP that tests a facet: the weighted sum P1(w). */
export class FacetLp {
  readonly memory: BasisMemory;
  /** How many it has solved. */
  count = 0;

  protected readonly interior: Float64Array;
  private readonly weightedSum: WeightedSumLp;

  /** `interior` is generic weights with a finite minimum, and `unit` the front's extent. */
  constructor(weightedSum: WeightedSumLp, interior: Float64Array, unit: Float64Array) {
    this.weightedSum = weightedSum;
    this.interior = interior;
    this.memory = new BasisMemory(weightedSum.model, unit);
  }

  /** A vertex of the image that is optimal for the weights. */
  async vertex(weights: Float64Array): Promise<Outcome> {
    return this.minimize(weights, Infinity) as Eager<Outcome>;
  }

  /** The `y` of an optimum that is not below the threshold is overwritten by the next call. */
  minimize(weights: Float64Array, threshold: number): Eager<Optimum> {
    const { weightedSum, interior, memory } = this;
    this.count++;
    memory.recall(weights);
    return andThen(weightedSum.minimizeAtBoundary(weights, interior), (status) => {
      const below = status === 'optimal' && dot(weights, weightedSum.y) < threshold;
      // Generic weights choose a single point of the optimal face.
      return andThen(below ? weightedSum.breakTiesEagerly(interior) : status, (last) => {
        if (last !== 'optimal') throw new NumericalError(`a weighted sum that has a minimum came out ${last}`);
        memory.keep(weights, weightedSum.y);
        return below ? weightedSum.outcome() : { y: weightedSum.y };
      });
    });
  }
}
