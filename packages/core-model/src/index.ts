// For everyone who states a problem or reads a result.
export { defineProblem } from './define-problem.js';
export type {
  ConstraintDefinition,
  ObjectiveDefinition,
  ProblemDefinition,
  VariableDefinition,
} from './define-problem.js';
export { InputError, NumericalError, partialOf } from './errors.js';
export { fromMatrices, type MatrixInput, type MatrixProblem } from './from-matrices.js';
export type { Constraint, Objective, ObjectivePreferences, OrderingCone, Problem, Sense, Variable } from './problem.js';
export { relax } from './integers.js';
export type { Doubt, Facet, Incidence, Point, PreferredPoint, Result, Stats, Status, Vertex } from './result.js';
export type { Progress, Solver, SolverOptions } from './solver.js';

// For those who write a solver or an LP engine.
export { Audit } from './audit.js';
export { checkProblem, sealProblem } from './check-problem.js';
export { describeFront, describeNoFront, renumbered, sortedBy, type Front, type NoFront } from './describe-front.js';
export { distinctVertices } from './distinct-vertices.js';
export { andThen, type Eager } from './eager.js';
export { withPartial } from './errors.js';
export type { LinearProgram, LpEngine, LpModel, LpStatus } from './lp-engine.js';
export { NormalForm, type Outcome } from './normal-form.js';
export { withObjectiveCaps } from './objective-caps.js';
export { checkOptions, type OptionRule } from './options.js';
export { INFINITE_BOUND } from './problem.js';
export { Run, type Findings, type Method } from './run.js';
export { runAudited } from './run-audited.js';
export { runSolver } from './run-solver.js';
export { scaleProgram, type ScaledProgram } from './scale-program.js';
export { WeightedSum } from './weighted-sum.js';
