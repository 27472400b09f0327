// The same questions in the normal form, for molp's algorithms. It is outside the promise of compatibility.
export { axis, extentOf, type Extent } from './extent.js';
export { FacetDuals, withFacetDuals } from './facet-duals.js';
export type { Goal, ObjectiveLp } from './lp/objective-lp.js';
export { expectOptimal, type ScalarLp, type Status } from './lp/scalar-lp.js';
export type { WeightedSumLp } from './lp/weighted-sum-lp.js';
export { NormalScalarizer } from './normal-scalarizer.js';
export { relaxed, unreduced, type Presolve, type Reduction } from './presolve.js';
export { lexicographicOptima, type Level } from './questions/lexicographic.js';
export { Projection } from './questions/projection.js';
export { minimizeMisses } from './questions/reference-point.js';
export { indexOf, isRecord, orderOf, PER_OBJECTIVE, perObjective } from './user/per-objective.js';
export { signsOf, toNormal, toUser } from './user/units.js';
export { denseSolution, reducedCosts } from './user/answer.js';
