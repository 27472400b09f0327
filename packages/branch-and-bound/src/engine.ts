import type { LpEngine } from '@molp/core-model';
import { simplex } from '@molp/simplex';
import { IntegerModel } from './integer-model.js';

/** Branch and bound on molp's simplex, which alone solves a program without integer columns. */
export const branchAndBound: LpEngine = {
  name: 'branch-and-bound',
  solvesIntegers: true,
  load: (program) => (program.integer ? new IntegerModel(program) : simplex.load(program)),
};
