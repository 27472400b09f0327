import { dot } from '@molp/core-linalg';
import type { Extent } from '../extent.js';
import type { ObjectiveLp } from '../lp/objective-lp.js';
import type { Status } from '../lp/scalar-lp.js';
import type { NormalScalarizer } from '../normal-scalarizer.js';
import { signsOf, toUser } from '../user/units.js';

/** One step of a lexicographic order, in the user's units: a blend of objectives, and how much of its optimum may be given up. */
export interface Level {
  readonly weights: readonly number[];
  readonly absolute: number;
  readonly relative: number;
}

/**
 * Optimises level after level, each within the tolerances of those before, and yields the LP after each. Some solution
 * must meet the `caps`, and `interior` is weights with a finite minimum. It ends at a level that has no optimum.
 */
export async function* lexicographicOptima(
  scalarizer: NormalScalarizer,
  { extent, caps, interior }: { extent: Extent; caps: Float64Array; interior: Float64Array },
  levels: readonly Level[],
): AsyncGenerator<{ level: Level; status: Status; lp: ObjectiveLp }> {
  const { form } = scalarizer;
  const signs = signsOf(form.problem.objectives);
  const goals = levels.map(({ weights }) => ({ weights: form.normalWeights(weights) }));
  const lp = scalarizer.withObjectives(extent, goals);
  lp.caps.set(caps);
  lp.levels.fill(Infinity);
  for (const [g, level] of levels.entries()) {
    const { weights } = goals[g];
    const status = await lp.minimizeAtBoundary(weights, interior);
    yield { level, status, lp };
    if (status !== 'optimal') return;
    const optimum = toUser(form, lp.y).reduce((sum, value, k) => sum + level.weights[k] * signs[k] * value, 0);
    lp.levels[g] = dot(weights, lp.y) + Math.max(level.absolute, level.relative * Math.abs(optimum));
  }
}
