export { moppa, nsga2, ppa, type ConstraintOptions, type SampleResult, type Search } from './linear-solvers.js';
export {
  moppaOnBox,
  nsga2OnBox,
  ppaOnBox,
  type BoxOptions,
  type BoxPoint,
  type BoxProgress,
  type BoxResult,
} from './box-solvers.js';
export type { BoxProblem } from './function-space.js';
export type { EvolutionOptions, MoppaOptions, Nsga2Options, PlantOptions } from './settings.js';
