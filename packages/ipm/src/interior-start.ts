import type { LinearProgram, Run } from '@molp/core-model';
import { findCentre } from './centre.js';
import { Projector } from './projector.js';
import { SlackLp } from './slack-lp.js';
import { quantitiesOf, StandardForm } from './standard-form.js';

/** An unbounded set has no centre. A cost on each open-ended slack holds it near this many of its units. */
const TETHER = 4;

/** A feasible set in a form that has an interior, and a point in the middle of it. */
export interface InteriorStart {
  readonly set: StandardForm;
  readonly projector: Projector;
  readonly centre: Float64Array;
  readonly bounded: boolean;
}

/**
 * The analytic centre of a feasible program, which depends on no units. Newton's method finds it from outside, unless
 * the set has no strictly positive point: then LPs find the bounds that always hold, and those become equations.
 */
export async function findInteriorStart(program: LinearProgram, run: Run): Promise<InteriorStart> {
  const whole = new StandardForm(program);
  const slacks = new SlackLp(program, whole, run);
  const bounded = await slacks.isBounded();
  const centreOf = async (set: StandardForm, from: Float64Array): Promise<InteriorStart & { arrived: boolean }> => {
    const projector = new Projector(set.A);
    const tether = set.lower.map((lower, j) => (!bounded && lower === 0 && set.upper[j] === Infinity ? 1 / TETHER : 0));
    const { z, arrived } = await findCentre(set, projector, tether, from, run);
    return { set, projector, centre: z, bounded, arrived };
  };

  const guess = whole.upper.map((upper, j) => (whole.lower[j] === 0 ? Math.min(TETHER, upper / 2) : 0));
  const direct = await centreOf(whole, guess);
  if (direct.arrived) return direct;

  const inner = await slacks.relativeInterior();
  const reduced = new StandardForm(inner.program);
  return centreOf(reduced, reduced.coordinates(quantitiesOf(program.A, inner.x)));
}
