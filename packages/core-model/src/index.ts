// For everyone who states a problem or reads a result.
export { defineProblem } from './problem/define-problem.js';
export type {
  ConstraintDefinition,
  ObjectiveDefinition,
  ProblemDefinition,
  VariableDefinition,
} from './problem/define-problem.js';
export { InputError, NumericalError, partialOf } from './errors.js';
export { fromMatrices, type MatrixInput, type MatrixProblem } from './problem/from-matrices.js';
export type {
  Constraint,
  Objective,
  ObjectivePreferences,
  OrderingCone,
  Problem,
  Sense,
  Variable,
} from './problem/problem.js';
export { relax } from './problem/integers.js';
export type {
  Doubt,
  Facet,
  Incidence,
  Point,
  PreferredPoint,
  Result,
  Segment,
  Stats,
  Status,
  Vertex,
} from './result/result.js';
export type { Progress, Solver, SolverOptions } from './run/solver.js';

// For those who write a solver or an LP engine.
export { Audit } from './audit/audit.js';
export { checkProblem, sealProblem } from './problem/check-problem.js';
export {
  describeFront,
  describeNoFront,
  renumbered,
  sortedBy,
  type Front,
  type NoFront,
} from './result/describe-front.js';
export { distinctVertices } from './result/distinct-vertices.js';
export { andThen, type Eager } from './run/eager.js';
export { withPartial } from './errors.js';
export type { LinearProgram, LpBasis, LpEngine, LpModel, LpStatus, SearchLimits } from './lp/lp-engine.js';
export { NormalForm, type Outcome } from './normal-form/normal-form.js';
export { checkOptions, type OptionRule } from './run/options.js';
export { INFINITE_BOUND } from './problem/problem.js';
export { Run, type Findings, type Method } from './run/run.js';
export { runAudited } from './run/run-audited.js';
export { runSolver } from './run/run-solver.js';
export { scaleProgram, type ScaledProgram } from './lp/scale-program.js';

// Deprecated.
export { withObjectiveCaps } from './deprecated/objective-caps.js';
export { WeightedSum } from './deprecated/weighted-sum.js';
