import { multiply, type SparseMatrix } from '@molp/core-linalg';
import type { LinearProgram, LpEngine, Run } from '@molp/core-model';
import { findCentre } from './centre.js';
import { Projector } from './projector.js';
import { SlackLp } from './slack-lp.js';
import { quantitiesOf, StandardForm } from './standard-form.js';
import { combination, moved } from './vectors.js';

/** A cost on each open-ended slack of an unbounded set holds it below about this many of its units. */
const TETHER = 4;
/** A centre is too remote if an objective is this many of its ranges from its best. */
const REMOTE = 100;

/** A feasible set in a form that has an interior, and a point in the middle of it. */
export interface InteriorStart {
  readonly set: StandardForm;
  readonly projector: Projector;
  readonly centre: Float64Array;
  readonly bounded: boolean;
}

/** The objectives, one a row of `C`, with their least values and their ranges on the front; 0 for an unknown range. */
export interface Extents {
  readonly C: SparseMatrix;
  readonly best: Float64Array;
  readonly ranges: Float64Array;
}

/**
 * The analytic centre of a feasible program, which depends on no units. Newton's method finds it from outside, unless
 * the set has no strictly positive point: then LPs find the bounds that always hold, and those become equations.
 *
 * An unbounded set has no centre, and one with huge bounds has it where those would decide how the objectives are
 * weighed. There the point is drawn towards the front, until the objectives are about their ranges from it.
 */
export async function findInteriorStart(
  program: LinearProgram,
  { C, best, ranges }: Extents,
  run: Run,
  engine: LpEngine,
): Promise<InteriorStart> {
  const whole = new StandardForm(program);
  const slacks = new SlackLp(program, whole, run, engine);
  const bounded = await slacks.isBounded();
  const pull = ranges.map((range) => (range > 0 ? 1 / range : 0));
  const centreOf = async (
    set: StandardForm,
    from: Float64Array,
    drawn: boolean,
  ): Promise<InteriorStart & { arrived: boolean }> => {
    const projector = await Projector.of(set.A, run);
    const tether = set.lower.map((lower, j) => (!bounded && lower === 0 && set.upper[j] === Infinity ? 1 / TETHER : 0));
    // At the centre, each coordinate adds up to 1 to the costs.
    const costs = moved(tether, drawn ? from.length / C.rows : 0, combination(pull, set.gradients(C)));
    const { z, arrived } = await findCentre(set, projector, costs, from, run);
    return { set, projector, centre: z, bounded, arrived };
  };

  const guess = whole.upper.map((upper, j) => (whole.lower[j] === 0 ? Math.min(TETHER, upper / 2) : 0));
  let start = await centreOf(whole, guess, !bounded);
  if (!start.arrived) {
    const inner = await slacks.relativeInterior();
    const reduced = new StandardForm(inner.program);
    start = await centreOf(reduced, reduced.coordinates(quantitiesOf(program.A, inner.x)), !bounded);
  }
  const y = multiply(C, start.set.solution(start.centre), new Float64Array(C.rows));
  const isRemote = bounded && y.some((value, k) => (value - best[k]) * pull[k] > REMOTE);
  return isRemote ? centreOf(start.set, start.centre, true) : start;
}
