import { NumericalError, type Outcome } from '@molp/core-model';
import { axis, type NormalScalarizer, type ObjectiveLp } from '@molp/scalarization/internal';
import { justBelow, type Grid } from './grid.js';

/** The integer program of a zone: the least value of one objective, with every objective strictly below the zone's bound. */
export class ZoneProgram {
  readonly lp: ObjectiveLp;

  private readonly grid: Grid;

  constructor(scalarizer: NormalScalarizer, grid: Grid) {
    this.grid = grid;
    // In the normal form the objectives are of like sizes, and whole limits need no loosening.
    this.lp = scalarizer.withObjectives({ span: grid.step.map(() => 1), noise: grid.step.map(() => 0) });
  }

  /** Nothing if the zone is empty. `upper` is in levels. */
  async search(upper: Float64Array, objective: number): Promise<Outcome | undefined> {
    const { lp, grid } = this;
    upper.forEach((level, k) => (lp.caps[k] = k === objective ? Infinity : justBelow(grid, level, k)));
    const cutoff = justBelow(grid, upper[objective], objective);
    lp.limitSearch({ cutoff });
    const status = await lp.probe(axis(upper.length, objective));
    if (status === 'unbounded') throw new NumericalError('an objective that has a best value came out unbounded');
    return status === 'optimal' && lp.y[objective] <= cutoff ? lp.outcome() : undefined;
  }
}
