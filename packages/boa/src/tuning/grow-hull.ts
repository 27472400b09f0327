// Runs the dual algorithm with its orders of facets and of cuts chosen for the problem.
import type { NormalScalarizer } from '@molp/scalarization/internal';
import type { Knowledge } from '../dual/checkpoint.js';
import { dualBenson } from '../dual/dual-benson.js';
import { InnerApproximation } from '../dual/inner-approximation.js';
import type { Setting } from '../setting.js';
import type { Scheduler } from '../workers/scheduler.js';
import { DeepestCutFirst } from './cut-order.js';
import { DepthFirstOrder } from './facet-order.js';
import { rivalOrder } from './rival-order.js';
import type { Tuning } from './tuning.js';

/** Once this share of the hull's facets are the image's own, the rest seldom takes over so many times as long. */
const PROVED_SHARE = 0.02;
const TIME_TO_SPARE = 50;

export interface Growth extends Setting {
  readonly scalarizer: NormalScalarizer;
  readonly scheduler: Scheduler;
  readonly tuning: Tuning;
  readonly timeLimit: number;
  /** Is told which hull is at work. */
  show(hull: InnerApproximation): void;
}

/**
 * Grows a hull from what is known. If it is overgrown early, a second one tries another order of its vertices up to the
 * same size, and the one that has taken in more of them goes on.
 */
export async function growHull(growth: Growth, known: Knowledge | undefined): Promise<InnerApproximation> {
  let hull = new InnerApproximation(growth, known);
  const mostFacets = growth.accuracy.exact && hasManyObjectives(growth) ? growth.tuning.manyFacets : Infinity;
  if (await grow(hull, growth, mostFacets)) return hull;

  const vertices = await rivalOrder(hull, growth);
  if (vertices) {
    const rival = new InnerApproximation(growth, { vertices, facets: [] });
    if (await grow(rival, growth, mostFacets)) return rival;
    if (rival.inserted > hull.inserted) hull = rival;
  }
  await grow(hull, growth, Infinity);
  return hull;
}

/** Goes on until the accuracy that was asked for is proved; or returns false, for now, beyond `mostFacets` facets. */
export async function grow(hull: InnerApproximation, growth: Growth, mostFacets: number): Promise<boolean> {
  const { run, accuracy, scheduler, scalarizer, facetLp, tuning, timeLimit } = growth;
  const { A } = scalarizer.form.program;
  const { model } = scalarizer.weightedSum;
  const isOvergrown = (): boolean => hull.cone.rayCount > mostFacets;
  growth.show(hull);
  if (!(await hull.takeInKnown(isOvergrown))) return false;
  const order = new DepthFirstOrder(hull, {
    coarseFirst: () => accuracy.share > 0 || (timeLimit < Infinity && !endIsInSight(hull, growth)),
    nearestFirst: () => model.pivots * (A.rows + A.columns) > tuning.costlyLp * facetLp.count,
  });
  const cuts = new DeepestCutFirst(hull, order, run, hasManyObjectives(growth));
  await dualBenson(hull, scheduler.plan({ hull, order, cuts, isOver: isOvergrown }), cuts);
  return (hull.complete = !isOvergrown());
}

function hasManyObjectives({ frame, tuning }: Growth): boolean {
  return frame.unit.length >= tuning.manyObjectives;
}

/** Rounds take several times as long in all, so a time limit that will not be reached should not cost them. */
function endIsInSight({ cone }: InnerApproximation, { run, timeLimit }: Growth): boolean {
  const facets = cone.rays();
  const proved = facets.filter((ray) => cone.margin(ray) === 0).length - cone.dimension;
  return (
    facets.length > 100 && proved > PROVED_SHARE * facets.length && run.stats().seconds * TIME_TO_SPARE < timeLimit
  );
}
