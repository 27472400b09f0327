import { dot } from '@molp/core-linalg';
import { NumericalError } from '@molp/core-model';
import { minimizeAtBoundary } from '@molp/core-polyhedra';
import { FacetLp, type Optimum } from '../dual/facet-lp.js';
import type { IntegerPrograms } from './integer-programs.js';

/** The integer program that tests a facet. It keeps no bases, and it is its dual bound that meets the threshold. */
export class FacetProgram extends FacetLp {
  private readonly programs: IntegerPrograms;

  constructor(programs: IntegerPrograms, interior: Float64Array, unit: Float64Array) {
    super(programs.scalarizer.weightedSum, interior, unit);
    this.programs = programs;
  }

  override async minimize(weights: Float64Array, threshold: number): Promise<Optimum> {
    const { programs, interior } = this;
    this.count++;
    let status = await minimizeAtBoundary(programs, weights, interior);
    if (status === 'optimal') {
      const { y, slack = 0 } = programs.outcome();
      if (dot(weights, y) - slack >= threshold) return { y, slack };
      status = await programs.breakTies(interior);
    }
    if (status !== 'optimal') throw new NumericalError(`a weighted sum that has a minimum came out ${status}`);
    return programs.outcome();
  }
}
