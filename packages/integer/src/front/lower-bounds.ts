import { describeNoFront, InputError, type Findings } from '@molp/core-model';
import { HomogeneousPhase } from '@molp/core-polyhedra';
import { axis, NormalScalarizer, relaxed } from '@molp/scalarization/internal';

/** What the LP relaxation says of a front. */
export interface Relaxation {
  /** A scalarizer of the relaxation, for further bounds. */
  readonly scalarizer: NormalScalarizer;
  /** For each objective, a value that no solution is below. */
  readonly least: Float64Array;
  /** For each objective, the largest sum of its terms' magnitudes at those optima. */
  readonly sizes: Float64Array;
}

/**
 * The relaxation's ideal point, or the findings if no solution is efficient. A front without end can be neither listed
 * nor covered by points, which is an `InputError` of the option that asked for it.
 */
export async function lowerBounds(whole: NormalScalarizer, option: string): Promise<Relaxation | Findings> {
  const { form, run, engine } = whole;
  if (form.problem.cone)
    throw new InputError('cone', 'points are compared objective by objective, so they take no ordering cone');
  const scalarizer = NormalScalarizer.during(run, form, { engine, presolve: relaxed });
  const { weightedSum } = scalarizer;
  const least = new Float64Array(form.C.rows);
  const sizes = new Float64Array(form.C.rows);
  for (let k = 0; k < least.length; k++) {
    const status = await weightedSum.minimize(axis(least.length, k));
    if (status === 'optimal') {
      least[k] = weightedSum.y[k];
      weightedSum.outcome().magnitude.forEach((size, l) => (sizes[l] = Math.max(sizes[l], size)));
      continue;
    }
    // Only the model itself can tell whether it has a whole solution, and then it has the relaxation's directions.
    const found = await new HomogeneousPhase(whole.weightedSum, least.length).solve(form.cone);
    if (found.status !== 'pointed' && found.status !== 'no-vertex') return describeNoFront(form, found);
    if (status === 'infeasible') return { scalarizer, sizes, least: least.fill(-Infinity) };
    const { name } = form.problem.objectives[k];
    const reason = `the front has no end, since ${name} can improve for ever at the cost of another objective; give the model a bound that stops it`;
    throw new InputError(`options.${option}`, reason);
  }
  return { scalarizer, least, sizes };
}
