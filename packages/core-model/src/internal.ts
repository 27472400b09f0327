// Plumbing that molp's packages share. It is outside the promise of compatibility.
export { OverflowError } from './errors.js';
export { withObjectiveRows } from './lp/objective-rows.js';
export { Solution } from './lp/solution.js';
export { checkScales } from './normal-form/check-scales.js';
export { hasIntegers, refuseIntegers } from './problem/integers.js';
export { countInRun, Stopped } from './run/run.js';
export { stepsWithin, wholeMultiples, type WholeMultiples } from './lp/whole-multiples.js';
export { fingerprint, hashOf } from './problem/fingerprint.js';
export { CheckpointSaver, LONG_RUN_RULES, type Saving } from './run/checkpoint-saver.js';
