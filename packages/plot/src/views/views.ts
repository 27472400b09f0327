// Which views a subject has, and what draws each.
import { InputError } from '@molp/core-model';
import { VIEWS, type View } from '../options.js';
import type { Picture, Setting } from '../picture.js';
import type { Subject } from '../subject.js';
import { drawCurve } from './curve.js';
import { drawPairs } from './pairs.js';
import { drawParallel } from './parallel.js';
import { drawRegion } from './region.js';
import { drawSurface } from './surface.js';
import { drawWeights } from './weights.js';

export const DRAW: Record<View, (setting: Setting) => Picture> = {
  front: (setting) => (setting.model.axes.length === 2 ? drawCurve : drawSurface)(setting),
  weights: drawWeights,
  parallel: drawParallel,
  pairs: drawPairs,
  region: drawRegion,
};

/** What the problem lacks for a view, if anything. */
function obstacle({ objectives: { length }, plane }: Subject, view: View): string | undefined {
  if (view === 'front' && length !== 2 && length !== 3) return `takes 2 or 3 objectives, not ${length}`;
  if (view === 'weights' && length !== 3) return `takes 3 objectives, not ${length}`;
  if (view === 'pairs' && length < 2) return 'takes at least 2 objectives';
  return view === 'region' && !plane ? 'takes the option problem, with 2 variables' : undefined;
}

/** Throws if the view cannot suit the problem. One that merely finds nothing to show in this result is no fault. */
export function checkView(subject: Subject, view?: View): void {
  const reason = view && obstacle(subject, view);
  if (reason) throw new InputError('options.view', `${view} ${reason}`);
}

/** The views that have something to show, the most telling first. */
export function viewsOf(subject: Subject): View[] {
  const { vertices, points, segments, preferred, plane } = subject;
  const found = vertices.length + points.length + segments.length > 0 || preferred !== undefined;
  const isTelling = (view: View): boolean => {
    if (view === 'region') return found || (plane !== undefined && subject.feasible);
    return view === 'weights' ? vertices.length > 0 : found;
  };
  return VIEWS.filter((view) => !obstacle(subject, view) && isTelling(view));
}
