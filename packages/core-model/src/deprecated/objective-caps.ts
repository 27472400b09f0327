import type { LinearProgram } from '../lp/lp-engine.js';
import { withObjectiveRows } from '../lp/objective-rows.js';
import type { NormalForm } from '../normal-form/normal-form.js';

/**
 * The problem's feasible set with one more row an objective, which keeps it at or below its cap in the normal form.
 *
 * @deprecated A `Scalarizer` from `@molp/scalarization` takes limits on objectives, and stays warm as they change.
 */
export function withObjectiveCaps(form: NormalForm, caps: Float64Array): LinearProgram {
  return withObjectiveRows(form, { rowUpper: caps });
}
