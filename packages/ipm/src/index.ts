export { ahp, type AhpResult, type Comparisons } from './ahp.js';
export { asimolp, dualAsimolp, interactiveAsimolp } from './asimolp.js';
export type { InteriorResult, SimplexStart } from './interior-result.js';
export type {
  Answer,
  AsimolpOptions,
  Candidate,
  DecisionMaker,
  DualAsimolpOptions,
  InteractiveAsimolpOptions,
  Question,
} from './options.js';
